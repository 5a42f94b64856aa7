using RfRules.Engine.Exhibiting;
using RfRules.Language.Text;
using RfRules.Reports.Exhibits;

namespace RfRules;

/// <summary>One route's limit against frequency, as the exhibit draws it, with the sources marked by their numbers.</summary>
public sealed class Plot
{
    private Plot(string title, string svg)
    {
        Title = title;
        Svg = svg;
    }

    /// <summary>The route's name in words.</summary>
    public string Title { get; }

    /// <summary>An SVG document that needs no other file. The first source is number 1.</summary>
    public string Svg { get; }

    /// <summary>One for each route that bears on the verdict and has a limit that depends on a frequency.</summary>
    public static IReadOnlyList<Plot> Of(Decision decision)
    {
        ArgumentNullException.ThrowIfNull(decision);
        var used = UsedRoute.In(decision);
        var plots = new List<Plot>();
        foreach (var (route, curves) in ExhibitFigures.CurvesOf(decision.Ruleset, used).OrderBy(entry => entry.Key.Index))
        {
            var title = Prose.Capital(route.Title);
            var drawing = RoutePlot.Draw(route, curves, used.Where(use => use.Route == route));
            plots.Add(new(title, Reports.Html.Svg.Alone(drawing, title)));
        }

        return plots;
    }
}
