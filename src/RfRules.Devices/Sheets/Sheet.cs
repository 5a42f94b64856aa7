using RfRules.Language.Diagnostics;

namespace RfRules.Devices.Sheets;

/// <summary>A cell as text. A cell that a merge covers from above holds the merged value.</summary>
internal readonly record struct SheetCell(
    string Text,
    bool IsNumber = false,
    bool IsMergedDown = false,
    bool IsMergedAcross = false
)
{
    public bool IsEmpty => string.IsNullOrWhiteSpace(Text);

    /// <summary>It holds something that is not a value, such as a date or an error; this says what, and the cure.</summary>
    public Refusal? Fault { get; init; }
}

/// <param name="Number">As a spreadsheet shows it, counting blank rows.</param>
internal sealed record SheetRow(int Number, SheetCell[] Cells)
{
    public SheetCell this[int column] => column < Cells.Length && Cells[column].Text is not null ? Cells[column] : new("");

    public IEnumerable<SheetCell> Filled => Cells.Where(cell => !cell.IsEmpty);
}

/// <summary>A worksheet or a delimited text, without its blank rows.</summary>
/// <param name="Name">Null for a text file.</param>
internal sealed record Sheet(string File, string? Name, IReadOnlyList<SheetRow> Rows)
{
    /// <summary>What parts the fields of a text file.</summary>
    public char? Separator { get; init; }

    public Place Place(SheetRow row, int? column = null) =>
        new(File, row.Number, (column ?? -1) + 1) { IsCell = true, Sheet = Name };
}
