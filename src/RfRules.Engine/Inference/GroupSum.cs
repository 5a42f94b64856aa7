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
        var total = Gatherings.Sum(group.Whole, each, worstModes);
        if (total.IsAbsent)
        {
            var termless = group.Sources.Where(source => each(source.Whole).IsAbsent);
            return withoutSum with { Termless = [.. termless.Select(source => source.Name)] };
        }

        return withoutSum with
        {
            Ratio = Numbers.Equal(total.Number, 1) ? 1 : Arithmetic.Finite(total.Number, sum, group.Whole).Number,
            Terms = [.. worstModes.Zip(radios, (worst, modes) => new Term(modes[worst.Index].Finding, worst.Each))],
            Sum = compiler.Traces ? Trace(group, sum) : null,
        };
    }

    private Step Trace(Frame group, BoundGathering formula)
    {
        var step = new Step(StepKind.Formula, group.Name, "sum") { Formula = formula, Type = RuleType.Plain };
        group.Whole.Record(step, compiler.Compile(formula));
        return step;
    }
}
