using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;
using RfRules.Reports.Plots;

namespace RfRules.Reports.Exhibits;

/// <summary>The exhibit's figures: the inputs, each source's results, and the sums.</summary>
internal static class ResultSections
{
    private const int FactsInATable = 6;
    private const int BarsInAPlot = 12;
    private const int Digits = 5;

    public static void Inputs(Outline outline, Market market)
    {
        outline.Section("Inputs");
        var (device, sources) = (market.Decision.Device, market.Decision.Sources);
        string Stated(SourceFinding source, Fact fact) =>
            Outline.Short(
                source.Source.Facts[fact.Index] is { } value ? Shown(fact, value)
                : fact.IsRange && source.Band is var (low, high) ? $"{Wording.Frequency(low)}–{Wording.Frequency(high)} MHz"
                : ""
            );
        var facts = device
            .Catalog.All.Where(fact =>
                !(fact.OnDevice && fact.Kind == FactKind.Text) && sources.Any(source => Stated(source, fact).Length > 0)
            )
            .ToLookup(fact =>
                fact.OnDevice
                || (
                    sources.Count > 1
                    && fact.Kind is not (FactKind.Power or FactKind.Gain or FactKind.Frequency)
                    && sources.DistinctBy(source => Stated(source, fact)).Count() == 1
                )
            );
        static string Title(Fact fact) => Prose.Capital(fact.Kind == FactKind.Flag ? fact.Name : fact.Title);
        foreach (var (index, some) in facts[false].Chunk(FactsInATable).DefaultIfEmpty([]).Index())
        {
            outline.Table(
                index == 0 ? "The sources, as stated." : "The sources, continued.",
                [
                    ">No.",
                    "Source",
                    "Radio",
                    .. some.Select(fact =>
                        (fact.Units.Count > 0 && !fact.IsList && fact.Kind != FactKind.Position ? ">" : "") + Title(fact)
                    ),
                ],
                sources.Select(source => new TableRow([
                    .. market.Naming(source),
                    index == 0 && sources.Any(other => other.Source.Radio != other.Source.Name)
                        ? Outline.Short(source.Source.Radio)
                        : "",
                    .. some.Select(fact => Stated(source, fact)),
                ]))
            );
        }

        outline.Say(
            facts[true].Any()
                ? $"For all sources: {string.Join("; ", facts[true].Select(fact => $"{(fact.Kind == FactKind.Flag ? fact.Name : fact.Title)} {Stated(sources[0], fact)}"))}."
                : null
        );
    }

