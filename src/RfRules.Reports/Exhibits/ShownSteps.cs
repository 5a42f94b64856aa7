using RfRules.Engine.Exhibiting;
using RfRules.Engine.Tracing;
using RfRules.Language;

namespace RfRules.Reports.Exhibits;

/// <summary>One comparison of a route: a value against its limit.</summary>
internal sealed record RouteTest(Step Value, Step Limit);

/// <summary>Picks from a trace the steps that an exhibit shows.</summary>
internal static class ShownSteps
{
    public static IEnumerable<Step> Conditions(UsedRoute used) =>
        used.Step.Children.Where(step => step.Name == RouteStepNames.AppliesWhen);

    /// <summary>The route's tests that have both figures.</summary>
    public static IEnumerable<RouteTest> Tests(UsedRoute used)
    {
        var figures = used.Step.Children.Where(step => step.Kind == StepKind.Figure);
        var tests = figures.Chunk(2).Select(pair => new RouteTest(pair[0], pair[1]));
        return tests.Where(test => !test.Value.Value.IsAbsent && !test.Limit.Value.IsAbsent);
    }

    /// <summary>The steps that the tests and the sums show, each after those that it is made of.</summary>
    public static List<Step> Derivations(ExhibitPart part)
    {
        var seen = new HashSet<Step>();
        var ordered = new List<Step>();
        foreach (var root in Roots(part))
        {
            AddWithParts(root, seen, ordered);
        }

        return ordered;
    }

    // The worst ratio comes first, since a formula is worked only for the first source that uses it.
    private static List<Step> Roots(ExhibitPart part)
    {
        var worstFirst = part.UsedRoutes.OrderByDescending(used => used.Finding.Ratio).ToList();
        var capsLast = worstFirst.OrderBy(used => used.Route.Kind == RouteKind.Cap);
        var roots = new List<Step>();
        foreach (var test in capsLast.SelectMany(Tests))
        {
            roots.Add(test.Value);
            roots.Add(test.Limit);
        }

        // A term that is no route's ratio has a formula of its own.
        var groups = part.Decision.GroupFindings.Where(group => group.Terms.Any(term => term.Route is null));
        roots.AddRange(groups.SelectMany(group => group.Sum?.Children ?? []));
        roots.AddRange(worstFirst.SelectMany(Conditions));
        roots.AddRange(worstFirst.SelectMany(used => used.Finding.Clearances));
        return roots;
    }

    private static void AddWithParts(Step step, HashSet<Step> seen, List<Step> ordered)
    {
        if (!seen.Add(step))
        {
            return;
        }

        foreach (var named in TakenBranch.NamedSteps(step))
        {
            AddWithParts(named, seen, ordered);
        }

        ordered.Add(step);
    }
}
