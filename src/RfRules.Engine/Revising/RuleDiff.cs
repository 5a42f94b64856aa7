using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Text;

namespace RfRules.Engine.Revising;

internal enum ChangeKind
{
    Added,
    Removed,
    Changed,
}

/// <summary>A formula, clause, row or cell that differs; a side on which it does not exist is null.</summary>
internal sealed record PartChange(string Part, string? Before, string? After);

/// <summary>A provision, or a ruleset's own dates, that differs in meaning.</summary>
internal sealed record Change(
    ChangeKind Kind,
    string What,
    string Name,
    Provision? Before,
    Provision? After,
    IReadOnlyList<PartChange> Parts
)
{
    public IReadOnlyList<string> Rulesets { get; init; } = [];

    public Provision? Provision => After ?? Before;

    /// <summary>Its citations, or those of the rows that changed.</summary>
    public IEnumerable<Citation> Citations =>
        new[] { After, Before }
            .OfType<Table>()
            .SelectMany(table => table.Rows)
            .Where(row =>
                Kind != ChangeKind.Changed
                || Parts.Any(part =>
                    row.Syntax.Keys.Any(key => part.Part.StartsWith($"row \"{key.Text}\"", StringComparison.Ordinal))
                    || part.Part.StartsWith($"row {row.Key}", StringComparison.Ordinal)
                )
            )
            .Select(row => row.Citation)
            .OfType<Citation>()
            .Concat(Provision?.Citations ?? [])
            .DistinctBy(citation => citation.Text);
}

/// <summary>Compares rules by meaning. Layout, comments, examples and the order of rows make no difference.</summary>
internal static class RuleDiff
{
    public static List<Change> Between(CheckedRuleset before, CheckedRuleset after)
    {
        static (string, string) Key(Provision provision) => (RulesetScope.Family(provision.Syntax), provision.Name);
        var (old, current) = (before.Provisions.ToDictionary(Key), after.Provisions.ToDictionary(Key));
        var changes = after
            .Provisions.Concat(before.Provisions)
            .Select(Key)
            .Distinct()
            .Select(key => (Before: old.GetValueOrDefault(key), After: current.GetValueOrDefault(key)))
            .Select(pair => new Change(
                pair.Before is null ? ChangeKind.Added
                    : pair.After is null ? ChangeKind.Removed
                    : ChangeKind.Changed,
                (pair.After ?? pair.Before)!.Syntax.Kind.Word(),
                (pair.After ?? pair.Before)!.Name,
                pair.Before,
                pair.After,
                pair.Before is null || pair.After is null ? [] : Compare(Parts(pair.Before.Syntax), Parts(pair.After.Syntax))
            ));
        return
        [
            .. changes
                .Append(Dates(before.Outline, after.Outline))
                .Where(change => change.Kind != ChangeKind.Changed || change.Parts.Count > 0)
                .OrderBy(change => change.Kind),
        ];
    }

    /// <summary>Every ruleset against its namesake; a change that several share is listed once.</summary>
    public static List<Change> Between(RuleLibrary before, RuleLibrary after)
    {
        var changes = before
            .Book.Rulesets.Keys.Union(after.Book.Rulesets.Keys)
            .SelectMany(name =>
                (before.Book.Rulesets.GetValueOrDefault(name), after.Book.Rulesets.GetValueOrDefault(name)) switch
                {
                    ({ Editions: [] } old, { Editions: [] } current) => Between(
                            before.Compile(old).Checked,
                            after.Compile(current).Checked
                        )
                        .Select(change => change with { Rulesets = [name] }),
                    ({ } old, { } current) => Dates(old, current) is { Parts.Count: > 0 } dates ? [dates] : [],
                    var (old, _) =>
                    [
                        new Change(old is null ? ChangeKind.Added : ChangeKind.Removed, "ruleset", name, null, null, []),
                    ],
                }
            );
        return
        [
            .. changes
                .GroupBy(change => (change.Kind, change.Name, change.Before?.Syntax.Span, change.After?.Syntax.Span))
                .Select(same => same.First() with { Rulesets = [.. same.SelectMany(change => change.Rulesets)] })
                .OrderBy(change => change.Kind),
        ];
    }

