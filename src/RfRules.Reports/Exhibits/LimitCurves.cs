using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Reports.Plots;

namespace RfRules.Reports.Exhibits;

/// <summary>Finds a route's limit across frequency by asking the rules, for each source as it is but for its frequency.</summary>
internal static class LimitCurves
{
    private const int MostCurves = 4;
    private const int StepsPerDecade = 24;

    // From 10 kHz to 1 THz.
    private static readonly double[] Frequencies =
    [
        .. Enumerable
            .Range(4 * StepsPerDecade, (8 * StepsPerDecade) + 1)
            .Select(step => Math.Pow(10, (double)step / StepsPerDecade)),
    ];

    /// <summary>Null if the rules have no frequency to plot against.</summary>
    public static Drawing? Plot(Ruleset ruleset, Route route, IReadOnlyList<UsedRoute> sources)
    {
        if (ruleset.Library.Facts.Swept is not { } swept || sources.Any(used => used.Finding.Frequency is null))
        {
            return null;
        }

        (double? Limit, ulong Path) At(Source source, double hertz)
        {
            try
            {
                var judge = ruleset.Compiled.Plain.Sources;
                var frame = judge.Open(source.With(swept, new(new(hertz), "", null)), new());
                return (judge.JudgeBy(frame, route).Limit, frame.Run.Path);
            }
            catch (RfRulesException)
            {
                return (null, 0);
            }
        }

        var curves = sources
            .GroupBy(used =>
                string.Join(
                    ' ',
                    Frequencies.Where((_, index) => index % 6 == 0).Select(hertz => At(used.Source.Source, hertz).Limit)
                )
            )
            .OrderByDescending(same => same.Max(used => used.Finding.Ratio))
            .Take(MostCurves)
            .Select(same => new Curve(
                [.. same.Select(used => used.Number).Distinct()],
                Runs(hertz => At(same.First().Source.Source, hertz), route)
            ))
            .ToList();
        var quantity = route.Unit.Symbol.Length == 0 ? "Value and limit" : $"Value and limit ({Market.Symbol(route.Unit)})";
        return LimitPlot.Draw(
            quantity,
            curves,
            [
                .. sources.Select(used => new Mark(
                    used.Number,
                    Wording.Megahertz.FromBase(used.Finding.Frequency!.Value),
                    route.Unit.FromBase(used.Finding.Value!.Value),
                    route.Unit.FromBase(used.Finding.Limit!.Value)
                )),
            ]
        );
    }

    // A corner or an end lies where two samples took different branches, and is found by halving.
    private static List<IReadOnlyList<(double, double)>> Runs(Func<double, (double? Limit, ulong Path)> at, Route route)
    {
        var samples = new List<(double Hertz, double? Limit, ulong Path)>();
        void Reach(double hertz)
        {
            var (limit, path) = at(hertz);
            while (samples is [.., var last] && last.Path != path && hertz > last.Hertz * 1.002)
            {
                Reach(Math.Sqrt(last.Hertz * hertz));
            }

            samples.Add((hertz, limit, path));
        }

        Array.ForEach(Frequencies, Reach);
        var runs = new List<List<(double, double)>> { new() };
        foreach (var (hertz, limit, _) in samples)
        {
            if (limit is null && runs[^1].Count > 0)
            {
                runs.Add([]);
            }

            if (limit is { } value)
            {
                runs[^1].Add((Wording.Megahertz.FromBase(hertz), route.Unit.FromBase(value)));
            }
        }

        return [.. runs.Where(run => run.Count > 1)];
    }
}
