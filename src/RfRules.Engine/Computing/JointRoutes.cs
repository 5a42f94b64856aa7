using RfRules.Engine.Findings;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Makes routes that are <c>required with</c> one another count as one, and gives each of them a sum of its own.</summary>
/// <param name="leaders">The routes that have companions; at least one.</param>
internal sealed class JointRoutes(List<Route> leaders, int slots)
{
    private readonly int sums = 1 + leaders.Max(leader => leader.Companions.Count);

    /// <summary>The findings as formulas read them: in each leader's place, the worst of it and its companions.</summary>
    public RouteFinding[] Counted(RouteFinding[] own)
    {
        var counted = (RouteFinding[])own.Clone();
        foreach (var leader in leaders.Where(leader => own[leader.Index].Status != RouteStatus.NotApplicable))
        {
            counted[leader.Index] = Members(leader).Select(route => own[route.Index]).OrderByDescending(Gravity).First();
        }

        return counted;
    }

    /// <summary>None of them clears a source unless all do. A companion that sets this source no limit is no obstacle.</summary>
    public void WithholdClearance(RouteFinding[] own)
    {
        foreach (var leader in leaders)
        {
            var members = Members(leader).Select(route => own[route.Index]).ToList();
            if (members.Find(IsObstacle) is not { } obstacle)
            {
                continue;
            }

            var state = obstacle.CannotClear ? "cannot" : $"is {obstacle.Status.Word()}";
            var reason = $"the {obstacle.Route.Title} must clear it too, and {state}";
            foreach (var member in members.Where(member => member is { Status: RouteStatus.Met, CannotClear: false }))
            {
                own[member.Route.Index] = member with { CannotClear = true, Reason = reason };
            }
        }
    }

    /// <summary>The judged source once for each sum: by the leaders, by their first companions, and so on.</summary>
    public Frame[] ViewsOf(Frame source) => [.. Enumerable.Range(0, sums).Select(position => View(source, position))];

    private static IEnumerable<Route> Members(Route leader) => leader.Companions.Prepend(leader);

    private static double Gravity(RouteFinding finding) =>
        finding.Status switch
        {
            RouteStatus.NotApplicable => -1,
            RouteStatus.Undetermined => Math.BitIncrement(1),
            _ => finding.Ratio ?? 0,
        };

    private static bool IsObstacle(RouteFinding finding)
    {
        var setsNoLimit = finding is { Route.IsCompanion: true, Status: RouteStatus.NotApplicable, Edges.Count: 0 };
        return !setsNoLimit && (finding.Status != RouteStatus.Met || finding.CannotClear);
    }

    // Where the companion sets no limit, the source adds the leader's ratio, so that it is left out of no sum.
    private static RouteFinding Summed(RouteFinding[] own, Route leader, int position)
    {
        var leading = own[leader.Index];
        var member = own[(Members(leader).ElementAtOrDefault(position) ?? leader).Index];
        return leading.Status == RouteStatus.NotApplicable || member.Status == RouteStatus.NotApplicable ? leading : member;
    }

    private Frame View(Frame source, int position)
    {
        var own = (RouteFinding[])source.Routes.Clone();
        var counted = (RouteFinding[])source.Routes.Clone();
        foreach (var leader in leaders)
        {
            var summed = Summed(source.Routes, leader, position);
            counted[leader.Index] = summed;

            // A measurement is the floor of a term only in its own sum.
            foreach (var other in Members(leader).Where(route => route != summed.Route && own[route.Index].IsMeasured))
            {
                own[other.Index] = own[other.Index] with { IsMeasured = false };
            }
        }

        return new(source.Run, source.Name, source.Facts, slots, source.Band, source.Pins)
        {
            Place = source.Place,
            Copies = source.Copies,
            Routes = own,
            Counted = counted,
        };
    }
}