    private static Change Dates(RulesetOutline before, RulesetOutline after)
    {
        static IEnumerable<Part> Of(RulesetOutline ruleset) =>
            ruleset
                .Editions.Select(edition => Piece($"edition {edition.Ruleset.Text}", edition))
                .Concat(
                    new[] { ("effective", ruleset.Effective), ("accepted until", ruleset.Until) }
                        .Where(date => date.Item2 is not null)
                        .Select(date => new Part(date.Item1, date.Item2!.Value.Iso(), date.Item2.Value.Iso()))
                );
        return new(ChangeKind.Changed, "ruleset", after.Name, null, null, Compare(Of(before), Of(after)));
    }

    private static List<PartChange> Compare(IEnumerable<Part> before, IEnumerable<Part> after)
    {
        var (old, current) = (before.ToLookup(part => part.Name), after.ToLookup(part => part.Name));
        return
        [
            .. old.Concat(current)
                .Select(same => same.Key)
                .Distinct()
                .SelectMany(name =>
                {
                    var gone = old[name].ExceptBy(current[name].Select(part => part.Meaning), part => part.Meaning).ToList();
                    var come = current[name].ExceptBy(old[name].Select(part => part.Meaning), part => part.Meaning).ToList();
                    return Enumerable
                        .Range(0, Math.Max(gone.Count, come.Count))
                        .Select(index => new PartChange(
                            name,
                            gone.ElementAtOrDefault(index)?.Text,
                            come.ElementAtOrDefault(index)?.Text
                        ));
                }),
        ];
    }

    private static Part Piece(string name, SyntaxNode? node, string keyword = "") =>
        new(name, SyntaxTree.Meaning(node), node is null ? "-" : FormulaText.Written(node.Span.Text)[keyword.Length..].Trim());

    private static IEnumerable<Part> Parts(DeclarationSyntax syntax)
    {
        var signature = string.Join(
            ", ",
            syntax
                .Parameters.Concat(syntax.Results)
                .Select<TypedNameSyntax, SyntaxNode>(typed => typed)
                .Append(syntax.Type)
                .OfType<SyntaxNode>()
                .Select(node => FormulaText.Written(node.Span.Text))
        );
        var columns = syntax.One<AxisClause>("columns");
        return
        [
            new("kind", syntax.Kind.Word(), syntax.Kind.Word()),
            new("units", SyntaxTree.Meaning(new object?[] { syntax.Parameters, syntax.Results, syntax.Type }), signature),
            new("title", syntax.Title ?? "", syntax.Title ?? "-"),
            Piece("formula", syntax.Body),
            .. syntax.Clauses.SelectMany(clause =>
                clause switch
                {
                    ExampleClause or UnpinnedClause => [],
                    RowClause row => Cells(syntax, row),
                    GridRowClause row => row.Cells.Zip(
                        columns!.Points,
                        (cell, point) => Piece($"row {Plain(row.Point)}, column {Plain(point)}", cell)
                    ),
                    _ =>
                    [
                        Piece(
                            clause.Keyword,
                            clause,
                            clause.Keyword.Length > 0 && FormulaText.Written(clause.Span.Text).Length > clause.Keyword.Length
                                ? clause.Keyword
                                : ""
                        ),
                    ],
                }
            ),
        ];
    }

    private static string Plain(NumberSyntax? number) => number is null ? "inf" : Language.Units.Numbers.Show(number.Number, 13);

    private static IEnumerable<Part> Cells(DeclarationSyntax table, RowClause row) =>
        from key in row.Interval is { } ends
            ?
            [
                $"{(ends.LowClosed ? '[' : '(')}{(ends.Low is null ? "-" : "")}{Plain(ends.Low)}, {Plain(ends.High)}{(ends.HighClosed ? ']' : ')')}",
            ]
            : row.Keys.Select(text => $"\"{text.Text}\"")
        from part in row
            .Cells.Zip(
                table.Results,
                (cell, column) => Piece($"row {key}{(column.Name.Length > 0 ? $", column {column.Name}" : "")}", cell)
            )
            .Concat(row.Cite is null ? [] : [Piece($"row {key}, cite", row.Cite, "cite")])
        select part;

    private sealed record Part(string Name, string Meaning, string Text);
}
