using RfRules.Engine.Exhibiting;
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

    public static void Write(DocumentBuilder document, ExhibitPart market)
    {
        document.Section("Results");
        document.Say(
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
        document.Table(
            "The quantities that follow from the inputs.",
            [ColumnHeader.Right("No."), "Source", .. columns.Select(formula => ColumnHeader.Right(Prose.Capital(formula.Title)))],
            (columns.Count > 0 ? sources : []).Select(source => new TableRow([
                .. market.Naming(source),
                .. columns
                    .Select(formula => quantities[source.Label].Find(step => step.Provision == formula))
                    .Select(step =>
                        step is null
                            ? ""
                            : ExhibitPart.Derived(
                                ExhibitPart.Typeset(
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
            var unit = same.Key.Unit.Symbol.Length == 0 ? "" : $" ({ExhibitPart.Symbol(same.Key.Unit)})";
            document.Table(
                $"{Prose.Capital(same.Key.Title)}, at each source's worst frequency.",
                [ColumnHeader.Right("No."), "Source", ColumnHeader.Right("Frequency (MHz)"), ColumnHeader.Right($"Value{unit}"), ColumnHeader.Right($"Limit{unit}"), ColumnHeader.Right("Ratio"), ColumnHeader.Right("Margin (dB)"), "Result"],
                same.Select(used => Row(market, used))
            );
            if (market.Figures.Curves.TryGetValue(same.Key, out var curves))
            {
                document.Figure(
                    RoutePlot.Draw(same.Key, curves, same),
                    $"{Prose.Capital(same.Key.Title)}: the limit against frequency, and the sources by their numbers."
                );
            }
        }

        // The tables above tell the verdict of a source only where one route settles it.
        var unsettled = sources.Where(source => source.Conclusion.Verdict != Verdict.Pass).ToList();
        document.Table(
            "The sources that do not pass.",
            [ColumnHeader.Right("No."), "Source", "Verdict", "Why"],
            unsettled.Select(source => new TableRow([.. market.Naming(source), ExhibitPart.Verdict(source.Conclusion), Why(market, source)]))
        );
        document.Say(
            unsettled.Count == 0 ? $"{(market.Decision.SourceFindings.Count == 1 ? "The source passes" : "Every source passes")} on its own." : null
        );
    }

    private static TableRow Row(ExhibitPart market, UsedRoute used)
    {
        var (route, (value, limit)) = (used.Finding, Wording.Figures(used.Finding, Digits));
        var figures = ProvisionSections
            .Tests(route.Step!)
            .First(test => test.Value.Value.Number == route.Value && test.Limit.Value.Number == route.Limit);
        var isMet = route is { Status: RouteStatus.Met, CannotClear: false };
        return new([
            .. market.Naming(used.Source),
            Wording.Frequency(route.Frequency),
            ExhibitPart.Derived(value, figures.Value),
            ExhibitPart.Derived(limit, figures.Limit),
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

    private static string Why(ExhibitPart market, SourceFinding source) =>
        string.Join(
            "\n",
            source
                .Routes.Where(route => route.Route.Kind != RouteKind.Cap || route.Status != RouteStatus.NotApplicable)
                .Where(route => source.Conclusion.Verdict != Verdict.Fail || route == source.Route)
                .Select(route =>
                    $"{Prose.Capital(route.Route.Title)}: "
                    + route.Status switch
                    {
                        RouteStatus.NotApplicable => $"does not apply; {ExhibitPart.Typeset(route.Reason!)}",
                        RouteStatus.Undetermined => $"needs the {market.InWords(route.Absence!.Missing)}",
                        _ when route.CannotClear => $"met, but cannot clear it: {ExhibitPart.Typeset(route.Reason!)}",
                        _ => $"{route.Status.Word()}, at a ratio of {Wording.Ratio(route.Ratio)}",
                    }
                )
                .Prepend($"{source.Conclusion.Rule.Title}.")
        );
}
