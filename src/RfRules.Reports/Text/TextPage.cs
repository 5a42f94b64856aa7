using System.Text;
using RfRules.Language.Text;

namespace RfRules.Reports.Text;

/// <summary>Colours verdicts on a terminal, and nowhere else.</summary>
internal sealed record Palette(bool IsOn)
{
    public static readonly Palette None = new(false);

    public string Paint(string text, Verdict? verdict) =>
        !IsOn || verdict is null
            ? text
            : $"\e[1;{verdict switch { Verdict.Pass => "32", Verdict.Fail => "31", _ => "33" }}m{text}\e[0m";
}

/// <summary>A table's cell; <paramref name="Tone"/> is the verdict whose colour it takes.</summary>
internal sealed record Cell(string Text, Verdict? Tone = null)
{
    public static implicit operator Cell(string? text) => new(text ?? "");
}

/// <summary>Lays out text for a terminal. Everything passes through <see cref="Prose.Printable"/>, so a user's text stays text.</summary>
internal sealed class TextPage(Palette palette)
{
    private const int Width = 110;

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

    /// <summary>Wraps between words; later lines hang under the first.</summary>
    public TextPage Paragraph(string words, string lead = "", int? hang = null)
    {
        var line = new StringBuilder(lead);
        var start = lead.Length;
        foreach (var word in Prose.Printable(words).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > start && line.Length + 1 + word.Length > Width)
            {
                Line(line.ToString());
                start = line.Clear().Append(' ', hang ?? lead.Length).Length;
            }

            line.Append(line.Length > start ? " " : "").Append(word);
        }

        return Line(line.ToString());
    }

    /// <summary>A heading and its items; nothing at all if there are none.</summary>
    public TextPage Section(string heading, IEnumerable<string?> items)
    {
        foreach (var (index, item) in items.OfType<string>().Index())
        {
            (index == 0 ? Line().Line(heading) : this).Paragraph(item, "  ", hang: 4);
        }

        return this;
    }

    /// <summary>A column that no row fills is left out.</summary>
    public TextPage Table(ColumnHeader[] headers, IEnumerable<Cell[]> rows, string indent = "")
    {
        List<Cell[]> all =
        [
            [.. headers.Select(header => (Cell)header.Text)],
            .. rows,
        ];
        if (all.Count == 1)
        {
            return this;
        }

        var columns = Enumerable
            .Range(0, headers.Length)
            .Where(column => all.Skip(1).Any(row => row[column].Text.Length > 0))
            .Select(column => (Index: column, Width: all.Max(row => Columns(row[column].Text))))
            .ToList();
        foreach (var row in all)
        {
            var cells = new List<Cell> { indent };
            foreach (var (column, width) in columns.Take(columns.FindLastIndex(column => row[column.Index].Text.Length > 0) + 1))
            {
                var padding = new string(' ', width - Columns(row[column].Text));
                cells.AddRange(headers[column].IsRight ? [padding, row[column], "  "] : [row[column], padding + "  "]);
            }

            Line([.. cells.SkipLast(1)]);
        }

        return this;
    }

    public override string ToString() => text.ToString();

    // East Asian characters take two columns of a terminal.
    private static int Columns(string cell) =>
        cell.Length + cell.Count(c => c is (>= '\u2E80' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60'));
}
