using RfRules.Reports.Plots;

namespace RfRules.Reports.Documents;

/// <summary>A document's blocks as they are added, with its sections, tables and figures numbered.</summary>
internal sealed class DocumentBuilder
{
    // A row cannot run over a page, so a text of any length must not reach a cell.
    private const int LongestName = 160;

    private int parts;
    private int sections;
    private int tables;
    private int figures;

    public List<Block> Blocks { get; } = [];

    /// <summary>A user's text, cut short if it would not fit a table's cell.</summary>
    public static string Short(string text, int most = LongestName) =>
        text.Length <= most ? text : string.Concat(text.EnumerateRunes().Take(most)) + "…";

    /// <summary>Starts one market's part; the sections after it stand under it.</summary>
    public void Part(string title)
    {
        Blocks.Add(new Heading(1, $"Part {(char)('A' + (parts++ % 26))}: {title}", StartsPage: parts > 1));
        sections = 0;
    }

    public void Section(string title) =>
        Blocks.Add(
            new Heading(
                parts == 0 ? 1 : 2,
                FormattableString.Invariant($"{(parts == 0 ? "" : $"{(char)('A' + ((parts - 1) % 26))}.")}{++sections} {title}")
            )
        );

    public void Say(string? text, ParagraphStyle style = ParagraphStyle.Body)
    {
        if (text is not null)
        {
            Blocks.Add(new Paragraph(text, style));
        }
    }

    public void List(IEnumerable<string> items) =>
        Blocks.AddRange(items.Select(item => new Paragraph(item, ParagraphStyle.Bullet)));

    /// <summary>Nothing, if it has no rows; and no column that they all leave empty.</summary>
    public void Table(string caption, IReadOnlyList<ColumnHeader> headers, IEnumerable<TableRow> rows)
    {
        if (rows.ToList() is { Count: > 0 } all)
        {
            Blocks.Add(new TableBlock(FormattableString.Invariant($"Table {++tables}. {caption}"), headers, all).Trimmed());
        }
    }

    public void Facts(IEnumerable<(string Label, string Value)> facts)
    {
        if (facts.ToList() is { Count: > 0 } all)
        {
            Blocks.Add(new TableBlock(null, [], [.. all.Select(fact => new TableRow([fact.Label, fact.Value]))]));
        }
    }

    public void Figure(Drawing drawing, string caption) =>
        Blocks.Add(new Figure(drawing, FormattableString.Invariant($"Figure {++figures}. {caption}")));
}
