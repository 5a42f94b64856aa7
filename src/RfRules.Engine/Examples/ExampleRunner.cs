using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Inference;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Examples;

/// <param name="Failure">Null if the example holds.</param>
/// <param name="Steps">What it reached, if it was traced.</param>
/// <param name="Decisive">The inference rules that fired, and the routes that gave figures.</param>
internal sealed record ExampleResult(
    Example Example,
    string Ruleset,
    string? Failure,
    IReadOnlyList<Step> Steps,
    IReadOnlyList<Provision> Decisive
);

/// <summary>Runs the examples that stand in the rule files, under one ruleset.</summary>
internal sealed class ExampleRunner(Ruleset ruleset, bool traces)
{
    private readonly Procedure procedure = traces ? ruleset.Compiled.Traced : ruleset.Compiled.Plain;

    public static List<ExampleResult> RunAll(RuleLibrary library, bool traces) =>
        [
            .. from outline in library.Book.Checkable()
            let runner = new ExampleRunner(library.Undated(outline), traces)
            from example in new ExampleChecker(library.Compile(outline).Checked, []).CheckAll()
            select runner.Run(example),
        ];

    public ExampleResult Run(Example example)
    {
        try
        {
            return example is ValueExample value ? Run(value) : Run((DeviceExample)example);
        }
        catch (RfRulesException fault)
        {
            return new(example, ruleset.Name, fault.Diagnostics[0].Message, [], []);
        }
    }

    /// <summary>Computes a formula for a source that has only these facts, and gives the routes that the formula names.</summary>
    public (Step Step, List<RouteFinding> Routes) Derive(BoundExpression formula, FactValue?[] facts)
    {
        var frame = procedure.Sources.Open(new("example", "example", formula.Span.Place, facts), new());
        if (formula.Needs.HasFlag(Needs.Routes))
        {
            procedure.Sources.Judge(frame, null);
        }

        var step = new Step(StepKind.Formula, frame.Name, "result")
        {
            Formula = formula,
            Type = formula.Type,
            Unit = formula.Unit,
        };
        frame.Whole.Record(step, procedure.Sources.Compiler.Compile(formula));
        return (
            step,
            [.. formula.Parts().OfType<BoundRoutes>().SelectMany(test => test.Routes).Select(route => frame.Routes[route.Index])]
        );
    }

    private static IEnumerable<Route> WithFigures(IEnumerable<RouteFinding> routes) =>
        routes.Where(route => route.Ratio is not null).Select(route => route.Route);

    // A number is right if it rounds to the digits that the example prints.
    private static bool Matches(double? actual, NumberSyntax printed) =>
        actual is { } number
        && Math.Abs(Unit.Find(printed.Unit?.Text ?? "")!.FromBase(number) - printed.Number)
            <= Numbers.LastPlace(printed.Digits) * (0.5 + 1e-6);

    private static string? Unmet(ClauseSyntax expectation, Decision decision, List<string> statements)
    {
        var (route, sum) = (decision.SourceFindings[0].Route?.Route.Name, decision.GroupFindings.Max(group => group.Ratio));
        return expectation switch
        {
            VerdictClause expected
                when (expected.Verdict, expected.Basis, expected.Route?.Text ?? route)
                    != (decision.Verdict, decision.Conclusion.Basis, route) =>
                $"{decision.Verdict.Word()}{(decision.Conclusion.Basis is { } basis ? $" as {basis.Word()}" : "")}{(route is null ? "" : $" by {route}")}",
            ExpectSumClause expected when !Matches(sum, expected.Sum with { Unit = null }) => sum is null
                ? "no sum"
                : $"a sum of {Numbers.Show(sum.Value, 8)}",
            ExpectNoteClause expected
                when (expected.Kind == NoteKind.Statement ? statements : decision.Said(expected.Kind)) is var said
                    && said.Exists(text => text.Contains(expected.Text, StringComparison.Ordinal)) != expected.Present =>
                said.Count == 0 ? $"no {expected.Kind.Word()}" : Prose.List(said.Select(Prose.Quote)),
            _ => null,
        };
    }

    private ExampleResult Run(ValueExample example)
    {
        var (step, routes) = Derive(example.Formula, Facts(example.Given));
        var (actual, expected) = (step.Value, example.Expected is null ? Value.Of(true) : Constant(example.Expected));
        var holds = example.Printed is { } printed
            ? Matches(
                actual.IsAbsent ? null : actual.Number,
                printed.Unit?.Text == "number" ? printed with { Unit = null } : printed
            )
            : !actual.IsUnknown && actual.IsSameAs(expected);
        var failure = holds
            ? null
            : $"expected {example.Expected?.Span.Text ?? "true"}, but got {Display.Show(actual, step.Type, example.Expected?.Unit ?? step.Unit, digits: 9)}";
        return new(
            example,
            ruleset.Name,
            failure,
            traces ? [.. Step.Reachable([step, .. routes.SelectMany(route => route.Steps)])] : [],
            [.. WithFigures(routes)]
        );
    }

    private ExampleResult Run(DeviceExample example)
    {
        var place = example.Span.Place;
        List<Source> sources =
        [
            .. example.Sources.Select(source => new Source(
                source.Name,
                source.Radio,
                place,
                Facts([.. example.Given, .. source.Facts])
            )),
        ];
        var decision = ruleset.Decide(
            new(example.Title, place, ruleset.Library.Facts, Facts(example.Given), sources, example.Groups),
            traces ? Detail.Trace : Detail.Remarks,
            new()
        );
        var trace = traces ? new Step(StepKind.Formula, example.Title, "statements") : null;
        var expectsStatements = example.Expectations.Any(expected => expected is ExpectNoteClause { Kind: NoteKind.Statement });
        var statements = expectsStatements ? ruleset.Statements(decision.Device, trace) : [];
        var failure = example.Expectations.Select(expectation =>
            Unmet(expectation, decision, statements) is { } got
                ? $"expected {expectation.Span.Text["expect ".Length..].Trim()}, but got {got}"
                : null
        );
        return new(
            example,
            ruleset.Name,
            failure.FirstOrDefault(found => found is not null),
            [.. decision.Steps, .. Step.Reachable([trace])],
            [
                .. decision.Conclusions.Select(conclusion => conclusion.Rule),
                .. WithFigures(decision.Judged.SelectMany(source => source.Routes)),
            ]
        );
    }

    private Value Constant(BoundExpression formula) =>
        procedure.Sources.Compiler.Plain.Compile(formula)(new Computing.Frame(new(), "example", [], ruleset.Checked.Slots, Band.None).Whole);

    private FactValue?[] Facts(IEnumerable<Assignment> assignments)
    {
        var facts = new FactValue?[ruleset.Library.Facts.All.Count];
        foreach (var (fact, formulas, span) in assignments)
        {
            var values = formulas.Select(Constant).ToList();
            var numbers = values.ConvertAll(value => value.Number);
            facts[fact.Index] =
                values.Exists(value => value.IsAbsent) ? null
                : fact.IsList || fact.Kind == FactKind.Position ? new(new([.. numbers]), span.Text, span.Place)
                : fact.IsRange && numbers.Min() > 0 ? new(new(numbers.Min()), span.Text, span.Place, numbers.Max())
                : new(
                    values[0].Text is { } name && fact.Listed?.Find(name) is { } listed ? new(listed) : values[0],
                    span.Text,
                    span.Place
                );
        }

        return facts;
    }
}
