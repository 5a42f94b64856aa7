using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Compiles what is computed across a band, or over the sources or the pairs of a group.</summary>
internal static class Gatherings
{
    private const int MostPairsTraced = 200;

    public static Compute Compile(BoundGathering gathering, Compiler compiler)
    {
        var operand = gathering.Operands[0];
        return gathering.Kind switch
        {
            Gathering.Highest or Gathering.Lowest => AcrossBand(operand, gathering.Kind == Gathering.Highest ? 1 : -1, compiler),
            Gathering.First or Gathering.Second when compiler.Compile(operand) is var compute => frame =>
                For(gathering.Kind == Gathering.First ? frame.Pair.First : frame.Pair.Second, frame, compute),
            Gathering.Sum => Sum(gathering, compiler),
            Gathering.Largest => Largest(compiler.CompileStep(operand, "", StepKind.Member)),
            Gathering.EverySource
            or Gathering.SomeSource when compiler.CompileStep(operand, "", StepKind.Member) is var condition => frame =>
                Decide(
                    frame.Radios.SelectMany(modes => modes).Select(source => For(source, frame, condition)),
                    gathering.Kind == Gathering.SomeSource
                ),
            _ => OverPairs(operand, gathering.Kind == Gathering.SomePair, compiler),
        };
    }

    /// <summary>Adds each radio's worst mode, times its copies, so that no combination of modes is ever listed.</summary>
    public static Value Sum(Frame group, Compute term, List<(Frame Source, double Term)>? worstModes)
    {
        var total = new Value(0);
        foreach (var modes in group.Radios)
        {
            (Frame Source, double Term) worst = (modes[0], double.NegativeInfinity);
            foreach (var mode in modes)
            {
                var value = For(mode, group, term);
                total = value.IsAbsent ? Value.NeedingBoth(total, value) : total;
                worst = value.Number * mode.Copies > worst.Term * worst.Source.Copies ? (mode, value.Number) : worst;
            }

            total = total.IsAbsent ? total : new(total.Number + (worst.Term * worst.Source.Copies));
            worstModes?.Add(worst);
        }

        return total;
    }

    private static Value For(Frame member, Frame group, Compute compute)
    {
        member.Step = group.Step;
        var value = member.Apart(compute);
        member.Step = null;
        return value;
    }

    private static Compute Sum(BoundGathering sum, Compiler compiler)
    {
        var term = compiler.CompileStep(sum.Operands[0], "", StepKind.Member);
        return frame =>
        {
            var terms = compiler.Traces ? new List<(Frame Source, double Term)>() : null;
            var total = Sum(frame, term, terms);
            if (terms is not null && !total.IsAbsent)
            {
                frame.Step!.Terms[sum] = [.. terms.Select(worst => (worst.Term, worst.Source.Copies))];
            }

            return total.IsAbsent ? total : Arithmetic.Finite(total.Number, sum, frame);
        };
    }

    private static Compute Largest(Compute figure) =>
        frame =>
        {
            var largest = new Value(double.NegativeInfinity);
            foreach (var source in frame.Radios.SelectMany(modes => modes))
            {
                var value = For(source, frame, figure);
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

    private static Value Decide(IEnumerable<Value> conditions, bool decidedBy)
    {
        var result = Value.Of(!decidedBy);
        foreach (var condition in conditions)
        {
            if (!condition.IsAbsent && condition.IsTrue == decidedBy)
            {
                return condition;
            }

            result = Arithmetic.Undecided(result, condition, decidedBy);
        }

        return result;
    }

    private static Compute OverPairs(BoundExpression operand, bool decidedBy, Compiler compiler)
    {
        var (plain, traced) = (compiler.Plain.Compile(operand), compiler.Compile(operand));
        return frame =>
        {
            var pairs =
                from index in Enumerable.Range(0, frame.Radios.Length)
                from first in frame.Radios[index]
                from second in frame.Radios.Skip(index + 1).SelectMany(modes => modes)
                select (first, second);
            return Decide(
                pairs.Select(
                    (pair, number) =>
                    {
                        frame.Pair = pair;
                        var value = plain(frame);

                        // Pairs grow as the square of the sources, so past a point only the one that decides is traced.
                        return compiler.Traces && (number < MostPairsTraced || (!value.IsAbsent && value.IsTrue == decidedBy))
                            ? frame.Record(
                                new(StepKind.Member, $"{pair.first.Name} with {pair.second.Name}", "")
                                {
                                    Formula = operand,
                                    Type = operand.Type,
                                },
                                traced
                            )
                            : value;
                    }
                ),
                decidedBy
            );
        };
    }

    private static Compute AcrossBand(BoundExpression operand, int sign, Compiler compiler)
    {
        var (plain, compute) = (compiler.Plain.Compile(operand), compiler.Compile(operand));
        var isTheBand = operand is BoundReference { Target: FactDefinition { Fact.IsRange: true } };
        Func<Frame, double> score = frame =>
            plain(frame) is { IsAbsent: false } value ? sign * value.Number : double.PositiveInfinity;
        Compute search = frame =>
        {
            var before = frame.Tuning;
            if (isTheBand)
            {
                frame.Tune(sign > 0 ? frame.Band.High : frame.Band.Low);
            }
            else
            {
                BandSearch.TuneToWorst(frame, score);
            }

            var value = compute(frame);
            frame.Tuning = before;
            return value;
        };
        return frame => frame.Apart(search);
    }
}
