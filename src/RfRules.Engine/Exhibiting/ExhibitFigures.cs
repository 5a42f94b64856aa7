using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Exhibiting;

/// <summary>A traced decision, and all else that an exhibit of it shows and that takes the rules to work out.</summary>
/// <param name="Curves">For each used route that can be plotted against frequency.</param>
/// <param name="Limits">Null for an incomplete verdict.</param>
/// <param name="Statements">The paragraphs for the user manual.</param>
internal sealed record ExhibitFigures(
    Decision Decision,
    IReadOnlyList<UsedRoute> UsedRoutes,
    IReadOnlyDictionary<Route, IReadOnlyList<LimitCurve>> Curves,
    DeviceLimits? Limits,
    IReadOnlyList<string> Statements)
{
    public static List<ExhibitFigures> Of(IEnumerable<Decision> decisions) => [.. decisions.Select(Of)];

    public static ExhibitFigures Of(Decision decision)
    {
        var usedRoutes = UsedRoute.In(decision);
        var curves = CurvesOf(decision.Ruleset, usedRoutes);
        var limits = decision.Verdict == Verdict.Incomplete ? null : DeviceLimits.Of(decision);
        var statements = decision.Ruleset.Decider.Statements(decision.Device, trace: null, limits?.CommonSeparation);
        return new ExhibitFigures(decision, usedRoutes, curves, limits, statements);
    }

    public static Dictionary<Route, IReadOnlyList<LimitCurve>> CurvesOf(Ruleset ruleset, List<UsedRoute> usedRoutes)
    {
        var curves = new Dictionary<Route, IReadOnlyList<LimitCurve>>();
        if (ruleset.Library.Facts.Swept is not { } frequency)
        {
            return curves;
        }

        foreach (var uses in usedRoutes.GroupBy(used => used.Route))
        {
            var route = uses.Key;
            if (route.Kind != RouteKind.Cap && uses.All(used => used.Finding.Frequency is not null))
            {
                curves[route] = new LimitCurves(ruleset, route, frequency).For(uses);
            }
        }

        return curves;
    }
}
