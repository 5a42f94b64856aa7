using System.Text.RegularExpressions;
using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;

namespace RfRules.Language.Formatting;

/// <summary>Gives a rule file its one layout. Line breaks are the author's; indents, spaces, blank lines and columns are not.</summary>
internal static partial class RuleFormatter
{
    /// <exception cref="RfRulesException">The file does not parse, or its new text would not parse to the very same tree and comments.</exception>
    public static string Format(SourceText source)
    {
        var file = RuleParser.Parse(source);
        if (file.Diagnostics.Count > 0)
        {
            throw new RfRulesException(file.Diagnostics);
        }

        var lines = Lines(file);
        Align(lines);
        var formatted = string.Concat(Spaced(lines).Select(line => line + "\n"));
        var again = RuleParser.Parse(new(source.Path, formatted));
        return
            again.Diagnostics.Count == 0
            && SyntaxTree.Structure(again.Declarations) == SyntaxTree.Structure(file.Declarations)
            && Comments(formatted).SequenceEqual(Comments(source.Text))
            ? formatted
            : throw new RfRulesException(RuleErrors.Unformattable(source.Path));
    }

    private static IEnumerable<string> Comments(string text) =>
        TextOrComment().Matches(text).Select(match => match.Value.TrimEnd()).Where(found => found[0] == '#');

    private static List<Line> Lines(FileSyntax file)
    {
        var (source, spacer) = (file.Source, new LineSpacer(file));
        var headers = file.Declarations.Select(declaration => declaration.Span.Line).ToHashSet();
        var clauses = file
            .Declarations.SelectMany(declaration =>
                declaration.Clauses.Select(clause =>
                    (
                        clause.Span.Line,
                        Table: clause is RowClause or GridRowClause or AxisClause { Points.Count: > 0 } ? declaration : null
                    )
                )
            )
            .ToDictionary(clause => clause.Line, clause => clause.Table);
        var lines = new List<Line>();
        foreach (var (index, start) in source.LineStarts.Index())
        {
            var (cells, comment) = spacer.Space(start, start + source.Line(index + 1).Length);
            lines.Add(
                new(cells, comment, clauses.GetValueOrDefault(index + 1))
                {
                    Indent =
                        headers.Contains(index + 1) ? 0
                        : clauses.ContainsKey(index + 1) ? 2
                        : 4,
                }
            );
        }

        // A comment on its own line goes with the code below it.
        for (var i = lines.Count - 1; i >= 0; i--)
        {
            lines[i].Indent =
                lines[i].HasCode ? lines[i].Indent
                : i + 1 < lines.Count ? lines[i + 1].Indent
                : 0;
        }

        return lines;
    }

    private static void Align(List<Line> lines)
    {
        foreach (var table in lines.Where(line => line.Table is not null).GroupBy(line => line.Table!.Span.Start))
        {
            // A row's own citation gets a column, though no bar stands before it.
            foreach (var row in table.Where(row => row.Cells[^1].IndexOf(" cite \"", StringComparison.Ordinal) > 0))
            {
                var at = row.Cells[^1].IndexOf(" cite \"", StringComparison.Ordinal);
                (row.Citation, row.Cells[^1]) = (row.Cells[^1][at..], row.Cells[^1][..at]);
            }

            var widths = Enumerable
                .Range(0, table.Max(row => row.Cells.Count))
                .Select(column => table.Max(row => column < row.Cells.Count ? row.Cells[column].Length : 0))
                .ToList();
            foreach (var row in table)
            {
                row.Widths = widths;
            }
        }
    }

    // One blank line before each declaration and its comments, and never two in a row.
    private static IEnumerable<string> Spaced(List<Line> lines)
    {
        var (previous, afterBlank) = ((Line?)null, false);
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
            (previous, afterBlank) = (line, false);
        }
    }

    [GeneratedRegex("\"[^\"\r\n]*\"|#[^\r\n]*")]
    private static partial Regex TextOrComment();

    private sealed record Line(List<string> Cells, string? Comment, DeclarationSyntax? Table)
    {
        public int Indent { get; set; }

        public List<int>? Widths { get; set; }

        public string? Citation { get; set; }

        public bool HasCode => Cells is not [""];

        public override string ToString()
        {
            var code = (
                string.Join(" | ", Cells.Select((cell, column) => cell.PadRight(Widths?[column] ?? 0))) + Citation
            ).Trim();
            return $"{new string(' ', Indent)}{code}{(code.Length > 0 && Comment is not null ? " " : "")}{Comment}";
        }
    }
}
