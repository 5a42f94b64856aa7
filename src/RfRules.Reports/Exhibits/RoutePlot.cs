using RfRules.Engine.Exhibiting;
using RfRules.Language.Checking;
using RfRules.Language.Units;
using RfRules.Reports.Documents;
using RfRules.Reports.Plots;

namespace RfRules.Reports.Exhibits;

/// <summary>Plots a route's limit curves and its sources, in megahertz and the route's own unit.</summary>
internal static class RoutePlot
{
    public static Drawing Draw(Route route, IEnumerable<LimitCurve> curves, IEnumerable<UsedRoute> uses)
    {
        var unit = route.Unit;
        var marks = new List<Mark>();
        foreach (var used in uses)
        {
            if (used.Finding.Frequency is { } hertz)
            {
                var megahertz = Wording.Megahertz.FromBase(hertz);
                marks.Add(new Mark(used.Number, megahertz, unit.FromBase(used.Value), unit.FromBase(used.Limit)));
            }
        }

        var quantity = Typography.WithUnit("Value and limit", unit);
        return LimitPlot.Draw(quantity, [.. curves.Select(curve => InUnit(curve, unit))], marks);
    }

    private static Curve InUnit(LimitCurve curve, Unit unit)
    {
        PlotPoint Converted(LimitPoint point) => new(Wording.Megahertz.FromBase(point.Hertz), unit.FromBase(point.Limit));
        return new Curve(curve.Sources, [.. curve.Runs.Select(run => run.Select(Converted).ToList())]);
    }
}
