using System.Text;
using System.Text.RegularExpressions;
using RfRules.Language.Syntax;

namespace RfRules.Language.Formatting;

/// <summary>Spaces the words of one line. The syntax tree says where each starts, so <c>a-b</c> and <c>W/kg</c> are never cut wrongly.</summary>
internal sealed partial class LineSpacer
{
    private readonly string text;
    private readonly Dictionary<int, int> wordEnds = [];
    private readonly HashSet<int> attached = [];

    public LineSpacer(FileSyntax file)
    {
        text = file.Source.Text;
        foreach (var node in file.Declarations.SelectMany(declaration => declaration.Nodes()))
        {
            switch (node)
            {
                case WordSyntax or NameSyntax:
                    wordEnds[node.Span.Start] = node.Span.End;
                    break;
                case NumberSyntax or UnarySyntax when text[node.Span.Start] == '-':
                    attached.Add(NextToken(node.Span.Start + 1));
                    break;
                case IntervalSyntax { Low: null }:
                    attached.Add(NextToken(NextToken(node.Span.Start + 1) + 1));
                    break;
                case CallSyntax call:
                    attached.Add(call.Name.Span.End);
                    break;
                case DeclarationSyntax { Parameters.Count: > 0 } function:
                    attached.Add(NextToken(function.Name.Span.End));
                    break;
                case GridCellSyntax { Starred: true }:
                    attached.Add(node.Span.End - 1);
                    break;
            }
        }
    }

    /// <summary>The line's code, cut at each bar, and its comment.</summary>
    public (List<string> Cells, string? Comment) Space(int start, int end)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        var previous = "";
        for (var at = NextToken(start); at < end; at = NextToken(at + previous.Length))
        {
            var token = wordEnds.TryGetValue(at, out var wordEnd) ? text[at..wordEnd] : Token().Match(text, at).Value;
            if (token[0] == '#')
            {
                return ([.. cells, cell.ToString()], token.TrimEnd());
            }

            if (token == "|")
            {
                cells.Add(cell.ToString());
                cell.Clear();
            }
            else
            {
                var isTight =
                    cell.Length == 0
                    || attached.Contains(at)
                    || token is "," or ")" or "]" or ":" or "." or "^"
                    || previous is "(" or "[" or "." or "^";
                cell.Append(isTight ? "" : " ").Append(token);
            }

            previous = token;
        }

        return ([.. cells, cell.ToString()], null);
    }

    private int NextToken(int from)
    {
        while (from < text.Length && char.IsWhiteSpace(text[from]))
        {
            from++;
        }

        return from;
    }

    [GeneratedRegex(
        """\G(#[^\r\n]*|("[^"\r\n]*")+|[0-9]{4}-[0-9]{2}-[0-9]{2}(?<=(effective|until|checked|from|before)\s+.{10})|[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?|not-applicable|evaluation-required|\w+|->|[<>=!]=|.)"""
    )]
    private static partial Regex Token();
}
