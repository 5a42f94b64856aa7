using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;

namespace RfRules.Engine.Computing;

/// <summary>Compiles what asks about a source's routes, or about the conclusions of an earlier stage.</summary>
internal static class EarlierFindings
{
    public static Compute Compile(BoundConclusionTest test) =>
        test.Basis is { } basis
            ? (in env) => Value.Of(env.Frame.Outcomes.Include(basis))
            : (in env) => Value.Of(env.Frame.Outcomes.Include(test.Verdict));

    public static Compute Compile(BoundRoutes test)
    {
        int[] indexes = [.. test.Routes.Select(route => route.Index)];
        if (test.Status is null)
        {
            return (in env) => Figure(env.Frame.RoutesFor(test), indexes, test);
        }

        return (in env) => Value.Of(AnyMatches(env.Frame.RoutesFor(test), indexes, test));
    }

    private static bool AnyMatches(RouteFinding[] routes, int[] indexes, BoundRoutes test)
    {
        foreach (var index in indexes)
        {
            if (routes[index].Matches(test))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The figure of the route with the lowest ratio, or the highest. With none, it is unknown if some route lacks a fact.</summary>
    private static Value Figure(RouteFinding[] routes, int[] indexes, BoundRoutes test)
    {
        RouteFinding? best = null;
        var absence = Value.None;
        foreach (var index in indexes)
        {
            var route = routes[index];
            if (route.Absence is { } missing)
            {
                absence = Value.NeedingEither(absence, new(missing));
            }
            else if (route.Ratio is not null && route.Matches(test) && (best is null || Outranks(route, best, test)))
            {
                best = route;
            }
        }

        var figure = test.Figure switch
        {
            RouteFigure.Value => best?.Value,
            RouteFigure.Limit => best?.Limit,
            _ => best?.Ratio,
        };
        return figure is { } number ? new(number) : absence;
    }

    private static bool Outranks(RouteFinding route, RouteFinding other, BoundRoutes test) =>
        test.TakesHighest ? route.Ratio > other.Ratio : route.Ratio < other.Ratio;
}
