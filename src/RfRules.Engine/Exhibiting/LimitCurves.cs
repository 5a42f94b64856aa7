using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Language.Checking;

namespace RfRules.Engine.Exhibiting;

/// <param name="Limit">In base units.</param>
internal readonly record struct LimitPoint(double Hertz, double Limit);

/// <summary>A route's limit across frequency: runs of points, with a break where it has no value.</summary>
/// <param name="Sources">The numbers of the sources that share it.</param>
internal sealed record LimitCurve(IReadOnlyList<int> Sources, IReadOnlyList<IReadOnlyList<LimitPoint>> Runs);

/// <summary>Finds a route's limit across frequency by asking the rules, for each source as it is but for its frequency.</summary>
internal sealed class LimitCurves(Ruleset ruleset, Route route, Fact frequency)
{
    private const int MostCurves = 4;
    private const int StepsPerDecade = 24;
    private const int StepsBetweenComparisons = 6;
    private const double FinestStep = 1.002;

    // From 10 kHz to 1 THz.
    private static readonly double[] Frequencies =
    [
        .. Enumerable.Range(4 * StepsPerDecade, (8 * StepsPerDecade) + 1)
            .Select(step => Math.Pow(10, (double)step / StepsPerDecade)),
    ];

    /// <summary>Sources with the same limits share a curve. Only the curves with the worst ratios are given.</summary>
    public List<LimitCurve> For(IEnumerable<UsedRoute> uses)
    {
        var alike = uses.GroupBy(used => Fingerprint(used.Source.Source));
        var worst = alike.OrderByDescending(group => group.Max(used => used.Finding.Ratio)).Take(MostCurves);
        var curves = new List<LimitCurve>();
        foreach (var group in worst)
        {
            var numbers = group.Select(used => used.Number).Distinct().ToList();
            curves.Add(new LimitCurve(numbers, Runs(Samples(group.First().Source.Source))));
        }

        return curves;
    }

    private static List<List<LimitPoint>> Runs(List<Sample> samples)
    {
        List<List<LimitPoint>> runs = [[]];
        foreach (var sample in samples)
        {
            if (sample.Limit is { } limit)
            {
                runs[^1].Add(new LimitPoint(sample.Hertz, limit));
            }
            else
            {
                runs.Add([]);
            }
        }

        return runs.FindAll(run => run.Count > 1);
    }

    private string Fingerprint(Source source)
    {
        var compared = Frequencies.Where((_, index) => index % StepsBetweenComparisons == 0);
        return string.Join(' ', compared.Select(hertz => SampleAt(source, hertz).Limit));
    }

    private List<Sample> Samples(Source source)
    {
        var samples = new List<Sample>();
        foreach (var hertz in Frequencies)
        {
            Bisection.Reach(samples, SampleAt(source, hertz), (low, high) => Between(source, low, high));
        }

        return samples;
    }

    // A corner or an end lies where two samples took different branches.
    private Sample? Between(Source source, Sample low, Sample high)
    {
        var hasEdge = low.Path != high.Path && high.Hertz > low.Hertz * FinestStep;
        return hasEdge ? SampleAt(source, Math.Sqrt(low.Hertz * high.Hertz)) : null;
    }

    private Sample SampleAt(Source source, double hertz)
    {
        try
        {
            var judge = ruleset.Compiled.Plain.Sources;
            var frame = judge.Open(source.With(frequency, new FactValue(new Value(hertz), "", null)), new());
            var limit = judge.JudgeBy(frame, route).Limit;
            return new Sample(hertz, limit, frame.Path);
        }
        catch (RfRulesException)
        {
            return new Sample(hertz, Limit: null, Path: 0);
        }
    }

    /// <param name="Path">Stands for the branches that the rules took.</param>
    private readonly record struct Sample(double Hertz, double? Limit, ulong Path);
}