    public static void Results(Outline outline, Market market)
    {
        outline.Section("Results");
        var sources = market.Decision.Sources;
        var quantities = sources.ToDictionary(
            source => source.Source.Name,
            source =>
                Step.Reachable(market.Used.Where(used => used.Source == source).Select(used => used.Finding.Step))
                    .Where(step => step.Provision is Formula { ReportedAs: not null })
                    .Concat(source.Shown)
                    .Concat(
                        market
                            .Used.Where(used => used.Source == source)
                            .SelectMany(used => ProvisionSections.Conditions(used.Finding.Step!))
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
                    .Select(formula => quantities[source.Source.Name].Find(step => step.Provision == formula))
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
            unsettled.Select(source => new TableRow([.. market.Naming(source), Market.Verdict(source.Conclusion), Why(source)]))
        );
        outline.Say(
            unsettled.Count == 0 ? $"{(sources.Count == 1 ? "The source passes" : "Every source passes")} on its own." : null
        );
    }

    public static void Sums(Outline outline, Market market)
    {
        outline.Section("Simultaneous transmission");
        var groups = market.Decision.Groups;
        outline.Say(
            groups.Count == 0
                ? "No two radios transmit together, so there is no sum."
                : "The modes of one radio are never on at once, so each radio adds its worst mode, times the number of identical modules. The limit of a sum is 1."
        );
        foreach (var (index, group) in groups.Index())
        {
            var name = FormattableString.Invariant($"Group {index + 1}");
            outline.Table(
                $"{name}: {Outline.Short(group.Name, 300)}.",
                ["Radio", ">No.", "Worst mode", "Term from", ">Each", ">Modules", ">Term"],
                group.Terms.Count == 0
                    ? []
                    :
                    [
                        .. group.Terms.Select(term => new TableRow([
                            Outline.Short(term.Source.Source.Radio),
                            .. market.Naming(term.Source),
                            term.Route?.Route.Name ?? "see the method",
                            term.Source.Copies > 1 ? Wording.Sum(term.Each) : "",
                            term.Source.Copies > 1 ? Prose.Count(term.Source.Copies) : "",
                            term.Route is { } route
                                ? new(Wording.Sum(term.Total), Derivation: () => new Explainer().Explain(route, term.Source))
                                : Market.Derived(
                                    Wording.Sum(term.Total),
                                    group.Sum?.Children.Find(step => step.Subject == term.Source.Source.Name)
                                ),
                        ])),
                        new(
                            [
                                new("Sum") { IsStrong = true },
                                "",
                                "",
                                "",
                                "",
                                "",
                                new(Wording.Sum(group.Ratio), Derivation: () => new Explainer(depth: 2).Explain(group.Sum!))
                                {
                                    IsStrong = true,
                                },
                            ],
                            IsMarked: true
                        ),
                    ]
            );
            var sum = group.Ratio is null
                ? $"There is no sum, since there is no term for {Outline.Short(Prose.Some(group.Termless, 8), 600)}."
                : $"The sum is {Wording.Sum(group.Ratio)}, a margin of {Wording.Margin(group.Ratio)} dB.";
            outline.Say(
                $"{name}{(group.Terms.Count == 0 ? $" ({Outline.Short(group.Name, 300)})" : "")}: {Wording.Outcome(group.Conclusion)}. {group.Conclusion.Rule.Title}. {sum}"
            );
        }

        var bars = groups
            .Index()
            .Where(group => group.Item.Ratio is not null)
            .Select(group => new Bar(
                FormattableString.Invariant($"Group {group.Index + 1}"),
                [.. group.Item.Terms.Select(term => (market.Number(term.Source), term.Total))],
                group.Item.Ratio!.Value
            ));
        foreach (var some in bars.Chunk(BarsInAPlot))
        {
            outline.Figure(
                SumPlot.Draw(some),
                "Each group's sum against 1. A term that is wide enough shows its source's number."
            );
        }
    }

    // As typed where that stands alone; otherwise in the fact's unit, as when a header gave the unit or one cell held two facts.
    private static string Shown(Fact fact, Engine.Facts.FactValue value)
    {
        var typed = value.Typed.Trim();
        var standsAlone =
            fact.Units.Count > 0
            && fact.Units.Any(unit => unit.Symbol.Length > 0 && typed.EndsWith(" " + unit.Symbol, StringComparison.Ordinal))
            && !typed.AsSpan().ContainsAny("±+@<≤");
        return Market.Typeset(
            standsAlone ? typed
            : value.High is { } high ? $"{Numbers.Show(fact.Unit.FromBase(value.Value.Number), 9)}–{fact.Unit.Show(high, 9)}"
            : Display.Show(value.Value, fact.Type, fact.Unit, digits: 7)
        );
    }

    private static TableRow Row(Market market, UsedRoute used)
    {
        var (route, (value, limit)) = (used.Finding, Wording.Figures(used.Finding, Digits));
        var figures = route
            .Step!.Children.Where(step => step.Kind == StepKind.Figure)
            .Chunk(2)
            .First(test => test[0].Value.Number == route.Value && test[1].Value.Number == route.Limit);
        var isMet = route.Status == RouteStatus.Met;
        return new([
            .. market.Naming(used.Source),
            Wording.Frequency(route.Frequency),
            Market.Derived(value, figures[0]),
            Market.Derived(limit, figures[1]),
            new(Wording.Ratio(route.Ratio, Digits), Derivation: () => new Explainer().Explain(route, used.Source)),
            new(Wording.Margin(route.Ratio), Derivation: () => new Explainer(depth: 1).Explain(route, used.Source)),
            new(
                route.Status.Word(),
                isMet ? Verdict.Pass
                    : used.Source.Conclusion.Verdict == Verdict.Fail ? Verdict.Fail
                    : Verdict.EvaluationRequired
            ),
        ]);
    }

    private static string Why(SourceFinding source) =>
        string.Join(
            "\n",
            source
                .Routes.Where(route => route.Route.Kind != RouteKind.Cap || route.Status != RouteStatus.NotApplicable)
                .Where(route => source.Conclusion.Verdict != Verdict.Fail || route == source.Route)
                .Select(route =>
                    $"{route.Route.Name}: "
                    + route.Status switch
                    {
                        RouteStatus.NotApplicable => $"does not apply; {Market.Typeset(route.Reason!)}",
                        RouteStatus.Undetermined => $"needs the {Prose.List(route.Absence!.Missing)}",
                        _ => $"{route.Status.Word()}, at a ratio of {Wording.Ratio(route.Ratio)}",
                    }
                )
                .Prepend($"{source.Conclusion.Rule.Title}.")
        );
}
