using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>Judges a source by one route, at the worst frequency of its band.</summary>
internal sealed class RouteJudge
{
    private readonly Route route;
    private readonly bool traces;
    private readonly Compute[] conditions;
    private readonly Compute[] openingConditions;
    private readonly (Compute? When, Compute Value, Compute Limit)[] requirements;
    private readonly Compute[] clearances;
    private readonly Compute? measured;
    private readonly NoteWriter notes;
    private readonly Compiler compiler;
    private readonly Func<Frame, double> score;
    private readonly bool isSwept;

    public RouteJudge(Route route, Compiler compiler)
    {
        (this.route, this.compiler, traces) = (route, compiler, compiler.Traces);
        conditions =
        [
            .. route.Conditions.Select(condition => compiler.CompileStep(condition.Formula, "applies when", StepKind.Condition)),
        ];
        openingConditions =
        [
            .. route
                .Conditions.Select(condition => condition.Formula)
                .TakeWhile(formula => !formula.Needs.HasFlag(Needs.Frequency))
                .Select(compiler.Plain.Compile),
        ];
        requirements =
        [
            .. route.Requirements.Select(test =>
                (
                    test.When is null ? null : compiler.CompileStep(test.When, "when", StepKind.Condition),
                    compiler.CompileStep(test.Value, "value", StepKind.Figure, route.Unit),
                    compiler.CompileStep(test.Limit, "limit", StepKind.Figure, route.Unit)
                )
            ),
        ];
        clearances = [.. route.Clearances.Select(line => compiler.CompileStep(line.Formula, "clears when", StepKind.Condition))];
        measured = route.Measured is null ? null : compiler.Plain.Compile(route.Measured);
        notes = new(route.Notes, compiler.Plain);
        score = traces ? new RouteJudge(route, compiler.Plain).score : Score;
        isSwept = route
            .Conditions.Select(condition => condition.Formula)
            .Concat(route.Requirements.SelectMany(test => new[] { test.Value, test.Limit, test.When }))
            .Any(formula => formula?.Needs.HasFlag(Needs.Frequency) == true);
    }

    // Where one requirement lacks a fact, another that is exceeded at some frequency is the worse finding.
    private double UndeterminedScore =>
        route.Kind == RouteKind.Cap || requirements.Length > 1 ? 1 + Numbers.Tolerance : double.MaxValue;

    public RouteFinding Judge(Frame frame, List<Remark>? remarks)
    {
        frame.Tune(frame.Band.Low);
        var search = isSwept && !IsRuledOut(frame) ? BandSearch.TuneToWorst(frame, score) : null;
        var step = frame.Step = traces ? new(StepKind.Route, frame.Name, route.Name) { Provision = route } : null;
        var probe = Probe(frame);
        frame.Step = null;
        var status =
            probe.Status is RouteStatus.NotApplicable || frame.Run.MayUse(route.Unverified)
                ? probe.Status
                : RouteStatus.NotApplicable;
        frame.Run.Follow(Run.Mix(frame.Path, (ulong)status));
        if (status is RouteStatus.NotApplicable)
        {
            var edges = route.Kind == RouteKind.Cap ? [] : search?.Breaks ?? [];
            return new(route, status)
            {
                Step = step,
                Reason = step is null ? null : Reason(frame, probe, step, edges),
                Edges = edges,
            };
        }

        if (status is RouteStatus.Undetermined)
        {
            return new(route, status) { Step = step, Absence = probe.Absence.Absence };
        }

        notes.Write(frame, remarks);
        if (route.Kind == RouteKind.Cap && search?.Breaks.Count > 0)
        {
            remarks?.Add(
                new(NoteKind.Warning, frame.Name, $"The {route.Title} covers only part of the band, and was checked only there.")
            );
        }

        return new(route, status)
        {
            Step = step,
            Value = probe.Value,
            Limit = probe.Limit,
            Ratio = Numbers.Equal(probe.Value, probe.Limit) ? 1 : probe.Value / probe.Limit,
            Frequency = frame.Tuning.Frequency.IsAbsent ? null : frame.Tuning.Frequency.Number,
            IsMeasured = measured?.Invoke(frame).IsTrue == true,
            RowCitation = probe.RowCitation,
        };
    }

    /// <summary>Whether the route applies at one frequency, or would with a fact that is missing.</summary>
    public bool Covers(Frame frame, Value frequency)
    {
        frame.Tune(frequency);
        return !double.IsInfinity(score(frame));
    }

