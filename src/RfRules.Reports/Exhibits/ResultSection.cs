using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;

namespace RfRules.Reports.Exhibits;

/// <summary>Each source's quantities, and its figures under the route that decided it.</summary>
internal static class ResultSection
{
    private const int Digits = 5;

    public static void Write(Outline outline, Market market)
    {
        outline.Section("Results");
        outline.Say(
            market.Decision.SourceFindings.Any(source => source.Parts.Count > 0)
                ? "Where a provision begins or ends inside a band, the band is cut there. Each part is judged on its own, and its source takes the gravest verdict."
                : null
        );
        var sources = market.Decision.Judged.ToList();
        var routeSteps = market.Used.ToLookup(used => used.Source.Label, used => used.Finding.Step!);
        var quantities = sources.ToDictionary(
            source => source.Label,
            source =>
                Step.Reachable(routeSteps[source.Label])
                    .Where(step => step.Provision is Formula { ReportedAs: not null })
                    .Concat(source.Shown)
                    .Concat(
                        routeSteps[source.Label]
                            .SelectMany(ProvisionSections.Conditions)
                            .SelectMany(condition => condition.Children)
                            .Where(step => step is { Provision: Formula { Parameters: [] }, Type.Kind: TypeKind.Number })
                    )
                    .Where(step => !step.Value.IsAbsent)
                    .ToList()
        );
        var columns = quantities
            .Values.SelectMany(steps => steps)
            .Select(step => (Formula)step.Provision!)
            .Distinct()
            .OrderBy(formula => formula.Slot)
            .ToList();
        outline.Table(
            "The quantities that follow from the inputs.",
            [">No.", "Source", .. columns.Select(formula => ">" + Prose.Capital(formula.Title))],
            (columns.Count > 0 ? sources : []).Select(source => new TableRow([
                .. market.Naming(source),
                .. columns
                    .Select(formula => quantities[source.Label].Find(step => step.Provision == formula))
                    .Select(step =>
                        step is null
                            ? ""
                            : Market.Derived(
                                Market.Typeset(
                                    ((Formula)step.Provision!).IsShown
                                        ? Wording.Shown(step)
                                        : Display.Show(step.Value, step.Type, step.Unit, Digits)
                                ),
                                step
                            )
                    ),
            ]))
        );
        foreach (var same in market.Used.GroupBy(used => used.Finding.Route).OrderBy(same => same.Key.Index))
        {
            var unit = same.Key.Unit.Symbol.Length == 0 ? "" : $" ({Market.Symbol(same.Key.Unit)})";
            outline.Table(
                $"{Prose.Capital(same.Key.Title)}, at each source's worst frequency.",
                [">No.", "Source", ">Frequency (MHz)", $">Value{unit}", $">Limit{unit}", ">Ratio", ">Margin (dB)", "Result"],
                same.Select(used => Row(market, used))
            );
            if (same.Key.Kind != RouteKind.Cap && LimitCurves.Plot(market.Decision.Ruleset, same.Key, [.. same]) is { } plot)
            {
                outline.Figure(
                    plot,
                    $"{Prose.Capital(same.Key.Title)}: the limit against frequency, and the sources by their numbers."
                );
            }
        }

        // The tables above tell the verdict of a source only where one route settles it.
        var unsettled = sources.Where(source => source.Conclusion.Verdict != Verdict.Pass).ToList();
        outline.Table(
            "The sources that do not pass.",
            [">No.", "Source", "Verdict", "Why"],
            unsettled.Select(source => new TableRow([.. market.Naming(source), Market.Verdict(source.Conclusion), Why(market, source)]))
        );
        outline.Say(
            unsettled.Count == 0 ? $"{(market.Decision.SourceFindings.Count == 1 ? "The source passes" : "Every source passes")} on its own." : null
        );
    }

    private static TableRow Row(Market market, UsedRoute used)
    {
        var (route, (value, limit)) = (used.Finding, Wording.Figures(used.Finding, Digits));
        var figures = ProvisionSections
            .Tests(route.Step!)
            .First(test => test.Value.Value.Number == route.Value && test.Limit.Value.Number == route.Limit);
        var isMet = route is { Status: RouteStatus.Met, CannotClear: false };
        return new([
            .. market.Naming(used.Source),
            Wording.Frequency(route.Frequency),
            Market.Derived(value, figures.Value),
            Market.Derived(limit, figures.Limit),
            new(Wording.Ratio(route.Ratio, Digits), Derivation: () => new Explainer().Explain(route, used.Source)),
            new(Wording.Margin(route.Ratio), Derivation: () => new Explainer(depth: 1).Explain(route, used.Source)),
            new(
                Wording.Status(route),
                isMet ? Verdict.Pass
                    : used.Source.Conclusion.Verdict == Verdict.Fail ? Verdict.Fail
                    : Verdict.EvaluationRequired
            ),
        ]);
    }

    private static string Why(Market market, SourceFinding source) =>
        string.Join(
            "\n",
            source
                .Routes.Where(route => route.Route.Kind != RouteKind.Cap || route.Status != RouteStatus.NotApplicable)
                .Where(route => source.Conclusion.Verdict != Verdict.Fail || route == source.Route)
                .Select(route =>
                    $"{Prose.Capital(route.Route.Title)}: "
                    + route.Status switch
                    {
                        RouteStatus.NotApplicable => $"does not apply; {Market.Typeset(route.Reason!)}",
                        RouteStatus.Undetermined => $"needs the {market.InWords(route.Absence!.Missing)}",
                        _ when route.CannotClear => $"met, but cannot clear it: {Market.Typeset(route.Reason!)}",
                        _ => $"{route.Status.Word()}, at a ratio of {Wording.Ratio(route.Ratio)}",
                    }
                )
                .Prepend($"{source.Conclusion.Rule.Title}.")
        );
}
