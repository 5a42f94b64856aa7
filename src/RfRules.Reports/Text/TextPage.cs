using System.Text;
using RfRules.Language.Text;

namespace RfRules.Reports.Text;

/// <summary>A table's cell; <paramref name="Tone"/> is the verdict whose colour it takes.</summary>
internal sealed record Cell(string Text, Verdict? Tone = null)
{
    public static implicit operator Cell(string? text) => new(text ?? "");
}

/// <summary>
/// Lays out text for a terminal. Everything passes through <see cref="Prose.Printable"/>, so a user's text stays text.
/// </summary>
internal sealed class TextPage(Palette palette)
{
    private const int Width = 110;
    private const string ColumnGap = "  ";

    private readonly StringBuilder text = new();

    public TextPage Line(params ReadOnlySpan<Cell> parts)
    {
        foreach (var part in parts)
        {
            text.Append(palette.Paint(Prose.Printable(part.Text), part.Tone));
        }

        text.Append('\n');
        return this;
    }

    /// <summary>Wraps between words.</summary>
    /// <param name="lead">What stands before the first line.</param>
    /// <param name="hang">How far the later lines are indented; by default, as far as the first.</param>
    public TextPage Paragraph(string words, string lead = "", int? hang = null)
    {
        var line = new StringBuilder(lead);
        var space = "";
        foreach (var word in Prose.Printable(words).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (space.Length > 0 && line.Length + space.Length + word.Length > Width)
            {
                Line(line.ToString());
                line.Clear().Append(' ', hang ?? lead.Length);
                space = "";
            }

            line.Append(space).Append(word);
            space = " ";
        }

        return Line(line.ToString());
    }

    /// <summary>A heading and its items that are not null; nothing at all if there are none.</summary>
    public TextPage Section(string heading, IEnumerable<string?> items)
    {
        var present = items.OfType<string>().ToList();
        if (present.Count > 0)
        {
            Line().Line(heading);
        }

        foreach (var item in present)
        {
            Paragraph(item, "  ", hang: 4);
        }

        return this;
    }

    /// <summary>Nothing, if it has no rows. A column that no row fills is left out.</summary>
    public TextPage Table(ColumnHeader[] headers, IEnumerable<Cell[]> rows, string indent = "")
    {
        var body = rows.ToList();
        if (body.Count == 0)
        {
            return this;
        }

        var columns = FilledColumns(headers, body);
        var headerRow = Array.ConvertAll(headers, header => new Cell(header.Text));
        foreach (var row in body.Prepend(headerRow))
        {
            Line([indent, .. Aligned(row, columns)]);
        }

        return this;
    }

    public override string ToString() => text.ToString();

    private static List<Column> FilledColumns(ColumnHeader[] headers, List<Cell[]> body)
    {
        var columns = new List<Column>();
        foreach (var (index, header) in headers.Index())
        {
            var widest = body.Max(row => WidthOnScreen(row[index].Text));
            if (widest > 0)
            {
                columns.Add(new Column(index, Math.Max(widest, WidthOnScreen(header.Text)), header.IsRight));
            }
        }

        return columns;
    }

    // A line ends with its last text, and not with spaces.
    private static IEnumerable<Cell> Aligned(Cell[] row, List<Column> columns)
    {
        var lastFilled = columns.FindLastIndex(column => row[column.Index].Text.Length > 0);
        var pieces = new List<Cell>();
        foreach (var column in columns.Take(lastFilled + 1))
        {
            var cell = row[column.Index];
            var padding = new string(' ', column.Width - WidthOnScreen(cell.Text));
            pieces.Add(column.IsRight ? padding : "");
            pieces.Add(cell);
            pieces.Add(column.IsRight ? ColumnGap : padding + ColumnGap);
        }

        return pieces.SkipLast(1);
    }

    // East Asian characters take two columns of a terminal.
    private static int WidthOnScreen(string cell) =>
        cell.Length + cell.Count(c => c is (>= '\u2E80' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60'));

    private sealed record Column(int Index, int Width, bool IsRight);
}
