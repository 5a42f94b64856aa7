using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Inference;

/// <summary>One inference rule, compiled: whether it holds for a subject, and what it then finds.</summary>
internal sealed class RuleJudge(InferenceRule rule, Compiler compiler)
{
    private readonly Compute? condition = rule.Condition is null ? null : compiler.Compile(rule.Condition);
    private readonly Compute? term = rule.Term is null ? null : compiler.Plain.Compile(rule.Term);
    private readonly BoundGathering? sum = rule.Term is null ? null : new(rule.Term.Span, Gathering.Sum, rule.Term);
    private readonly NoteWriter notes = new(rule.Notes, compiler.Plain);
    private readonly BoundRoutes[] routeTests =
    [
        .. (rule.Condition?.Parts() ?? []).OfType<BoundRoutes>().Where(test => test.Status is not null),
    ];

    public InferenceRule Rule => rule;

    public bool Holds(Subject subject)
    {
        // A step that can no longer conclude is not computed: it could only cost time, or fault on facts that do not concern it.
        if (subject.FirstHolding < rule.Step)
        {
            return false;
        }

        var frame = subject.Frame;
        var value =
            condition is null ? Value.Of(true)
            : compiler.Traces
                ? frame.Record(
                    subject.Conditions[rule] = new(StepKind.Condition, frame.Name, "when")
                    {
                        Formula = rule.Condition,
                        Type = RuleType.Flag,
                    },
                    condition
                )
            : frame.Apart(condition);
        if (value.IsUnknown && rule.Verdict != Verdict.Pass && !(subject.Doubt?.Step < rule.Step))
        {
            subject.Doubt = (rule.Step, value.Absence!);
        }

        var holds = value.IsTrue && frame.Run.MayUse(rule.Unverified);
        subject.FirstHolding = holds ? rule.Step : subject.FirstHolding;
        return holds;
    }

    public Conclusion Conclude(Subject subject, List<Remark>? remarks)
    {
        var frame = subject.Frame;

        // Unknown is not false: nothing passes over an earlier rule that might have stopped it.
        if (rule.Verdict == Verdict.Pass && subject.Doubt is { } doubt && doubt.Step < rule.Step)
        {
            return new(rule, Verdict.Incomplete, null)
            {
                Missing = [.. doubt.Absence.Missing.Select(fact => (frame.Name, fact))],
            };
        }

        notes.Write(frame, remarks);
        return new(rule, rule.Verdict, rule.Basis)
        {
            Advice = rule.Advice is null || remarks is null ? null : NoteWriter.Fill(rule.Advice, frame, compiler.Plain),
            Missing =
                rule.Verdict != Verdict.Incomplete
                    ? []
                    :
                    [
                        .. (
                            from source in frame.Radios.SelectMany(modes => modes).Append(frame)
                            from route in source.Routes
                            from fact in route.Absence?.Missing ?? []
                            select (source.Name, fact)
                        ).Distinct(),
                    ],
        };
    }

    /// <summary>The best of the routes that made the condition true; if it tests none, the nearest to clearing the source.</summary>
    public RouteFinding? Deciding(RouteFinding[] routes)
    {
        RouteFinding? best = null;
        foreach (var route in routes)
        {
            var counts = routeTests.Length == 0 ? route.Route.Kind != RouteKind.Cap && route.Ratio is not null : IsTested(route);
            best = counts && (best is null || route.Ratio < best.Ratio) ? route : best;
        }

        return best;
    }

    public GroupFinding Find(GroupSubject group)
    {
        var (frame, worst) = (group.Frame, new List<(Frame Source, double Term)>());
        var total = term is null ? Value.None : Gatherings.Sum(frame, term, worst);
        var step =
            compiler.Traces && !total.IsAbsent
                ? new Step(StepKind.Formula, frame.Name, "sum") { Formula = sum, Type = RuleType.Plain }
                : null;
        if (step is not null)
        {
            frame.Record(step, compiler.Compile(sum!));
        }

        return new(
            frame.Name,
            [.. group.Radios.Select(modes => modes[0].Source.Radio)],
            [.. group.Radios.SelectMany(modes => modes).Select(source => source.Finding!)],
            group.Conclusion!,
            total.IsAbsent ? null
                : Language.Units.Numbers.Equal(total.Number, 1) ? 1
                : Arithmetic.Finite(total.Number, sum!, frame).Number,
            total.IsAbsent
                ? []
                :
                [
                    .. worst.Zip(
                        group.Radios,
                        (mode, modes) => new Term(Array.Find(modes, source => source.Frame == mode.Source)!.Finding!, mode.Term)
                    ),
                ]
        )
        {
            Sum = step,
            Termless =
                term is null || !total.IsAbsent
                    ? []
                    :
                    [
                        .. frame
                            .Radios.SelectMany(modes => modes)
                            .Where(source => source.Apart(term).IsAbsent)
                            .Select(source => source.Name),
                    ],
        };
    }

    private bool IsTested(RouteFinding route)
    {
        foreach (var test in routeTests)
        {
            if (route.Matches(test) && test.Routes.Contains(route.Route))
            {
                return true;
            }
        }

        return false;
    }
}
