using RfRules.Reports.Plots;
using static System.FormattableString;

namespace RfRules.Reports.Documents;

/// <summary>A document's blocks as they are added, with its sections, tables and figures numbered.</summary>
internal sealed class DocumentBuilder
{
    private readonly List<Block> blocks = [];
    private int parts;
    private int sections;
    private int tables;
    private int figures;

    public IReadOnlyList<Block> Blocks => blocks;

    private char PartLetter => (char)('A' + ((parts - 1) % 26));

    /// <summary>Starts a lettered part; the sections after it stand under it.</summary>
    public void Part(string title)
    {
        parts++;
        sections = 0;
        blocks.Add(new Heading(1, $"Part {PartLetter}: {title}", StartsPage: parts > 1));
    }

    public void Section(string title)
    {
        sections++;
        var numbered = Invariant($"{sections} {title}");
        blocks.Add(parts == 0 ? new Heading(1, numbered) : new Heading(2, $"{PartLetter}.{numbered}"));
    }

    public void Paragraph(string text, ParagraphStyle style = ParagraphStyle.Body) => blocks.Add(new Paragraph(text, style));

    public void Callout(string text, Verdict tone) => blocks.Add(new Callout(text, tone));

    public void List(IEnumerable<string> items) =>
        blocks.AddRange(items.Select(item => new Paragraph(item, ParagraphStyle.Bullet)));

    /// <summary>Nothing, if it has no rows; and no column that they all leave empty.</summary>
    public void Table(string caption, IReadOnlyList<ColumnHeader> headers, IEnumerable<TableRow> rows)
    {
        var allRows = rows.ToList();
        if (allRows.Count > 0)
        {
            tables++;
            blocks.Add(new TableBlock(Invariant($"Table {tables}. {caption}"), headers, allRows).Trimmed());
        }
    }

    /// <summary>A table with no caption and no headers.</summary>
    public void LabelledValues(IEnumerable<(string Label, string Value)> entries)
    {
        var rows = entries.Select(entry => new TableRow([entry.Label, entry.Value])).ToList();
        blocks.Add(new TableBlock(Caption: null, Headers: [], rows));
    }

    public void Figure(Drawing drawing, string caption)
    {
        figures++;
        blocks.Add(new Figure(drawing, Invariant($"Figure {figures}. {caption}")));
    }
}
