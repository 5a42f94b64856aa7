using System.Globalization;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using RfRules.Language;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;
using RfRules.Reports.Plots;
using static RfRules.Reports.Markup;

namespace RfRules.Reports.Html;

/// <summary>A document as one HTML file. Its policy forbids the network, and any script but its own.</summary>
internal sealed class HtmlRenderer(TextWriter html)
{
    public static void Write(Document document, Stream output)
    {
        using var html = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true);
        var script = document.Blocks.Any(block => block is TableBlock { FilterColumn: not null })
            ? Resources.Text("tables.js")
            : null;
        var scripts = script is null
            ? ""
            : $"; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";
        html.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'{scripts}">
            <title>{Escape(document.Title)}: {Escape(document.Subtitle)}</title>
            <style>
            {Resources.Text("document.css")}</style>
            </head>
            <body>
            <main>
            <h1>{Escape(document.Title)}</h1>
            <p class="subtitle">{Escape(document.Subtitle)}</p>

            """
        );
        var renderer = new HtmlRenderer(html);
        foreach (var (index, block) in document.Blocks.Index())
        {
            bool IsBullet(int at) => document.Blocks.ElementAtOrDefault(at) is Paragraph { Style: ParagraphStyle.Bullet };
            if (IsBullet(index) && !IsBullet(index - 1))
            {
                html.Write("<ul>\n");
            }

            renderer.Write(block);
            if (IsBullet(index) && !IsBullet(index + 1))
            {
                html.Write("</ul>\n");
            }
        }

        html.Write(
            $"<footer>{Escape(document.Footer)}</footer>\n</main>\n{(script is null ? "" : $"<script>{script}</script>\n")}</body>\n</html>\n"
        );
    }

    private static string Classes(params string?[] names) =>
        names.OfType<string>().ToList() is { Count: > 0 } some ? $" class=\"{string.Join(' ', some)}\"" : "";

    private static string Tree(Node node) =>
        $"<li><b>{Escape(node.Headline)}</b>{string.Concat(node.Lines.Select(line => $"<br>{Escape(line)}"))}{(node.Children.Count == 0 ? "" : $"<ul>{string.Concat(node.Children.Select(Tree))}</ul>")}</li>";

    private static string Number(float number) => number.ToString("0.#", CultureInfo.InvariantCulture);

    private static string Points(IEnumerable<Vector2> points) =>
        string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    private static string Grey(byte level) => FormattableString.Invariant($"#{level:x2}{level:x2}{level:x2}");

    private static string Svg(Shape shape) =>
        shape switch
        {
            Polygon polygon => $"<polygon points=\"{Points(polygon.Corners)}\" fill=\"{Grey(polygon.Grey)}\"/>",
            Line line =>
                $"<polyline points=\"{Points(line.Points)}\" fill=\"none\" stroke=\"{Grey(line.Grey)}\" stroke-width=\"{Number(line.Thickness)}\"{(line.Dash == 0 ? "" : $" stroke-dasharray=\"{Number(line.Dash)}\"")}/>",
            Label label =>
                $"<text x=\"{Number(label.At.X)}\" y=\"{Number(label.At.Y)}\" text-anchor=\"{label.Anchor switch { 0 => "start", 1 => "end", _ => "middle" }}\" fill=\"{Grey(label.Grey)}\">{Escape(label.Text)}</text>",
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };

    private void Write(Block block)
    {
        if (block is TableBlock table)
        {
            Write(table);
            return;
        }

        html.Write(
            block switch
            {
                Heading heading => FormattableString.Invariant(
                    $"<h{heading.Level + 1}{Classes(heading.StartsPage ? "page" : null)}>{Escape(heading.Text)}</h{heading.Level + 1}>\n"
                ),
                Paragraph { Style: ParagraphStyle.Bullet } item => $"<li>{Escape(item.Text)}</li>\n",
                Paragraph { Style: ParagraphStyle.Quote } quote => $"<blockquote>{Escape(quote.Text)}</blockquote>\n",
                Paragraph paragraph =>
                    $"<p{Classes(paragraph.Style == ParagraphStyle.Note ? "note" : null)}>{Escape(paragraph.Text)}</p>\n",
                Callout callout => $"<p{Classes("callout", callout.Tone.Word())}>{Escape(callout.Text)}</p>\n",
                Figure(var drawing, var caption) =>
                    $"<figure><div class=\"wide\"><svg viewBox=\"0 0 {Number(drawing.Width)} {Number(drawing.Height)}\" role=\"img\" aria-label=\"{Escape(caption)}\" font-size=\"{Number(Label.Size)}\">"
                        + $"{string.Concat(drawing.Shapes.Select(Svg))}</svg></div><figcaption>{Escape(caption)}</figcaption></figure>\n",
                _ => throw new ArgumentOutOfRangeException(nameof(block)),
            }
        );
    }

    private void Write(TableBlock table)
    {
        if (table.FilterColumn is { } filter)
        {
            var choices = table
                .Rows.Select(row => row.Cells[filter].Text)
                .Distinct()
                .Order(StringComparer.Ordinal)
                .Select(choice => $"<option>{Escape(choice)}</option>");
            html.Write(
                FormattableString.Invariant(
                    $"""
                    <div class="filters" data-column="{filter}"><label>Filter <input type="search"></label>
                    <label>{Escape(table.Header(filter))} <select><option value="">all</option>{string.Concat(
                        choices
                    )}</select></label> <output></output></div>

                    """
                )
            );
        }

        var opens = table.Rows.Any(row => row.Cells.Any(cell => cell.Derivation is not null));
        html.Write($"<div class=\"wide\"><table{Classes(table.Headers.Count == 0 ? "facts" : null)}>\n");
        if (table.Caption is not null)
        {
            html.Write(
                $"<caption>{Escape(table.Caption)}{(opens ? " <span class=\"hint\">Open an underlined figure to see how it was derived.</span>" : "")}</caption>\n"
            );
        }

        var headers = Enumerable
            .Range(0, table.Headers.Count)
            .Select(column =>
                $"<th scope=\"col\"{Classes(table.IsRight(column) ? "number" : null)}>{(table.FilterColumn is null ? Escape(table.Header(column)) : $"<button type=\"button\">{Escape(table.Header(column))}</button>")}</th>"
            );
        html.Write(table.Headers.Count == 0 ? "<tbody>\n" : $"<thead><tr>{string.Concat(headers)}</tr></thead>\n<tbody>\n");
        foreach (var row in table.Rows)
        {
            html.Write($"<tr{Classes(row.IsMarked ? "marked" : null)}>");
            foreach (var (column, cell) in row.Cells.Index())
            {
                var tag = table.IsLabel(column) ? "th" : "td";
                var order =
                    cell.Order is { } key && double.IsFinite(key)
                        ? $" data-order=\"{key.ToString("R", CultureInfo.InvariantCulture)}\""
                        : "";
                var content = cell is { Derivation: { } derive, Text.Length: > 0 }
                    ? $"<details name=\"figure\"><summary>{Escape(cell.Text)}</summary><ul class=\"derivation\" tabindex=\"0\">{Tree(derive())}</ul></details>"
                    : Escape(cell.Text);
                html.Write(
                    $"<{tag}{Classes(table.IsRight(column) ? "number" : null, cell.Tone?.Word(), cell.IsStrong ? "strong" : null)}{order}>{content}</{tag}>"
                );
            }

            html.Write("</tr>\n");
        }

        html.Write("</tbody>\n</table></div>\n");
    }
}
