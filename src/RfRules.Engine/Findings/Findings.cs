using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Findings;

/// <summary>What an inference rule concluded when it fired.</summary>
internal sealed record Conclusion(InferenceRule Rule, Verdict Verdict, Basis? Basis)
{
    /// <summary>Its place among the firings of its evaluation, from 1.</summary>
    public int Firing { get; init; }

    /// <summary>The facts that an incomplete verdict waits for, by source or group.</summary>
    public IReadOnlyList<(string Subject, string Fact)> Missing { get; init; } = [];

    public string? Advice { get; init; }

    /// <summary>Higher for what is further from an exempt pass.</summary>
    public int Gravity =>
        Verdict switch
        {
            Verdict.Fail => 4,
            Verdict.EvaluationRequired => 3,
            Verdict.Incomplete => 2,
            _ => Basis == RfRules.Basis.Compliant ? 1 : 0,
        };

    /// <summary>In a traced evaluation, the rules of earlier steps, which did not hold, and then its own.</summary>
    public IReadOnlyList<(InferenceRule Rule, Step? Condition)> Tried { get; init; } = [];
}

/// <param name="Route">The route that gave the verdict, or else the nearest miss.</param>
/// <param name="Shown">The figures that the rules mark as shown, in a traced evaluation.</param>
internal sealed record SourceFinding(
    Source Source,
    Conclusion Conclusion,
    RouteFinding? Route,
    IReadOnlyList<RouteFinding> Routes,
    int Copies,
    IReadOnlyList<Step> Shown
)
{
    /// <summary>Its band, whether stated or supplied; of a part, the part's.</summary>
    public Band? Band { get; init; }

    /// <summary>The source's name; of a part, with its range.</summary>
    public string Label { get; init; } = Source.Name;

    /// <summary>The parts of its band, lowest first; empty if it was judged whole.</summary>
    public IReadOnlyList<SourceFinding> Parts { get; init; } = [];

    /// <summary>What was judged: its parts, or else itself.</summary>
    public IReadOnlyList<SourceFinding> Judged => Parts.Count > 0 ? Parts : [this];

    /// <summary>A source has the findings of its gravest part, and each shown figure from the part where it is strictest.</summary>
    public static SourceFinding Of(IReadOnlyList<SourceFinding> parts)
    {
        if (parts is [var whole])
        {
            return whole;
        }

        var gravest = parts
            .OrderByDescending(part => part.Conclusion.Gravity)
            .ThenByDescending(part => part.Route?.Ratio)
            .First();
        return gravest with
        {
            Label = gravest.Source.Name,
            Parts = parts,
            Band = new(parts[0].Band?.Low ?? Value.None, parts[^1].Band?.High ?? Value.None),
            Shown =
            [
                .. gravest.Shown.Select(
                    (_, index) => parts.Select(part => part.Shown[index]).OrderByDescending(Strictness).First()
                ),
            ],
        };
    }

    /// <summary>How it fares by a route, in the part where that route has its worst ratio.</summary>
    public RouteFinding WorstBy(Route route) =>
        Judged.Select(part => part.Routes[route.Index]).OrderByDescending(found => found.Ratio).First();

    /// <summary>The routes with figures that are required together with its own.</summary>
    public IEnumerable<RouteFinding> AlsoRequired => Route is null ? [] : RequiredWith(Route.Route);

    /// <summary>The other routes with figures that must hold together with this one.</summary>
    public IEnumerable<RouteFinding> RequiredWith(Route route)
    {
        var leader = Routes.Select(finding => finding.Route).FirstOrDefault(other => other.Companions.Contains(route)) ?? route;
        var others = leader.Companions.Prepend(leader).Where(other => other != route);
        return others.Select(other => Routes[other.Index]).Where(finding => finding.Ratio is not null);
    }

    /// <summary>The caps that it was held to.</summary>
    public IEnumerable<RouteFinding> Caps => Routes.Where(route => route.Route.Kind == RouteKind.Cap && route.Ratio is not null);

    // A figure that one part lacks is not shown for the whole.
    private static double Strictness(Step figure)
    {
        if (figure.Value.IsAbsent)
        {
            return double.PositiveInfinity;
        }

        return figure.Provision is Formula { IsShownRoundedDown: true } ? -figure.Value.Number : figure.Value.Number;
    }
}

/// <summary>A radio's worst mode, and what one copy of it adds to a sum.</summary>
internal sealed record Term(SourceFinding Source, double Each)
{
    public double Total => Each * Source.Copies;

    /// <summary>The route whose ratio it is; null where the rules derive it otherwise.</summary>
    public RouteFinding? Route => Source.Routes.Prepend(Source.Route).FirstOrDefault(route => route?.Ratio == Each);
}

/// <summary>One of the sums of a group whose routes are required together.</summary>
internal sealed record JointSum(double Ratio, IReadOnlyList<Term> Terms)
{
    /// <summary>The names of the routes that give its terms.</summary>
    public IEnumerable<string> Routes => Terms.Select(term => term.Route?.Route.Name).OfType<string>().Distinct();
}

/// <param name="Modes">Those of each of its radios.</param>
internal sealed record GroupFinding(string Name, SourceFinding[][] Modes, Conclusion Conclusion)
{
    public IReadOnlyList<string> Radios => Array.ConvertAll(Modes, modes => modes[0].Source.Radio);

    public IEnumerable<SourceFinding> Sources => Modes.SelectMany(modes => modes);

    /// <summary>Null, and <see cref="Terms"/> empty, where some source has no term.</summary>
    public double? Ratio { get; init; }

    public IReadOnlyList<Term> Terms { get; init; } = [];

    public Step? Sum { get; init; }

    /// <summary>Where several sums must all hold, each of them, the worst included; otherwise none.</summary>
    public IReadOnlyList<JointSum> Sums { get; init; } = [];

    /// <summary>The sources for whose sake there is no sum.</summary>
    public IReadOnlyList<string> Termless { get; init; } = [];
}
