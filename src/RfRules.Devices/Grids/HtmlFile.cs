using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace RfRules.Devices.Grids;

/// <summary>Reads a web page as a spreadsheet opens it: its tables one under another, and each other paragraph as a row.</summary>
internal sealed partial class HtmlFile(string file)
{
    private readonly GridBuilder grid = new(file, null);
    private readonly List<TextRun> runs = [];
    private readonly List<(string Tag, TextStyle Style)> styled = [];
    private readonly Dictionary<string, TextStyle> classes = [];

    /// <summary>By column, the first row that no cell from above reaches into.</summary>
    private readonly int[] freeFrom = new int[InputLimits.Columns];

    private int row = -1;
    private int column;
    private bool isInCell;

    public static Grid Read(string file, string text)
    {
        var page = new HtmlFile(file);
        foreach (Match rule in ClassRule().Matches(text))
        {
            page.classes[rule.Groups[1].Value] = CssStyle(rule.Groups[2].Value);
        }

        var textStart = 0;
        foreach (Match tag in Tag().Matches(text))
        {
            page.AddText(text[textStart..tag.Index]);
            page.AddTag(tag.Groups["name"].Value.ToUpperInvariant(), tag.Value);
            textStart = tag.Index + tag.Length;
        }

        page.AddText(text[textStart..]);
        page.EndCell();
        return page.grid.Build();
    }

    private static TextStyle CssStyle(string css)
    {
        var struck = css.Contains("line-through", StringComparison.OrdinalIgnoreCase) ? TextStyle.Struck : TextStyle.None;
        return RaisedCss().IsMatch(css) ? struck | TextStyle.Raised : struck;
    }

    private static string Attribute(string tag, string name) =>
        Attributes()
            .Matches(tag)
            .FirstOrDefault(found => found.Groups[1].Value.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?.Groups[2]
            .Value
        ?? "";

    private static int Span(string tag, string name) =>
        int.TryParse(Attribute(tag, name), CultureInfo.InvariantCulture, out var span) ? Math.Clamp(span, 1, ushort.MaxValue) : 1;

    private void AddText(string markup)
    {
        var style = styled.Aggregate(TextStyle.None, (all, open) => all | open.Style);
        runs.Add(new(WebUtility.HtmlDecode(Spaces().Replace(markup, " ")), style));
    }

    private void AddTag(string name, string tag)
    {
        var isEnd = tag.StartsWith("</", StringComparison.Ordinal);
        switch (name)
        {
            case "TD" or "TH" or "TR" or "TABLE":
                EndCell();
                styled.RemoveAll(open => open.Tag != "TR" || name is "TR" or "TABLE");
                if (!isEnd)
                {
                    Begin(name, tag);
                }

                break;
            case "BR" or "P" or "DIV" or "LI" or "CAPTION" or ['H', >= '1' and <= '6']:
                if (isInCell)
                {
                    runs.Add(new("\n"));
                }
                else
                {
                    EndCell();
                }

                break;
        }

        var style = StyleOf(name, tag);
        if (isEnd)
        {
            styled.RemoveAll(open => open.Tag == name);
        }
        else if (style != TextStyle.None && styled.Count < InputLimits.MarkupDepth)
        {
            styled.Add((name, style));
        }
    }

    private TextStyle StyleOf(string name, string tag) =>
        name switch
        {
            "" => TextStyle.None,
            "SUP" => TextStyle.Raised,
            "S" or "STRIKE" or "DEL" => TextStyle.Struck,
            _ => CssStyle(tag) | classes.GetValueOrDefault(Attribute(tag, "class")),
        };

    private void Begin(string name, string tag)
    {
        if (name is "TABLE" or "TR")
        {
            // A table starts after a blank row, and no cell of the one before reaches into it.
            row++;
            column = 0;
            if (name == "TABLE")
            {
                Array.Clear(freeFrom);
            }

            return;
        }

        while (column < freeFrom.Length && freeFrom[column] > row)
        {
            column++;
        }

        var height = Span(tag, "rowspan");
        var width = Span(tag, "colspan");
        grid.Merge(row, column, height, width);
        for (var covered = column; covered < Math.Min(column + width, freeFrom.Length); covered++)
        {
            freeFrom[covered] = row + height;
        }

        isInCell = true;
    }

    private void EndCell()
    {
        var cell = new Cell(ShownText.Of(runs).Trim());
        runs.Clear();
        if (isInCell)
        {
            grid.Set(row, column, cell);
        }
        else if (!cell.IsEmpty)
        {
            row++;
            grid.Set(row, 0, cell);
        }

        isInCell = false;
    }

    [GeneratedRegex(
        @"<!--.*?(-->|\z)|<(?<unseen>script|style|title)\b.*?(</\k<unseen>>|\z)|<[!?][^<>]*>|</?(?<name>[a-z][a-z0-9:]*)[^<>]*>",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline
    )]
    private static partial Regex Tag();

    [GeneratedRegex(@"\b([a-zA-Z]+)\s*=\s*[""']?([\w-]+)")]
    private static partial Regex Attributes();

    [GeneratedRegex(@"\.([a-zA-Z][\w-]{0,40})\s*\{([^{}]{0,2000})\}")]
    private static partial Regex ClassRule();

    [GeneratedRegex(@"vertical-align:\s*super", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RaisedCss();

    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex Spaces();
}
