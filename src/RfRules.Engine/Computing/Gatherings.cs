using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>A radio's worst mode, and what one copy of it adds to a sum.</summary>
internal readonly record struct WorstMode(int Index, double Each, int Copies)
{
    public double Total => Each * Copies;
}

/// <summary>Compiles what is computed across a band, or over the sources or the pairs of a group.</summary>
internal static class Gatherings
{
    // Pairs grow as the square of the sources, so past a point only the one that decides is traced.
    private const int MostPairsTraced = 200;

    public static Compute Compile(BoundGathering gathering, Compiler compiler)
    {
        var operand = gathering.Operands[0];
        Compute ForEachSource() => compiler.CompileStep(operand, "", StepKind.Member);
        return gathering.Kind switch
        {
            Gathering.Highest => AcrossBand(operand, 1, compiler),
            Gathering.Lowest => AcrossBand(operand, -1, compiler),
            Gathering.First => OfPair(compiler.Compile(operand), pair => pair.First),
            Gathering.Second => OfPair(compiler.Compile(operand), pair => pair.Second),
            Gathering.Sum => Sum(gathering, ForEachSource(), compiler.Plain.Compile(operand)),
            Gathering.Largest => Largest(ForEachSource()),
            Gathering.EverySource => OverSources(ForEachSource(), decidedBy: false),
            Gathering.SomeSource => OverSources(ForEachSource(), decidedBy: true),
            _ => OverPairs(operand, gathering.Kind == Gathering.SomePair, compiler),
        };
    }

    /// <summary>Adds each radio's worst mode, times its copies, so that no combination of modes is ever listed.</summary>
    /// <param name="worstModes">Takes one for each radio.</param>
    /// <param name="view">Which of the sources' <see cref="Frame.Views"/> is summed; null for the sources themselves.</param>
    public static Value Sum(in Env group, Compute term, List<WorstMode>? worstModes, int? view)
    {
        var total = 0.0;
        var absence = Value.Of(true);
        foreach (var modes in group.Frame.Radios)
        {
            var worst = new WorstMode(0, double.NegativeInfinity, 1);
            for (var i = 0; i < modes.Length; i++)
            {
                var value = term(group with { Frame = view is { } index ? modes[i].Views[index] : modes[i] });
                if (value.IsAbsent)
                {
                    absence = Value.NeedingBoth(absence, value);
                }
                else if (value.Number * modes[i].Copies > worst.Total)
                {
                    worst = new(i, value.Number, modes[i].Copies);
                }
            }

            total += worst.Total;
            worstModes?.Add(worst);
        }

        return absence.IsAbsent ? absence : new(total);
    }

    /// <summary>Where routes are required together, the view with the greatest sum, or with none. Otherwise null.</summary>
    public static int? WorstView(Frame group, Compute plainTerm)
    {
        int? worst = null;
        var greatest = double.NegativeInfinity;
        for (var view = 0; view < group.Radios[0][0].Views.Length; view++)
        {
            var total = Sum(group.Whole, plainTerm, null, view);
            var size = total.IsAbsent ? double.PositiveInfinity : total.Number;
            if (size > greatest)
            {
                worst = view;
                greatest = size;
            }
        }

        return worst;
    }

    private static Compute Sum(BoundGathering sum, Compute term, Compute plainTerm) =>
        (in env) =>
        {
            List<WorstMode>? worstModes = env.Step is null ? null : [];
            var total = Sum(env, term, worstModes, WorstView(env.Frame, plainTerm));
            if (total.IsAbsent)
            {
                return total;
            }

            if (worstModes is not null)
            {
                env.Trace.Terms[sum] = worstModes.ConvertAll(worst => (worst.Each, worst.Copies));
            }

            return Arithmetic.Finite(total.Number, sum, env);
        };

    private static Compute Largest(Compute figure) =>
        (in env) =>
        {
            var largest = new Value(double.NegativeInfinity);
            foreach (var source in env.Frame.Sources)
            {
                var value = figure(env with { Frame = source });
                if (value.IsAbsent || largest.IsAbsent)
                {
                    largest = Value.NeedingBoth(largest, value);
                }
                else if (value.Number > largest.Number)
                {
                    largest = value;
                }
            }

            return largest;
        };

    /// <param name="decidedBy">The value for one source that settles the whole: false for <c>every</c>, true for <c>some</c>.</param>
    private static Compute OverSources(Compute condition, bool decidedBy) =>
        (in env) =>
        {
            var result = Value.Of(!decidedBy);
            foreach (var modes in env.Frame.Radios)
            {
                foreach (var source in modes)
                {
                    var value = condition(env with { Frame = source });
                    if (value.Is(decidedBy))
                    {
                        return value;
                    }

                    result = Choices.Undecided(result, value, decidedBy);
                }
            }

            return result;
        };

    private static Compute OverPairs(BoundExpression operand, bool decidedBy, Compiler compiler)
    {
        var plain = compiler.Plain.Compile(operand);
        var traced = compiler.Compile(operand);
        return (in env) =>
        {
            var result = Value.Of(!decidedBy);
            foreach (var (number, pair) in PairsOf(env.Frame).Index())
            {
                var value = plain(env with { Pair = pair, Step = null });
                if (compiler.Traces && (number < MostPairsTraced || value.Is(decidedBy)))
                {
                    var step = Step.Of(operand, StepKind.Member, $"{pair.First.Name} with {pair.Second.Name}", "");
                    (env with { Pair = pair }).Record(step, traced);
                }

                if (value.Is(decidedBy))
                {
                    return value;
                }

                result = Choices.Undecided(result, value, decidedBy);
            }

            return result;
        };
    }

    private static IEnumerable<SourcePair> PairsOf(Frame group)
    {
        for (var radio = 0; radio < group.Radios.Length; radio++)
        {
            foreach (var first in group.Radios[radio])
            {
                foreach (var second in group.Radios.Skip(radio + 1).SelectMany(modes => modes))
                {
                    yield return new(first, second);
                }
            }
        }
    }

    private static Compute OfPair(Compute compute, Func<SourcePair, Frame> member) =>
        (in env) => env.Pair is { } pair ? compute(env with { Frame = member(pair) }) : Value.None;

    /// <param name="sign">1 for the highest value across the band, and -1 for the lowest.</param>
    private static Compute AcrossBand(BoundExpression operand, int sign, Compiler compiler)
    {
        var plain = compiler.Plain.Compile(operand);
        var compute = compiler.Compile(operand);
        var isTheBandItself = operand is BoundReference { Target: FactDefinition { Fact.IsRange: true } };

        // A frequency at which there is no value is the worst of all, so that the absence is not overlooked.
        Score score = (in env) =>
        {
            var value = plain(env);
            return value.IsAbsent ? double.PositiveInfinity : sign * value.Number;
        };
        return (in env) =>
        {
            var frame = env.Frame;
            var end = sign > 0 ? frame.Band.High : frame.Band.Low;
            var probe = new Probe(isTheBandItself || !frame.Band.IsRange ? end : BandSearch.Of(frame, score).Worst);
            var value = compute(env with { Probe = probe });
            frame.Whole.Probe.Follow(probe.Path);
            return value;
        };
    }
}
