using RfRules.Engine.Findings;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Reports.Text;

/// <summary>A decision for a terminal: the verdict, the sources, the sums, the reasons, and what to do next.</summary>
internal static class DecisionText
{
    public static string Render(Decision decision, Palette palette)
    {
        var page = new TextPage(palette).Headline(decision).Line();
        var shown = decision
            .Judged.SelectMany(source => source.Shown)
            .Where(step => !step.Value.IsAbsent)
            .Select(step => step.Provision!)
            .Distinct()
            .ToList();
        page.Table(
            [
                "Source",
                "Verdict",
                "Route",
                ColumnHeader.Right("MHz"),
                ColumnHeader.Right("Value"),
                ColumnHeader.Right("Limit"),
                "Unit",
                ColumnHeader.Right("Ratio"),
                ColumnHeader.Right("Margin dB"),
                .. shown.Select(figure => ColumnHeader.Right(Wording.Heading(figure))),
            ],
            decision.Judged.SelectMany(source => Rows(source, shown))
        );
        shown.ForEach(figure => page.Line($"({Wording.Heading(figure)}: the {figure.Title})"));
        foreach (var (index, group) in decision.GroupFindings.Index())
        {
            (index == 0 ? page.Line() : page).Line(
                $"Together: {group.Name}: ",
                new(Wording.Outcome(group.Conclusion), group.Conclusion.Verdict)
            );
            if (group.Ratio is not null)
            {
                page.Paragraph(
                    $"sum {Wording.Sum(group.Ratio)} (margin {Wording.Margin(group.Ratio)} dB) = {Wording.Terms(group)}",
                    "  ",
                    hang: 4
                );
            }
        }

        return page.Section("Reasons", Reasons(decision))
            .Section("Next", Wording.NextSteps(decision))
            .Remarks(decision)
            .ToString();
    }

    /// <summary>The markets side by side, and then each in full.</summary>
    public static string Render(IReadOnlyList<Decision> decisions, Palette palette)
    {
        static Cell Summary(Conclusion? conclusion, double? ratio, string? route) =>
            conclusion is null
                ? ""
                : new Cell(
                    $"{Wording.Outcome(conclusion)}{(ratio is null ? "" : $", {route} {Wording.Ratio(ratio)}")}",
                    conclusion.Verdict
                );
        var page = new TextPage(palette).Table(
            ["", .. decisions.Select(decision => decision.Ruleset.Name)],
            [
                [
                    decisions[0].Device.Name,
                    .. decisions.Select(decision => new Cell(
                        Outcome(decision) + (decision.Unverified.Count > 0 ? ", unverified" : ""),
                        decision.Verdict
                    )),
                ],
                .. decisions[0]
                    .SourceFindings.Index()
                    .Select(row =>
                        (Cell[])
                            [
                                "  " + row.Item.Source.Name,
                                .. decisions
                                    .Select(decision => decision.SourceFindings[row.Index])
                                    .Select(source => Summary(source.Conclusion, source.Route?.Ratio, source.Route?.Route.Name)),
                            ]
                    ),
                .. decisions
                    .SelectMany(decision => decision.GroupFindings)
                    .Select(group => group.Name)
                    .Distinct()
                    .Select(name =>
                        (Cell[])
                            [
                                "  " + name,
                                .. decisions
                                    .Select(decision => decision.GroupFindings.FirstOrDefault(group => group.Name == name))
                                    .Select(group => Summary(group?.Conclusion, group?.Ratio, "sum")),
                            ]
                    ),
            ]
        );
        return string.Join(
            "\n",
            decisions.Select(decision => Render(decision, palette)).Prepend(page.ToString()).Skip(decisions.Count == 1 ? 1 : 0)
        );
    }

    public static TextPage Remarks(this TextPage page, Decision decision) =>
        page.Section("Assumptions", Wording.Assumptions(decision)).Section("Warnings", decision.Said(NoteKind.Warning));

    /// <summary>The verdict, whatever unverified provision it rests on, and the rules that gave it.</summary>
    public static TextPage Headline(this TextPage page, Decision decision)
    {
        page.Line(new(Outcome(decision), decision.Verdict), $": {decision.Device.Name}");
        return (Wording.RestsOn(decision.Unverified) is { } caution ? page.Paragraph(caution, hang: 2) : page).Rules(
            decision.Ruleset
        );
    }

    public static TextPage Rules(this TextPage page, Ruleset ruleset) =>
        page.Line($"Under {ruleset.Name} ({ruleset.Outline.Title}), as of {ruleset.AsOf.Iso()}");

    private static string Outcome(Decision decision) =>
        Wording
            .Outcome(decision.Conclusion)
            .Replace(decision.Verdict.Word(), decision.Verdict.Word().ToUpperInvariant(), StringComparison.Ordinal);

    // A cap clears nothing, so it is never a passing source's route; but where its margin is the tighter, it gets a row.
    private static IEnumerable<RouteFinding> TighterCaps(SourceFinding source) =>
        source.Caps.Where(cap => cap != source.Route && !(cap.Ratio <= source.Route?.Ratio));

    private static IEnumerable<Cell[]> Rows(SourceFinding source, List<Provision> shown) =>
        [
            [
                .. Row(source.Label, new(Wording.Outcome(source.Conclusion), source.Conclusion.Verdict), source.Route),
                .. shown.Select(figure => Wording.Shown(source.Shown.First(step => step.Provision == figure))),
            ],
            .. TighterCaps(source).Select(cap => (Cell[])[.. Row("", "", cap), .. shown.Select(_ => "")]),
        ];

    private static Cell[] Row(string name, Cell verdict, RouteFinding? route)
    {
        var (value, limit) = route is null ? ("", "") : Wording.Figures(route);
        return
        [
            name,
            verdict,
            route?.Route.Name ?? "none",
            Wording.Frequency(route?.Frequency),
            value,
            limit,
            route?.Ratio is null ? "" : route.Route.Unit.Symbol,
            Wording.Ratio(route?.Ratio),
            Wording.Margin(route?.Ratio),
        ];
    }

    private static IEnumerable<string> Reasons(Decision decision)
    {
        var routes = decision.Judged.SelectMany(source =>
            source
                .Routes.Where(route =>
                    route == source.Route
                    || TighterCaps(source).Contains(route)
                    || (source.Conclusion.Verdict == Verdict.EvaluationRequired && route.Route.Kind != RouteKind.Cap)
                )
                .Select(route =>
                    (
                        source.Label,
                        Text: route.Status switch
                        {
                            RouteStatus.NotApplicable => $"{route.Route.Name} does not apply: {route.Reason}.",
                            _ =>
                                $"{route.Route.Name}, the {route.Route.Title}, is {Wording.Status(route)}{(route.Citation is null ? "" : $": {route.Citation}")}.",
                        }
                    )
                )
        );

        // A source's rule is worth a line only where its routes do not tell the verdict.
        var rules = decision
            .Judged.Where(source => source.Conclusion.Verdict != Verdict.Pass && source.Route is { Status: RouteStatus.Met, CannotClear: false })
            .Select(source => (Name: source.Label, source.Conclusion.Rule))
            .Concat(decision.GroupFindings.Select(group => (group.Name, group.Conclusion.Rule)))
            .Select(fired => (fired.Name, Text: $"{fired.Rule.Title}: {Wording.Authority(fired.Rule)}."));
        return Prose.SaidOnce([.. routes, .. rules], 4);
    }
}
