using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Reports.Explaining;

/// <summary>Lays a decision's trace out as a tree, from the verdict down to the input.</summary>
/// <param name="only">The one source to explain, with the groups that it is in; null for all.</param>
internal sealed class Explainer(string? only = null, int depth = int.MaxValue)
{
    private readonly StepExplainer steps = new(depth);

    /// <summary>Under the device stand its sources, its groups and its own rule, in the order that their rules fired.</summary>
    public Node Explain(Decision decision)
    {
        var sources = decision
            .Judged.Where(source => only is null || source.Source.Name == only)
            .Select(source => (source.Conclusion.Firing, Explain: (Func<int, Node>)(level => Explain(source, level))));
        var groups = decision
            .GroupFindings.Where(group => only is null || group.Sources.Any(source => source.Source.Name == only))
            .Select(group => (group.Conclusion.Firing, Explain: (Func<int, Node>)(level => Explain(group, level))));
        return steps.Branch(
            Subject("device", decision.Device.Name, decision.Conclusion),
            0,
            sources.Concat(groups).OrderBy(part => part.Firing).Select(part => part.Explain).Concat(Rules(decision.Conclusion))
        );
    }

    public Node Explain(RouteFinding route, SourceFinding source, int level = 0)
    {
        var (value, limit) = Wording.Figures(route, Numbers.UsualDigits);
        var unit = route.Route.Unit;
        var at = route.Frequency is null
            ? ""
            : $", at {Wording.Frequency(route.Frequency)} MHz{(source.Band?.IsRange == true ? ", the worst frequency of the band" : "")}";
        var node = Of(route.Route, "route", $"route {route.Route.Name} ({route.Route.Title})", Wording.Status(route)) with
        {
            Detail = route.Status switch
            {
                RouteStatus.NotApplicable => $"ruled out: {route.Reason}",
                RouteStatus.Undetermined => $"it needs the {Prose.List(route.Absence!.Missing)}",
                _ =>
                    $"{unit.Label(value)} {(route.Status == RouteStatus.Met ? "<=" : ">")} {unit.Label(limit)}: ratio {Wording.Sum(route.Ratio)}, margin {Wording.Margin(route.Ratio)} dB{at}{(route.CannotClear ? $"; {route.Reason}" : "")}",
            },
            Citations = route.RowCitation is { } own ? [own, .. route.Route.Citations] : route.Route.Citations,
        };

        // Of a route that was ruled out, the conditions that held say nothing; nor do the tests that set this source no limit.
        var tried = route.Step!.Children;
        var idle = tried
            .Index()
            .Where(test => route.Ratio is not null && test.Item is { Name: "limit", Value: { IsAbsent: true, IsUnknown: false } })
            .SelectMany(limit => tried.Take(limit.Index + 1).TakeLast(3).Where(step => step.Name != "applies when"))
            .ToList();
        var shown =
            route.Status == RouteStatus.NotApplicable && tried is [.., { Kind: StepKind.Condition, Name: not "when" } failed]
                ? [failed]
                : tried.Except(idle).Where(step => step.Name != "when" || !step.Value.IsFalse);
        return steps.Branch(node, level, shown.Concat(route.Clearances).Select(Explaining));
    }

    public Node Explain(Step step) => steps.Explain(step, 0, only);

    private static Node Subject(string kind, string name, Conclusion conclusion) =>
        new(kind, name, $"{kind} {name}", Wording.Outcome(conclusion))
        {
            Tone = conclusion.Verdict,
            Detail =
                conclusion.Missing.Count == 0
                    ? null
                    : $"it needs {Prose.Some([.. conclusion.Missing.Select(missing => $"the {missing.Fact} of {missing.Subject}")], 8)}",
        };

    private static Node Of(Provision provision, string kind, string label, string result) =>
        new(kind, provision.Name, label, result)
        {
            Citations = provision.Citations,
            Readings = [.. provision.Readings],
            Rule = provision.Syntax.Name.Span.ToString(),
        };

    private Func<int, Node> Explaining(Step step) => level => steps.Explain(step, level, only);

    private Node Explain(SourceFinding source, int level) =>
        steps.Branch(
            Subject("source", source.Label, source.Conclusion),
            level,
            [
                .. source
                    .Routes.OrderBy(route => route != source.Route)
                    .Select(route => (Func<int, Node>)(below => Explain(route, source, below))),
                .. Rules(source.Conclusion),
                .. source.Shown.Where(step => !step.Value.IsAbsent).Select(Explaining),
            ]
        );

    private Node Explain(GroupFinding group, int level) =>
        steps.Branch(
            Subject("group", group.Name, group.Conclusion) is var node && group.Ratio is null
                ? node
                : node with
                {
                    Detail = $"sum {Wording.Sum(group.Ratio)} = {Wording.Terms(group)}",
                },
            level,
            Rules(group.Conclusion)
        );

    private IEnumerable<Func<int, Node>> Rules(Conclusion conclusion) =>
        conclusion.Tried.Select(tried =>
            (Func<int, Node>)(
                level =>
                {
                    var (rule, fired) = (tried.Rule, tried.Rule == conclusion.Rule);
                    var result =
                        fired ? FormattableString.Invariant($"fired (firing {conclusion.Firing})")
                        : tried.Condition?.Value.IsUnknown == true ? "cannot be decided"
                        : "does not hold";
                    var node = Of(rule, "rule", $"step {Numbers.Show(rule.Step)}, {rule.Name} ({rule.Title})", result) with
                    {
                        Readings = fired ? [.. rule.Readings] : [],
                    };
                    return tried.Condition is { } condition
                        ? steps.Branch(StepExplainer.Worked(node, condition), level, condition.Children.Select(Explaining))
                        : node with
                        {
                            Formula = "otherwise",
                        };
                }
            )
        );
}
