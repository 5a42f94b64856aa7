using System.Security.Cryptography;
using System.Text;
using RfRules.Language;
using RfRules.Reports.Documents;
using static RfRules.Reports.Markup;

namespace RfRules.Reports.Html;

/// <summary>A document as one HTML file. Its policy forbids the network, and any script but its own.</summary>
internal static class HtmlRenderer
{
    public static void Write(Document document, Stream output)
    {
        var hasFilters = document.Blocks.OfType<TableBlock>().Any(table => table.FilterColumn is not null);
        var script = hasFilters ? Resources.Text("tables.js") : null;

        using var html = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true);
        html.Write(Opening(document, SecurityPolicy(script)));
        WriteBlocks(document.Blocks, html);
        html.Write($"<footer>{Escape(document.Footer)}</footer>\n</main>\n");
        if (script is not null)
        {
            html.Write($"<script>{script}</script>\n");
        }

        html.Write("</body>\n</html>\n");
    }

    private static string SecurityPolicy(string? script)
    {
        const string StylesOnly = "default-src 'none'; style-src 'unsafe-inline'";
        if (script is null)
        {
            return StylesOnly;
        }

        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return $"{StylesOnly}; script-src 'sha256-{hash}'";
    }

    private static string Opening(Document document, string policy) =>
        $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="{policy}">
        <title>{Escape(document.Title)}: {Escape(document.Subtitle)}</title>
        <style>
        {Resources.Text("document.css")}</style>
        </head>
        <body>
        <main>
        <h1>{Escape(document.Title)}</h1>
        <p class="subtitle">{Escape(document.Subtitle)}</p>

        """;

    // Bullets that follow one another make one list.
    private static void WriteBlocks(IReadOnlyList<Block> blocks, TextWriter html)
    {
        var isInList = false;
        foreach (var block in blocks)
        {
            var isBullet = block is Paragraph { Style: ParagraphStyle.Bullet };
            if (isBullet != isInList)
            {
                html.Write(isBullet ? "<ul>\n" : "</ul>\n");
                isInList = isBullet;
            }

            if (block is TableBlock table)
            {
                new HtmlTable(table, html).Write();
            }
            else
            {
                html.Write(Element(block) + "\n");
            }
        }

        if (isInList)
        {
            html.Write("</ul>\n");
        }
    }

    private static string Element(Block block) =>
        block switch
        {
            Heading heading => HeadingElement(heading),
            Paragraph { Style: ParagraphStyle.Bullet } item => $"<li>{Escape(item.Text)}</li>",
            Paragraph { Style: ParagraphStyle.Quote } quote => $"<blockquote>{Escape(quote.Text)}</blockquote>",
            Paragraph { Style: ParagraphStyle.Note } note => $"<p class=\"note\">{Escape(note.Text)}</p>",
            Paragraph paragraph => $"<p>{Escape(paragraph.Text)}</p>",
            Callout callout => $"<p class=\"callout {callout.Tone.Word()}\">{Escape(callout.Text)}</p>",
            Figure figure => FigureElement(figure),
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };

    private static string HeadingElement(Heading heading)
    {
        var tag = heading.Level == 1 ? "h2" : "h3";
        var classes = heading.StartsPage ? " class=\"page\"" : "";
        return $"<{tag}{classes}>{Escape(heading.Text)}</{tag}>";
    }

    private static string FigureElement(Figure figure)
    {
        var svg = Svg.Of(figure.Drawing, figure.Caption);
        return $"<figure><div class=\"wide\">{svg}</div><figcaption>{Escape(figure.Caption)}</figcaption></figure>";
    }
}
