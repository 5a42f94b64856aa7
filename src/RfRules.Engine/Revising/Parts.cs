using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Revising;

/// <summary>A piece of a declaration: two are compared by <paramref name="Meaning"/>, and shown by <paramref name="Text"/>.</summary>
internal sealed record Part(string Name, string Meaning, string Text);

/// <summary>Cuts a declaration into the pieces that a diff names: its header, formula, clauses and cells.</summary>
internal static class Parts
{
    public const string Title = "title";

    public static List<Part> Of(RulesetOutline ruleset)
    {
        var parts = ruleset.Editions.Concat(ruleset.Successors).Select(Of).ToList();
        if (ruleset.Effective is { } effective)
        {
            parts.Add(new("effective", effective.Iso(), effective.Iso()));
        }

        if (ruleset.Until is { } until)
        {
            parts.Add(new("accepted until", until.Iso(), until.Iso()));
        }

        return parts;
    }

    public static List<Part> Of(DeclarationSyntax syntax) =>
        [
            new("kind", syntax.Kind.Word(), syntax.Kind.Word()),
            Signature(syntax),
            new(Title, syntax.Title ?? "", syntax.Title ?? "-"),
            Piece("formula", syntax.Body),
            .. syntax.Clauses.SelectMany(clause => OfClause(syntax, clause)),
        ];

    public static bool IsOnlyWording(string part) =>
        part is Title or Keywords.Cite or Keywords.Reading or Keywords.Warn or Keywords.Assume or Keywords.Advise
        || part.EndsWith($", {Keywords.Cite}", StringComparison.Ordinal);

    // An added edition may have cut this one short, so its dates are not taken from its line.
    private static Part Of(EditionClause edition)
    {
        var name = $"edition {edition.Ruleset.Text}";
        var from = edition.From is { } start ? $" from {start.Iso()}" : "";
        var before = edition.Before is { } end ? $" before {end.Iso()}" : "";
        return new(name, from + before, name + from + before);
    }

    private static Part Signature(DeclarationSyntax syntax)
    {
        SyntaxNode?[] nodes = [.. syntax.Parameters, .. syntax.Results, syntax.Type];
        var written = nodes.OfType<SyntaxNode>().Select(node => FormulaText.Written(node.Span.Text));
        var meaning = SyntaxTree.Meaning(new object?[] { syntax.Parameters, syntax.Results, syntax.Type });
        return new("units", meaning, string.Join(", ", written));
    }

    private static IEnumerable<Part> OfClause(DeclarationSyntax owner, ClauseSyntax clause) =>
        clause switch
        {
            ExampleClause or UnpinnedClause => [],
            RowClause row => OfTableRow(owner, row),
            GridRowClause row => OfGridRow(owner, row),
            _ => [Clause(clause.Keyword, clause)],
        };

    private static IEnumerable<Part> OfTableRow(DeclarationSyntax table, RowClause row)
    {
        var keys = row.Interval is { } interval ? [Plain(interval)] : row.Keys.Select(key => $"\"{key.Text}\"");
        foreach (var key in keys)
        {
            foreach (var (cell, column) in row.Cells.Zip(table.Results))
            {
                yield return Piece(column.Name.Length > 0 ? $"row {key}, column {column.Name}" : $"row {key}", cell);
            }

            if (row.Cite is not null)
            {
                yield return Clause($"row {key}, cite", row.Cite);
            }
        }
    }

    private static IEnumerable<Part> OfGridRow(DeclarationSyntax grid, GridRowClause row)
    {
        var columns = grid.One<AxisClause>(Keywords.Columns)?.Points ?? [];
        return row.Cells.Zip(columns, (cell, column) => Piece($"row {Plain(row.Point)}, column {Plain(column)}", cell));
    }

    // A clause is shown without its keyword, unless it has nothing else.
    private static Part Clause(string name, ClauseSyntax clause)
    {
        var whole = Piece(name, clause);
        return whole.Text.Length > clause.Keyword.Length
            ? whole with
            {
                Text = whole.Text[clause.Keyword.Length..].Trim(),
            }
            : whole;
    }

    private static Part Piece(string name, SyntaxNode? node) =>
        new(name, SyntaxTree.Meaning(node), node is null ? "-" : FormulaText.Written(node.Span.Text).Trim());

    private static string Plain(NumberSyntax number) => Numbers.Show(number.Number, 13);

    private static string Plain(IntervalSyntax interval)
    {
        var low = interval.Low is null ? "-inf" : Plain(interval.Low);
        var high = interval.High is null ? "inf" : Plain(interval.High);
        return $"{(interval.LowClosed ? '[' : '(')}{low}, {high}{(interval.HighClosed ? ']' : ')')}";
    }
}
