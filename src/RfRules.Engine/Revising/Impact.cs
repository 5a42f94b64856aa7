using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Revising;

/// <summary>Finds which of a revision's changes turned a device's verdict, by comparing its two traces.</summary>
internal sealed class Impact(IReadOnlyList<Change> changes)
{
    private readonly Dictionary<Provision, Change> byProvision = changes
        .SelectMany(change => new[] { change.Before, change.After }.OfType<Provision>().Select(provision => (provision, change)))
        .ToDictionary();

    /// <summary>Both decisions must be traced, and be about the same device.</summary>
    public List<Change> Responsible(Decision before, Decision after)
    {
        var sources = before
            .SourceFindings.Zip(after.SourceFindings)
            .Where(pair => pair.First.Conclusion.Verdict != pair.Second.Conclusion.Verdict)
            .ToList();
        var groups = before
            .GroupFindings.Join(after.GroupFindings, group => group.Name, group => group.Name, (old, current) => (First: old, Second: current))
            .Where(pair => sources.Count == 0 && pair.First.Conclusion.Verdict != pair.Second.Conclusion.Verdict)
            .ToList();
        List<(Conclusion Before, Conclusion After)> turned =
        [
            .. sources.Select(pair => (pair.First.Conclusion, pair.Second.Conclusion)),
            .. groups.Select(pair => (pair.First.Conclusion, pair.Second.Conclusion)),
        ];
        List<Change> found =
        [
            .. sources.SelectMany(pair => Routes(pair.First, pair.Second, pair.First.Route, pair.Second.Route)),
            .. groups.SelectMany(pair =>
                pair.First.Terms.Concat(pair.Second.Terms)
                    .Where(term => term.Route is not null)
                    .SelectMany(term =>
                        Routes(
                            before.SourceFindings.First(source => source.Source.Name == term.Source.Source.Name),
                            after.SourceFindings.First(source => source.Source.Name == term.Source.Source.Name),
                            term.Route
                        )
                    )
            ),
            .. groups.SelectMany(pair => Differing(Conditions(pair.First.Conclusion), Conditions(pair.Second.Conclusion))),
            .. Changed(turned.SelectMany(pair => new[] { pair.Before.Rule, pair.After.Rule })).Where(IsRewritten),
        ];

        // Where no figure moved, it is the inference itself that changed.
        var conclusions = turned.DefaultIfEmpty((Before: before.Conclusion, After: after.Conclusion)).ToList();
        List<Change> Inferred() =>
            [
                .. conclusions.SelectMany(pair =>
                    Changed([pair.Before.Rule, pair.After.Rule])
                        .Concat(Differing(Conditions(pair.Before), Conditions(pair.After)))
                ),
            ];
        IEnumerable<Change> Tried() =>
            Changed(conclusions.SelectMany(pair => pair.Before.Tried.Concat(pair.After.Tried)).Select(tried => tried.Rule));
        return
        [
            .. (
                found.Count > 0 ? found
                : Inferred() is { Count: > 0 } inferred ? inferred
                : Tried()
            ).Distinct(),
        ];
    }

    private static IEnumerable<Step?> Conditions(Conclusion conclusion) => conclusion.Tried.Select(tried => tried.Condition);

    private static bool IsRewritten(Change change) =>
        change.Parts.Any(part => part.Part is not ("title" or "cite" or "reading" or "warn" or "assume" or "advise"));

    private IEnumerable<Change> Changed(IEnumerable<Provision?> provisions) =>
        provisions.OfType<Provision>().Select(provision => byProvision.GetValueOrDefault(provision)).OfType<Change>();

    // A route that only one side has is responsible as a whole; one that both have, by its own changes and by what moved beneath it.
    private IEnumerable<Change> Routes(SourceFinding before, SourceFinding after, params RouteFinding?[] deciding) =>
        deciding
            .OfType<RouteFinding>()
            .Select(route => route.Route.Name)
            .Distinct()
            .SelectMany(name =>
                (
                    before.Routes.FirstOrDefault(route => route.Route.Name == name),
                    after.Routes.FirstOrDefault(route => route.Route.Name == name)
                ) switch
                {
                    ({ } old, { } current)
                        when old.Status == current.Status && Numbers.Equal(old.Ratio ?? 0, current.Ratio ?? 0) => [],
                    ({ } old, { } current) => Differing([old.Step], [current.Step]).ToList() is { Count: > 0 } beneath
                        ? Changed([current.Route]).Where(IsRewritten).Concat(beneath)
                        : Changed([current.Route]),
                    var (old, current) => Changed([old?.Route, current?.Route]),
                }
            );

    private IEnumerable<Change> Differing(IEnumerable<Step?> before, IEnumerable<Step?> after)
    {
        static ILookup<(string, string), Step> Named(IEnumerable<Step?> roots) =>
            Step.Reachable(roots).Where(step => step.Provision is Definition).ToLookup(step => (step.Subject, step.Name));
        var (old, current) = (Named(before), Named(after));
        return Changed(
            current
                .Where(steps =>
                    old.Contains(steps.Key) && !steps.All(step => old[steps.Key].Any(other => step.Value.IsSameAs(other.Value)))
                )
                .Select(steps => steps.First().Provision)
        );
    }
}
