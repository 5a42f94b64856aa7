namespace RfRules.Reports.Documents;

/// <summary>
/// The measures, in points, and the colours that the paged formats share. The text block fits both A4 and Letter.
/// </summary>
internal static class PageLayout
{
    public const double PageWidth = 595.3;
    public const double PageHeight = 841.9;
    public const double Margin = 56.65;
    public const double TextWidth = PageWidth - (2 * Margin);
    public const double TableFont = 7.5;
    public const double CellPadding = 3;
    public const string HeaderFill = "E9EDF1";

    private const string MarkedFill = "F0F0DC";
    private const int MostRowsKept = 10;
    private const int MostLettersKept = 900;
    private const int LastRowsKept = 3;

    /// <summary>The colour of a verdict's text, and the pale one behind its box.</summary>
    public static (string Text, string Background) Colours(Verdict tone) =>
        tone switch
        {
            Verdict.Pass => ("14632E", "E8F4EC"),
            Verdict.Fail => ("A31515", "FBEAEA"),
            _ => ("7A4F00", "FDF4DC"),
        };

    public static bool IsBold(TableBlock table, TableRow row, int column)
    {
        var cell = row.Cells[column];
        return cell.IsStrong || cell.Tone is not null || table.IsLabel(column);
    }

    /// <summary>The colour behind a cell; null for none.</summary>
    public static string? Fill(TableBlock table, TableRow row, int column)
    {
        if (row.IsMarked)
        {
            return MarkedFill;
        }

        return table.IsLabel(column) ? HeaderFill : null;
    }

    /// <summary>
    /// How many of its last rows stay on one page: all of a short table, and otherwise enough that none stands alone.
    /// </summary>
    public static int RowsKeptTogether(TableBlock table)
    {
        if (CanKeepLast(table, table.Rows.Count))
        {
            return table.Rows.Count;
        }

        return CanKeepLast(table, LastRowsKept) ? LastRowsKept : 1;
    }

    private static bool CanKeepLast(TableBlock table, int rows)
    {
        if (rows > MostRowsKept || rows > table.Rows.Count)
        {
            return false;
        }

        var cells = table.Rows.TakeLast(rows).SelectMany(row => row.Cells);
        return cells.Sum(cell => cell.Text.Length) < MostLettersKept;
    }
}
