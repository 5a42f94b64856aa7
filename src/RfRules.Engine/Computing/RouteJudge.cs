using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>Judges a source by one route, at the worst frequency of its band.</summary>
internal sealed class RouteJudge
{
    private readonly Route route;
    private readonly Compiler compiler;
    private readonly RouteTest test;
    private readonly Score score;
    private readonly bool variesWithFrequency;
    private readonly Compute[] openingConditions;
    private readonly Compute[] clearances;
    private readonly Compute? measured;
    private readonly NoteWriter notes;
    private readonly RouteFinding notApplicable;

    public RouteJudge(Route route, Compiler compiler)
    {
        this.route = route;
        this.compiler = compiler;
        test = new(route, compiler);
        score = (compiler.Traces ? new RouteTest(route, compiler.Plain) : test).Score;
        var conditions = route.Conditions.Select(condition => condition.Formula).ToList();
        variesWithFrequency =
            conditions.Exists(Varies)
            || route.Requirements.Any(line => Varies(line.Value) || Varies(line.Limit) || Varies(line.When));
        openingConditions = [.. conditions.TakeWhile(formula => !Varies(formula)).Select(compiler.Plain.Compile)];
        clearances = [.. route.Clearances.Select(line => compiler.CompileStep(line.Formula, "clears when", StepKind.Condition))];
        measured = route.Measured is null ? null : compiler.Plain.Compile(route.Measured);
        notes = new(route.Notes, compiler.Plain);
        notApplicable = new(route, RouteStatus.NotApplicable);
    }

    /// <param name="remarks">Null where only the verdict is wanted.</param>
    public RouteFinding Judge(Frame frame, List<Remark>? remarks)
    {
        var isRuledOut = IsRuledOut(frame);
        if (isRuledOut && !compiler.Traces)
        {
            frame.Whole.Probe.Follow((ulong)RouteStatus.NotApplicable);
            return notApplicable;
        }

        var needsSearch = variesWithFrequency && frame.Band.IsRange && !isRuledOut;
        var search = needsSearch ? BandSearch.Of(frame, score) : null;
        var atWorst = frame.At(search?.Worst ?? frame.Band.Low);
        var step = compiler.Traces ? new Step(StepKind.Route, frame.Name, route.Name) { Provision = route } : null;
        var outcome = test.Try(atWorst with { Step = step });
        var isAllowed = outcome.Status == RouteStatus.NotApplicable || frame.Run.MayUse(route.Unverified);
        var status = isAllowed ? outcome.Status : RouteStatus.NotApplicable;
        frame.Whole.Probe.Follow(Probe.Mix(atWorst.Probe.Path, (ulong)status));
        var edges = search?.Breaks ?? [];
        return status switch
        {
            RouteStatus.NotApplicable => RuledOut(outcome, atWorst, step, route.Kind == RouteKind.Cap ? [] : edges),
            RouteStatus.Undetermined => new(route, status) { Step = step, Absence = outcome.Absence },
            _ => WithFigures(outcome, atWorst, step, coversOnlyPart: edges.Count > 0, remarks),
        };
    }

    /// <summary>Whether the route applies at one frequency, or would with a fact that is missing.</summary>
    public bool Covers(Frame frame, Value frequency) => !double.IsInfinity(score(frame.At(frequency)));

    /// <summary>Tries the <c>clears when</c> lines of a route that is met. They may read the figures of every route.</summary>
    public RouteFinding WithClearance(Frame frame, RouteFinding finding, bool wordsReason)
    {
        if (finding.Status != RouteStatus.Met || clearances.Length == 0)
        {
            return finding;
        }

        var trace = compiler.Traces ? new Step(StepKind.Route, frame.Name, route.Name) : null;
        for (var i = 0; i < clearances.Length; i++)
        {
            if (!clearances[i](frame.Whole with { Step = trace }).IsTrue)
            {
                var reason = wordsReason ? WhyNotClear(frame, route.Clearances[i]) : null;
                return finding with { CannotClear = true, Reason = reason, Clearances = trace?.Children ?? [] };
            }
        }

        return trace is null ? finding : finding with { Clearances = trace.Children };
    }

    private static bool Varies(BoundExpression? formula) => formula is not null && formula.Needs.HasFlag(Needs.Frequency);

    // What rules a route out at every frequency spares the search of the band.
    private bool IsRuledOut(Frame frame)
    {
        foreach (var condition in openingConditions)
        {
            var holds = condition(frame.Whole);
            if (!holds.IsTrue)
            {
                return !holds.IsUnknown;
            }
        }

        return false;
    }

    private RouteFinding WithFigures(RouteOutcome outcome, in Env atWorst, Step? step, bool coversOnlyPart, List<Remark>? remarks)
    {
        notes.Write(atWorst, remarks);
        if (route.Kind == RouteKind.Cap && coversOnlyPart)
        {
            var warning = $"The {route.Title} covers only part of the band, and was checked only there.";
            remarks?.Add(new(NoteKind.Warning, atWorst.Frame.Name, warning));
        }

        var frequency = atWorst.Probe.Frequency;
        return new(route, outcome.Status)
        {
            Step = step,
            Value = outcome.Value,
            Limit = outcome.Limit,
            Ratio = Numbers.Equal(outcome.Value, outcome.Limit) ? 1 : outcome.Ratio,
            Frequency = frequency.IsAbsent ? null : frequency.Number,
            IsMeasured = measured is not null && measured(atWorst).IsTrue,
            RowCitation = outcome.RowCitation,
        };
    }

    private RouteFinding RuledOut(RouteOutcome outcome, in Env atWorst, Step? step, IReadOnlyList<double> edges)
    {
        var reason = step is null ? null : WhyRuledOut(outcome, atWorst, step);
        if (reason is not null && edges.Count > 0)
        {
            var edge = Unit.Usual(Dimension.Frequency).Show(edges[0], 8);
            reason = $"it covers only part of the band: split the source at {edge} ({reason})";
        }

        return new(route, RouteStatus.NotApplicable)
        {
            Step = step,
            Reason = reason,
            Edges = edges,
        };
    }

    private string WhyRuledOut(RouteOutcome outcome, in Env atWorst, Step step)
    {
        if (outcome.FailedCondition is not { } failed)
        {
            return outcome.Absence?.Reason ?? "it sets no limit for this source";
        }

        return route.Conditions[failed].Reason is { } message
            ? NoteWriter.Fill(message, atWorst, compiler.Plain)
            : Reasons.Why(step.Children[^1]);
    }

    private string WhyNotClear(Frame frame, Condition clearance) =>
        clearance.Reason is { } message
            ? NoteWriter.Fill(message, frame.Whole, compiler.Plain)
            : $"it needs {Display.Label(clearance.Formula)}";
}
