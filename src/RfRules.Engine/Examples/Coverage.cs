using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Engine.Examples;

/// <summary>A table row, a branch, a route or an inference rule: something that an example can reach.</summary>
internal sealed record Target(string Kind, string Description, Span Span);

/// <summary>Reads from the examples' traces what they reach.</summary>
internal static class Coverage
{
    public static List<Target> Targets(RuleLibrary library) =>
        [
            .. library
                .Book.Checkable()
                .SelectMany(outline => library.Compile(outline).Checked.Provisions)
                .Where(provision => provision is not Slip)
                .SelectMany(Targets)
                .DistinctBy(target => (target.Kind, target.Span)),
        ];

    public static List<Target> Unreached(IEnumerable<Target> targets, IReadOnlyList<ExampleResult> results)
    {
        var reached = results
            .SelectMany(result => result.Steps)
            .SelectMany(Reached)
            .Concat(results.SelectMany(result => result.Decisive).Select(provision => provision.Syntax.Name.Span))
            .ToHashSet();
        return [.. targets.Where(target => !reached.Contains(target.Span))];
    }

    private static IEnumerable<Span> Reached(Step step) =>
        step
            .Values.Keys.Select(formula => formula.Span)
            .Concat(step.Row is null ? [] : [step.Row.Syntax.Span])
            .Concat(
                step.Reading is { Row: var at } reading
                    ? reading.Grid.Rows.Where((_, index) => at.Reads(index)).Select(row => row.Span)
                    : []
            );

    private static IEnumerable<Target> Targets(Provision provision)
    {
        IEnumerable<BoundExpression?> formulas = provision switch
        {
            Definition definition => definition.Formulas,
            Route route => route
                .Conditions.Concat(route.Clearances)
                .Select(condition => condition.Formula)
                .Concat(route.Requirements.SelectMany(test => new[] { test.When, test.Value, test.Limit })),
            InferenceRule rule => [rule.Condition],
            _ => [],
        };
        var branches = formulas
            .OfType<BoundExpression>()
            .SelectMany(formula => formula.Parts())
            .Where(part => part is BoundOperation { Operator: Operator.If })
            .SelectMany(choice =>
                choice
                    .Operands.Skip(1)
                    .Zip(
                        ["then", "else"],
                        (branch, word) =>
                            new Target(
                                "branch",
                                $"'{word} {FormulaText.Written(branch.Span.Text)}' of {provision.Name}",
                                branch.Span
                            )
                    )
            );
        return branches.Concat(
            provision switch
            {
                Table table => table.Rows.Select(row => new Target("row", $"{row.Key} of {table.Name}", row.Syntax.Span)),
                Grid grid => grid.Rows.Select(row => new Target("row", $"{row.Point.Digits} of {grid.Name}", row.Span)),
                Route or InferenceRule =>
                [
                    new(provision is Route ? "route" : "rule", provision.Name, provision.Syntax.Name.Span),
                ],
                _ => [],
            }
        );
    }
}
