using System.Text.RegularExpressions;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;

namespace RfRules.Language.Formatting;

/// <summary>Gives a rule file its one layout. Line breaks are the author's; indents, spaces, blank lines and columns are not.</summary>
internal static partial class RuleFormatter
{
    private const int ClauseIndent = 2;
    private const int RunOnIndent = 4;

    /// <exception cref="RfRulesException">The file does not parse, or its new text would not parse to the very same tree and comments.</exception>
    public static string Format(SourceText source)
    {
        var file = RuleParser.Parse(source);
        if (file.Diagnostics.Count > 0)
        {
            throw new RfRulesException(file.Diagnostics);
        }

        // A space after such a comma would hide the mistake for good.
        var calls = file.Declarations.SelectMany(SyntaxTree.Nodes).OfType<CallSyntax>();
        if (calls.Select(SilentMistakes.CommaInNumber).OfType<Diagnostic>().ToList() is { Count: > 0 } commas)
        {
            throw new RfRulesException(commas);
        }

        var lines = Lines(file);
        Align(lines);
        var formatted = string.Concat(Spaced(lines).Select(line => line + "\n"));
        var again = RuleParser.Parse(new(source.Path, formatted));
        var isUnchanged =
            again.Diagnostics.Count == 0
            && SyntaxTree.Structure(again.Declarations) == SyntaxTree.Structure(file.Declarations)
            && Comments(formatted).SequenceEqual(Comments(source.Text));
        return isUnchanged ? formatted : throw new RfRulesException(RuleErrors.Unformattable(source.Path));
    }

    private static IEnumerable<string> Comments(string text) =>
        TextOrComment().Matches(text).Select(match => match.Value.TrimEnd()).Where(found => found[0] == '#');

    private static List<Line> Lines(FileSyntax file)
    {
        var spacer = new LineSpacer(file);
        var lines = new List<Line>();
        foreach (var (index, start) in file.Source.LineStarts.Index())
        {
            var (cells, comment) = spacer.Space(start, start + file.Source.Line(index + 1).Length);
            lines.Add(new Line(cells, comment));
        }

        foreach (var declaration in file.Declarations)
        {
            lines[declaration.Span.Line - 1].Indent = 0;
            foreach (var clause in declaration.Clauses)
            {
                var line = lines[clause.Span.Line - 1];
                line.Indent = ClauseIndent;
                line.Table = clause is RowClause or GridRowClause or AxisClause { Points.Count: > 0 } ? declaration : null;
            }
        }

        IndentComments(lines);
        return lines;
    }

    // A comment on its own line goes with the code below it.
    private static void IndentComments(List<Line> lines)
    {
        var indentBelow = 0;
        foreach (var line in Enumerable.Reverse(lines))
        {
            if (!line.HasCode)
            {
                line.Indent = indentBelow;
            }

            indentBelow = line.Indent;
        }
    }

    private static void Align(List<Line> lines)
    {
        foreach (var table in lines.Where(line => line.Table is not null).GroupBy(line => line.Table?.Span.Start))
        {
            var widths = new int[table.Max(row => row.Cells.Count)];
            foreach (var row in table)
            {
                SetCitationApart(row);
                row.Widths = widths;
                foreach (var (column, cell) in row.Cells.Index())
                {
                    widths[column] = Math.Max(widths[column], cell.Length);
                }
            }
        }
    }

    // A row's own citation gets a column, though no bar stands before it.
    private static void SetCitationApart(Line row)
    {
        var last = row.Cells[^1];
        var at = last.IndexOf($" {Keywords.Cite} \"", StringComparison.Ordinal);
        if (at > 0)
        {
            row.Citation = last[at..];
            row.Cells[^1] = last[..at];
        }
    }

    // One blank line before each declaration and its comments, and never two in a row.
    private static IEnumerable<string> Spaced(List<Line> lines)
    {
        Line? previous = null;
        var afterBlank = false;
        foreach (var line in lines)
        {
            if (!line.HasCode && line.Comment is null)
            {
                afterBlank = true;
                continue;
            }

            if (previous is not null && (afterBlank || (line.Indent == 0 && previous.HasCode)))
            {
                yield return "";
            }

            yield return line.ToString();
            previous = line;
            afterBlank = false;
        }
    }

    [GeneratedRegex("\"[^\"\r\n]*\"|#[^\r\n]*")]
    private static partial Regex TextOrComment();

    private sealed record Line(List<string> Cells, string? Comment)
    {
        public int Indent { get; set; } = RunOnIndent;

        /// <summary>The table or grid that it is a row of.</summary>
        public DeclarationSyntax? Table { get; set; }

        public int[]? Widths { get; set; }

        public string? Citation { get; set; }

        public bool HasCode => Cells is not [""];

        public override string ToString()
        {
            var padded = Cells.Select((cell, column) => cell.PadRight(Widths?[column] ?? 0));
            var code = (string.Join(" | ", padded) + Citation).Trim();
            var gap = code.Length > 0 && Comment is not null ? " " : "";
            return new string(' ', Indent) + code + gap + Comment;
        }
    }
}
