using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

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
            Gathering.Sum => Sum(gathering, new(ForEachSource()), new(compiler.Plain.Compile(operand))),
            Gathering.Largest => Largest(ForEachSource()),
            Gathering.EverySource => OverSources(ForEachSource(), decidedBy: false),
            Gathering.SomeSource => OverSources(ForEachSource(), decidedBy: true),
            _ => OverPairs(operand, gathering.Kind == Gathering.SomePair, compiler),
        };
    }

    private static Compute Sum(BoundGathering sum, RadioSum terms, RadioSum plainTerms) =>
        (in env) =>
        {
            List<WorstMode>? worstModes = env.Step is null ? null : [];
            var total = terms.Total(env, plainTerms.WorstView(env.Frame), worstModes);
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

    private static Compute Largest(Compute figure)
    {
        GatherModes ofRadio = (in group, modes, _) =>
        {
            var largest = new Value(double.NegativeInfinity);
            foreach (var mode in modes)
            {
                largest = Larger(largest, figure(group with { Frame = mode }));
            }

            return new(largest);
        };
        return (in env) =>
        {
            var largest = new Value(double.NegativeInfinity);
            foreach (var radio in env.Frame.Radios)
            {
                largest = Larger(largest, radio.Gather(ofRadio, env).Value);
            }

            return largest;
        };
    }

    private static Value Larger(Value a, Value b)
    {
        if (a.IsAbsent || b.IsAbsent)
        {
            return Value.NeedingBoth(a, b);
        }

        return b.Number > a.Number ? b : a;
    }

    /// <param name="decidedBy">The value for one source that settles the whole: false for <c>every</c>, true for <c>some</c>.</param>
    private static Compute OverSources(Compute condition, bool decidedBy)
    {
        GatherModes ofRadio = (in group, modes, _) =>
        {
            var result = Value.Of(!decidedBy);
            for (var i = 0; i < modes.Length && !result.Is(decidedBy); i++)
            {
                result = Choices.Join(result, condition(group with { Frame = modes[i] }), decidedBy);
            }

            return new(result);
        };
        return (in env) =>
        {
            var radios = env.Frame.Radios;
            var result = Value.Of(!decidedBy);
            for (var i = 0; i < radios.Length && !result.Is(decidedBy); i++)
            {
                result = Choices.Join(result, radios[i].Gather(ofRadio, env).Value, decidedBy);
            }

            return result;
        };
    }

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

                result = Choices.Join(result, value, decidedBy);
                if (result.Is(decidedBy))
                {
                    break;
                }
            }

            return result;
        };
    }

    private static IEnumerable<SourcePair> PairsOf(Frame group)
    {
        for (var radio = 0; radio < group.Radios.Length; radio++)
        {
            foreach (var first in group.Radios[radio].Frames)
            {
                foreach (var second in group.Radios.Skip(radio + 1).SelectMany(later => later.Frames))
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
