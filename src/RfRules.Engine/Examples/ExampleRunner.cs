using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Inference;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;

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

    public static List<ExampleResult> RunAll(RuleLibrary library, bool traces)
    {
        // The examples beneath an overlay are about the rules as they were.
        var results = library.Beneath is null ? [] : RunAll(library.Beneath, traces);
        foreach (var outline in library.Book.OwnRulesets())
        {
            var runner = new ExampleRunner(library.Undated(outline), traces);
            var examples = new ExampleChecker(library.Compile(outline).Checked, []).CheckAll();
            results.AddRange(examples.Select(runner.Run));
        }

        return results;
    }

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
        var named = formula.Parts().OfType<BoundRoutes>().SelectMany(test => test.Routes);
        return (step, [.. named.Select(route => frame.Routes[route.Index])]);
    }

    private static IEnumerable<Route> WithFigures(IEnumerable<RouteFinding> routes) =>
        routes.Where(route => route.Ratio is not null).Select(route => route.Route);

    private ExampleResult Run(ValueExample example)
    {
        var (step, routes) = Derive(example.Formula, Facts(example.Given));
        string? failure = null;
        if (!Holds(example, step.Value))
        {
            var found = Display.Show(step.Value, step.Type, example.Expected?.Unit ?? step.Unit, digits: 9);
            failure = $"expected {example.Expected?.Span.Text ?? BuiltIn.True}, but got {found}";
        }

        List<Step> steps = traces ? [.. Step.Reachable([step, .. routes.SelectMany(route => route.Steps)])] : [];
        return new(example, ruleset.Name, failure, steps, [.. WithFigures(routes)]);
    }

    private bool Holds(ValueExample example, Value actual)
    {
        if (example.Printed is { } printed)
        {
            return !actual.IsAbsent && Expectations.Matches(actual.Number, printed);
        }

        var expected = example.Expected is null ? Value.Of(true) : Constant(example.Expected);
        return !actual.IsUnknown && actual.IsSameAs(expected);
    }

    private ExampleResult Run(DeviceExample example)
    {
        var decision = ruleset.Decide(DeviceOf(example), traces ? Detail.Trace : Detail.Remarks, new());
        var trace = traces ? new Step(StepKind.Formula, example.Title, "statements") : null;
        var expectsStatements = example.Expectations.Any(expected => expected is ExpectNoteClause { Kind: NoteKind.Statement });
        var statements = expectsStatements ? ruleset.Statements(decision.Device, trace) : [];
        var failure = Expectations.FirstFailure(example.Expectations, decision, statements);
        var rules = decision.Conclusions.Select(conclusion => conclusion.Rule);
        var routes = WithFigures(decision.Judged.SelectMany(source => source.Routes));
        return new(example, ruleset.Name, failure, [.. decision.Steps, .. Step.Reachable([trace])], [.. rules, .. routes]);
    }

    private Device DeviceOf(DeviceExample example)
    {
        var place = example.Span.Place;
        var sources = new List<Source>();
        foreach (var source in example.Sources)
        {
            sources.Add(new(source.Name, source.Radio, place, Facts([.. example.Given, .. source.Facts])));
        }

        return new(example.Title, place, ruleset.Library.Facts, Facts(example.Given), sources, example.Groups);
    }

    private Value Constant(BoundExpression formula)
    {
        var noFacts = new Frame(new(), "example", [], ruleset.Checked.Slots, Band.None);
        return procedure.Sources.Compiler.Plain.Compile(formula)(noFacts.Whole);
    }

    private FactValue?[] Facts(IEnumerable<Assignment> assignments)
    {
        var facts = new FactValue?[ruleset.Library.Facts.All.Count];
        foreach (var assignment in assignments)
        {
            facts[assignment.Fact.Index] = ValueOf(assignment);
        }

        return facts;
    }

    private FactValue? ValueOf(Assignment assignment)
    {
        var fact = assignment.Fact;
        var span = assignment.Span;
        var values = assignment.Values.Select(Constant).ToList();
        if (values.Exists(value => value.IsAbsent))
        {
            return null;
        }

        var numbers = values.ConvertAll(value => value.Number);
        if (fact.IsList || fact.Kind == FactKind.Position)
        {
            return new(new Value([.. numbers]), span.Text, span.Place);
        }

        if (fact.IsRange && numbers.Min() > 0)
        {
            return new(new Value(numbers.Min()), span.Text, span.Place, numbers.Max());
        }

        var nameOnFile = values[0].Text is { } name ? fact.Listed?.Find(name) : null;
        return new(nameOnFile is null ? values[0] : new Value(nameOnFile), span.Text, span.Place);
    }
}