    /// <summary>Tries the <c>clears when</c> lines of a route that is met. They may read the figures of every route.</summary>
    public RouteFinding WithClearance(Frame frame, RouteFinding finding, bool wordsReason)
    {
        if (finding.Status != RouteStatus.Met || clearances.Length == 0)
        {
            return finding;
        }

        var trace = traces ? new Step(StepKind.Route, frame.Name, route.Name) : null;
        frame.Step = trace;
        var failed = Array.FindIndex(clearances, clearance => !frame.Apart(clearance).IsTrue);
        frame.Step = null;
        return finding with
        {
            CannotClear = failed >= 0,
            Reason = failed >= 0 && wordsReason ? WhyNotClear(frame, route.Clearances[failed]) : null,
            Clearances = trace?.Children ?? [],
        };
    }

    private string WhyNotClear(Frame frame, Condition clearance) =>
        clearance.Reason is { } message
            ? NoteWriter.Fill(message, frame, compiler.Plain)
            : $"it needs {Display.Label(clearance.Formula)}";

    // What rules a route out at every frequency spares the search of the band.
    private bool IsRuledOut(Frame frame)
    {
        foreach (var condition in openingConditions)
        {
            if (condition(frame) is { IsTrue: false } holds)
            {
                return !holds.IsUnknown;
            }
        }

        return false;
    }

    // A frequency that an exemption or evaluation does not cover is its worst of all; one that a cap does not cover is no concern.
    private double Score(Frame frame) =>
        Probe(frame) switch
        {
            { Status: RouteStatus.NotApplicable } => route.Kind == RouteKind.Cap
                ? double.NegativeInfinity
                : double.PositiveInfinity,
            { Status: RouteStatus.Undetermined } => UndeterminedScore,
            var probe => probe.Value / probe.Limit,
        };

    private Outcome Probe(Frame frame)
    {
        var unknown = Value.Of(true);
        for (var i = 0; i < conditions.Length; i++)
        {
            var holds = conditions[i](frame);
            if (!holds.IsTrue && !holds.IsUnknown)
            {
                return new(RouteStatus.NotApplicable) { FailedCondition = i };
            }

            unknown = Value.NeedingBoth(unknown, holds);
        }

        var (worst, applies) = (new Outcome(RouteStatus.NotApplicable) { Absence = Value.None }, unknown.IsTrue);
        for (var i = 0; i < requirements.Length; i++)
        {
            var holds = requirements[i].When?.Invoke(frame) ?? Value.Of(true);
            if (!holds.IsTrue && !holds.IsUnknown)
            {
                continue;
            }

            var value = requirements[i].Value(frame);
            frame.RowCitation = null;
            var limit = requirements[i].Limit(frame);
            var absence = Value.NeedingBoth(holds, Value.NeedingBoth(value, limit));
            if (absence.IsUnknown)
            {
                unknown = Value.NeedingBoth(unknown, absence);
            }
            else if (absence.IsAbsent && route.Kind != RouteKind.Cap)
            {
                return new(RouteStatus.NotApplicable) { Absence = absence };
            }
            else if (
                !absence.IsAbsent
                && Ratio(value, limit, route.Requirements[i], frame) is var ratio
                && (worst.Status is RouteStatus.NotApplicable || ratio > worst.Value / worst.Limit)
            )
            {
                worst = new(
                    Numbers.Compare(value.Number, limit.Number) <= 0 ? RouteStatus.Met : RouteStatus.Exceeded,
                    value.Number,
                    limit.Number
                )
                {
                    RowCitation = frame.RowCitation,
                };
            }
        }

        return unknown.IsUnknown && !(applies && worst.Status is RouteStatus.Exceeded)
            ? new(RouteStatus.Undetermined) { Absence = unknown }
            : worst;
    }

    private static double Ratio(Value value, Value limit, Requirement test, Frame frame) =>
        limit.Number > 0 && value.Number >= 0
            ? Arithmetic.Finite(value.Number / limit.Number, test.Value, frame).Number
            : throw new RfRulesException(
                RuleErrors.NotFinite(
                    test.Span,
                    $"'{frame.Name}'",
                    limit.Number > 0 ? "this value is negative" : "this limit is not above zero"
                )
            );

    private string Reason(Frame frame, Outcome probe, Step step, IReadOnlyList<double> edges)
    {
        var reason =
            probe.FailedCondition is not { } failed ? probe.Absence.Absence?.Reason ?? "it sets no limit for this source"
            : route.Conditions[failed].Reason is { } message ? NoteWriter.Fill(message, frame, compiler.Plain)
            : Reasons.Why(step.Children[^1]);
        return edges is not [var frequency, ..]
            ? reason
            : $"it covers only part of the band: split the source at {Unit.Usual(Dimension.Frequency).Show(frequency, 8)} ({reason})";
    }

    private readonly record struct Outcome(RouteStatus Status, double Value = 0, double Limit = 0)
    {
        public Value Absence { get; init; }

        public int? FailedCondition { get; init; }

        public Citation? RowCitation { get; init; }
    }
}
