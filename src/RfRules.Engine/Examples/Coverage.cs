using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Engine.Examples;

/// <summary>A table row, a branch, a route or an inference rule: something that an example can reach.</summary>
internal sealed record Target(string Kind, string Description, Span Span);

/// <summary>Reads from the examples' traces what they reach.</summary>
internal static class Coverage
{
    public static List<Target> Targets(RuleLibrary library)
    {
        var targets = library.Beneath is null ? [] : Targets(library.Beneath);
        var provisions = library.Book.OwnRulesets().SelectMany(outline => library.Compile(outline).Checked.Provisions);
        foreach (var provision in provisions)
        {
            targets.AddRange(Branches(provision));
            targets.AddRange(RowsOrWhole(provision));
        }

        return [.. targets.DistinctBy(target => (target.Kind, target.Span))];
    }

    public static List<Target> Unreached(IEnumerable<Target> targets, IReadOnlyList<ExampleResult> results)
    {
        var reached = new HashSet<Span>();
        foreach (var result in results)
        {
            reached.UnionWith(result.Steps.SelectMany(Reached));
            reached.UnionWith(result.Decisive.Select(provision => provision.Syntax.Name.Span));
        }

        return [.. targets.Where(target => !reached.Contains(target.Span))];
    }

    private static List<Span> Reached(Step step)
    {
        var spans = step.Values.Keys.Select(formula => formula.Span).ToList();
        if (step.Row is { } row)
        {
            spans.Add(row.Syntax.Span);
        }

        if (step.Reading is { } reading)
        {
            spans.AddRange(reading.Grid.Rows.Where((_, index) => reading.Row.Reads(index)).Select(read => read.Span));
        }

        return spans;
    }

    private static IEnumerable<BoundExpression> Formulas(Provision provision) =>
        provision switch
        {
            Definition definition => definition.Formulas,
            Route route => Formulas(route),
            InferenceRule { Condition: { } condition } => [condition],
            _ => [],
        };

    private static IEnumerable<BoundExpression> Formulas(Route route)
    {
        var conditions = route.Conditions.Concat(route.Clearances).Select(condition => condition.Formula);
        var tests = route.Requirements.SelectMany(test => new[] { test.When, test.Value, test.Limit });
        return conditions.Concat(tests.OfType<BoundExpression>());
    }

    private static IEnumerable<Target> Branches(Provision provision)
    {
        foreach (var part in Formulas(provision).SelectMany(formula => formula.Parts()))
        {
            if (part is BoundOperation { Operator: Operator.If, Operands: [_, var yes, var no] })
            {
                yield return Branch("then", yes, provision);
                yield return Branch("else", no, provision);
            }
        }
    }

    private static Target Branch(string word, BoundExpression branch, Provision provision) =>
        new("branch", $"'{word} {FormulaText.Written(branch.Span.Text)}' of {provision.Name}", branch.Span);

    private static IEnumerable<Target> RowsOrWhole(Provision provision) =>
        provision switch
        {
            Table table => table.Rows.Select(row => new Target("row", $"{row.Key} of {table.Name}", row.Syntax.Span)),
            Grid grid => grid.Rows.Select(row => new Target("row", $"{row.Point.Digits} of {grid.Name}", row.Span)),
            Route => [new("route", provision.Name, provision.Syntax.Name.Span)],
            InferenceRule => [new("rule", provision.Name, provision.Syntax.Name.Span)],
            _ => [],
        };
}
