using RfRules.Engine.Computing;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Inference;

/// <summary>Works out the sum that a rule reports for a group, term by term.</summary>
/// <param name="term">The rule's <c>sums</c> line; null if it has none.</param>
internal sealed class GroupSum(BoundExpression? term, Compiler compiler)
{
    private readonly BoundGathering? sum = term is null ? null : new(term.Span, Gathering.Sum, term);
    private readonly Compute? each = term is null ? null : compiler.Plain.Compile(term);

    public GroupFinding Find(Frame group, List<JudgedSource[]> radios, Conclusion conclusion)
    {
        var names = radios.ConvertAll(modes => modes[0].Finding.Source.Radio);
        var sources = new List<SourceFinding>();
        foreach (var modes in radios)
        {
            sources.AddRange(Array.ConvertAll(modes, mode => mode.Finding));
        }

        var withoutSum = new GroupFinding(group.Name, names, sources, conclusion, null, []);
        if (sum is null || each is null)
        {
            return withoutSum;
        }

        var worstModes = new List<WorstMode>(radios.Count);
        var total = Gatherings.Sum(group.Whole, each, worstModes, Gatherings.WorstView(group, each));
        if (total.IsAbsent)
        {
            var termless = group.Sources.Where(source => each(source.Whole).IsAbsent);
            return withoutSum with { Termless = [.. termless.Select(source => source.Name)] };
        }

        return withoutSum with
        {
            Ratio = Numbers.Equal(total.Number, 1) ? 1 : Arithmetic.Finite(total.Number, sum, group.Whole).Number,
            Terms = TermsOf(worstModes, radios),
            Sums = EverySum(group, radios, each),
            Sum = compiler.Traces ? Trace(group, sum) : null,
        };
    }

    /// <summary>Null where it has none.</summary>
    public double? Total(Frame group)
    {
        var total = each is null ? Facts.Value.None : Gatherings.Sum(group.Whole, each, null, Gatherings.WorstView(group, each));
        return total.IsAbsent ? null : total.Number;
    }

    private static List<Term> TermsOf(List<WorstMode> worstModes, List<JudgedSource[]> radios) =>
        [.. worstModes.Zip(radios, (worst, modes) => new Term(modes[worst.Index].Finding, worst.Each))];

    // Sums that come out alike, as those of exemptions do, are one sum.
    private static List<JointSum> EverySum(Frame group, List<JudgedSource[]> radios, Compute each)
    {
        var sums = new List<JointSum>();
        for (var view = 0; view < group.Radios[0][0].Views.Length; view++)
        {
            var worstModes = new List<WorstMode>(radios.Count);
            var total = Gatherings.Sum(group.Whole, each, worstModes, view).Number;
            var terms = TermsOf(worstModes, radios);
            if (!sums.Exists(other => other.Terms.Select(term => term.Each).SequenceEqual(terms.Select(term => term.Each))))
            {
                sums.Add(new(Numbers.Equal(total, 1) ? 1 : total, terms));
            }
        }

        return sums.Count > 1 ? sums : [];
    }

    private Step Trace(Frame group, BoundGathering formula)
    {
        var step = new Step(StepKind.Formula, group.Name, "sum") { Formula = formula, Type = RuleType.Plain };
        group.Whole.Record(step, compiler.Compile(formula));
        return step;
    }
}
