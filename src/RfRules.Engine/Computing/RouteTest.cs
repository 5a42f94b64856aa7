using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>How a source fares by a route at one frequency.</summary>
internal readonly record struct RouteOutcome(RouteStatus Status, double Value = 0, double Limit = 0)
{
    /// <summary>What is missing, or why there is no limit.</summary>
    public Absence? Absence { get; init; }

    /// <summary>The index of the <c>applies when</c> that rules it out.</summary>
    public int? FailedCondition { get; init; }

    public Citation? RowCitation { get; init; }

    public bool HasFigures => Status is RouteStatus.Met or RouteStatus.Exceeded;

    public double Ratio => Value / Limit;
}

/// <summary>A route's conditions and requirements, compiled, to be tried at one frequency.</summary>
internal sealed class RouteTest(Route route, Compiler compiler)
{
    private readonly Compute[] conditions =
    [
        .. route.Conditions.Select(condition => compiler.CompileStep(condition.Formula, "applies when", StepKind.Condition)),
    ];

    private readonly CompiledRequirement[] requirements =
    [
        .. route.Requirements.Select(line => new CompiledRequirement(
            line,
            line.When is null ? null : compiler.CompileStep(line.When, "when", StepKind.Condition),
            compiler.CompileStep(line.Value, "value", StepKind.Figure, route.Unit),
            compiler.CompileStep(line.Limit, "limit", StepKind.Figure, route.Unit)
        )),
    ];

    public RouteOutcome Try(in Env env)
    {
        var applies = Value.Of(true);
        for (var i = 0; i < conditions.Length; i++)
        {
            var holds = conditions[i](env);
            if (!holds.MayBeTrue)
            {
                return new(RouteStatus.NotApplicable) { FailedCondition = i };
            }

            applies = Value.NeedingBoth(applies, holds);
        }

        return TryRequirements(env, applies);
    }

    /// <summary>Higher for a worse frequency.</summary>
    public double Score(in Env env)
    {
        var outcome = Try(env);
        var isCap = route.Kind == RouteKind.Cap;
        return outcome.Status switch
        {
            // A frequency that an exemption or an evaluation does not cover is its worst of all; to a cap it is no concern.
            RouteStatus.NotApplicable => isCap ? double.NegativeInfinity : double.PositiveInfinity,

            // Where one requirement lacks a fact, another that is exceeded at some frequency is the worse finding.
            RouteStatus.Undetermined => isCap || requirements.Length > 1 ? 1 + Numbers.Tolerance : double.MaxValue,
            _ => outcome.Ratio,
        };
    }

    /// <param name="applies">True, or unknown for the facts that the conditions lack.</param>
    private RouteOutcome TryRequirements(in Env env, Value applies)
    {
        var unknown = applies;
        var worst = new RouteOutcome(RouteStatus.NotApplicable);
        foreach (var requirement in requirements)
        {
            var holds = requirement.When is null ? Value.Of(true) : requirement.When(env);
            if (!holds.MayBeTrue)
            {
                continue;
            }

            var outcome = Compare(requirement, holds, env);
            if (outcome is { Status: RouteStatus.Undetermined, Absence: { } missing })
            {
                unknown = Value.NeedingBoth(unknown, new(missing));
            }
            else if (outcome.Status == RouteStatus.NotApplicable && route.Kind != RouteKind.Cap)
            {
                return outcome;
            }
            else if (outcome.HasFigures && (!worst.HasFigures || outcome.Ratio > worst.Ratio))
            {
                worst = outcome;
            }
        }

        // No further fact could undo an excess in a route that is known to apply.
        var isSettled = !unknown.IsUnknown || (applies.IsTrue && worst.Status == RouteStatus.Exceeded);
        return isSettled ? worst : new(RouteStatus.Undetermined) { Absence = unknown.Absence };
    }

    private static RouteOutcome Compare(CompiledRequirement requirement, Value holds, in Env env)
    {
        var value = requirement.Value(env);

        // Only a row that gives the limit is cited.
        env.Probe.RowCitation = null;
        var limit = requirement.Limit(env);
        var both = Value.NeedingBoth(holds, Value.NeedingBoth(value, limit));
        if (both.IsAbsent)
        {
            return new(both.IsUnknown ? RouteStatus.Undetermined : RouteStatus.NotApplicable) { Absence = both.Absence };
        }

        if (limit.Number <= 0 || value.Number < 0)
        {
            throw env.Frame.Fault(
                requirement.Line.Span,
                limit.Number > 0 ? "this value is negative" : "this limit is not above zero"
            );
        }

        Arithmetic.Finite(value.Number / limit.Number, requirement.Line.Value, env);
        var status = Numbers.Compare(value.Number, limit.Number) <= 0 ? RouteStatus.Met : RouteStatus.Exceeded;
        return new(status, value.Number, limit.Number) { RowCitation = env.Probe.RowCitation };
    }

    private sealed record CompiledRequirement(Requirement Line, Compute? When, Compute Value, Compute Limit);
}
