using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;

namespace RfRules.Engine.Computing;

/// <summary>A compiled formula.</summary>
internal delegate Value Compute(in Env env);

/// <summary>Where a formula is computed. It never changes: a formula that computes a part of itself elsewhere passes on a copy.</summary>
/// <param name="Frame">The source, group or device whose facts it reads.</param>
/// <param name="Probe">The frequency at which it reads them.</param>
internal readonly record struct Env(Frame Frame, Probe Probe)
{
    /// <summary>The parameters of the definition that is being computed, and then its <c>where</c>s.</summary>
    public Value[] Arguments { get; init; } = [];

    /// <summary>The step being recorded, while tracing.</summary>
    public Step? Step { get; init; }

    /// <summary>Set inside <c>every pair</c> and <c>some pair</c>.</summary>
    public SourcePair? Pair { get; init; }

    /// <summary>The step being recorded, for a formula that was compiled to trace.</summary>
    public Step Trace => Step ?? throw new InvalidOperationException("A traced formula was computed outside any step.");

    /// <summary>Computes into a step, which becomes a child of the one being recorded.</summary>
    public Value Record(Step step, Compute compute)
    {
        Step?.Add(step);
        step.Value = compute(this with { Step = step });
        return step.Value;
    }
}

/// <summary>Two sources in different radios of a group.</summary>
internal sealed record SourcePair(Frame First, Frame Second);
