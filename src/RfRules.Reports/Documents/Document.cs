using RfRules.Reports.Explaining;
using RfRules.Reports.Plots;

namespace RfRules.Reports.Documents;

/// <summary>What a report says, with nothing of how a format shows it. Every text in it is plain text.</summary>
/// <param name="Footer">What stands beside each page's number.</param>
internal sealed record Document(string Title, string Subtitle, string Footer, DateOnly Date, IReadOnlyList<Block> Blocks);

internal abstract record Block;

/// <param name="Level">1 or 2.</param>
internal sealed record Heading(int Level, string Text, bool StartsPage = false) : Block;

internal enum ParagraphStyle
{
    Body,
    Note,
    Quote,
    Bullet,
}

internal sealed record Paragraph(string Text, ParagraphStyle Style = ParagraphStyle.Body) : Block;

/// <summary>A verdict, or a caution about one, set off in a box.</summary>
internal sealed record Callout(string Text, Verdict Tone) : Block;

internal sealed record Figure(Drawing Drawing, string Caption) : Block;

/// <param name="Headers">With none, each row is a label and its value.</param>
internal sealed record TableBlock(string? Caption, IReadOnlyList<ColumnHeader> Headers, IReadOnlyList<TableRow> Rows) : Block
{
    /// <summary>Where the format allows, it can be sorted, and filtered by text and by the column at this index.</summary>
    public int? FilterColumn { get; init; }

    public string Header(int column) => Headers[column].Text;

    public bool IsRight(int column) => Headers.Count > 0 && Headers[column].IsRight;

    public bool IsLabel(int column) => Headers.Count == 0 && column == 0;

    /// <summary>The same table without the columns that no row fills.</summary>
    public TableBlock Trimmed()
    {
        var kept = Enumerable
            .Range(0, Headers.Count)
            .Where(column => Rows.Any(row => row.Cells[column].Text.Length > 0))
            .ToList();
        return this with
        {
            Headers = [.. kept.Select(column => Headers[column])],
            Rows = [.. Rows.Select(row => row with { Cells = [.. kept.Select(column => row.Cells[column])] })],
        };
    }
}

/// <param name="IsMarked">It stands out: a limit's row that was used, or a total.</param>
internal sealed record TableRow(IReadOnlyList<TableCell> Cells, bool IsMarked = false);

/// <param name="Derivation">Built only by a format that can open a figure to show it.</param>
internal sealed record TableCell(string Text, Verdict? Tone = null, Func<Node>? Derivation = null)
{
    public bool IsStrong { get; init; }

    /// <summary>What it sorts by, where that is not its text.</summary>
    public double? Order { get; init; }

    public static implicit operator TableCell(string? text) => new(text ?? "");
}
