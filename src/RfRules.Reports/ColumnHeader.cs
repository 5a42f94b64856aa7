namespace RfRules.Reports;

/// <summary>The head of a table's column. A plain text heads a column that is set flush left.</summary>
internal sealed record ColumnHeader(string Text, bool IsRight = false)
{
    public static implicit operator ColumnHeader(string text) => new(text);

    /// <summary>Heads a column that is set flush right, as numbers are.</summary>
    public static ColumnHeader Right(string text) => new(text, IsRight: true);
}
