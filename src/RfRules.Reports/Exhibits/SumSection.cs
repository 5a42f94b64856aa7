using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;
using RfRules.Reports.Plots;

namespace RfRules.Reports.Exhibits;

/// <summary>The sums of the radios that transmit together.</summary>
internal static class SumSection
{
    private const int BarsInAPlot = 12;

    public static void Write(DocumentBuilder document, ExhibitPart market)
    {
        document.Section("Simultaneous transmission");
        var groups = market.Decision.GroupFindings;
        document.Say(
            groups.Count == 0
                ? "No two radios transmit together, so there is no sum."
                : "The modes of one radio are never on at once, so each radio adds its worst mode, times the number of identical modules. The limit of a sum is 1."
        );
        foreach (var (index, group) in groups.Index())
        {
            var name = FormattableString.Invariant($"Group {index + 1}");
            document.Table(
                $"{name}: {DocumentBuilder.Short(group.Name, 300)}.",
                ["Radio", ColumnHeader.Right("No."), "Worst mode", "Term from", ColumnHeader.Right("Each"), ColumnHeader.Right("Modules"), ColumnHeader.Right("Term")],
                group.Terms.Count == 0
                    ? []
                    :
                    [
                        .. group.Terms.Select(term => new TableRow([
                            DocumentBuilder.Short(term.Source.Source.Radio),
                            .. market.Naming(term.Source),
                            term.Route?.Route.Title ?? "see the method",
                            term.Source.Copies > 1 ? Wording.Sum(term.Each) : "",
                            term.Source.Copies > 1 ? Prose.Count(term.Source.Copies) : "",
                            term.Route is { } route
                                ? new(Wording.Sum(term.Total), Derivation: () => new Explainer().Explain(route, term.Source))
                                : ExhibitPart.Derived(
                                    Wording.Sum(term.Total),
                                    group.Sum?.Children.Find(step => step.Subject == term.Source.Label)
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
                ? $"There is no sum, since there is no term for {DocumentBuilder.Short(Prose.Some(group.Termless, 8), 600)}."
                : $"The sum is {Wording.Sum(group.Ratio)}, a margin of {Wording.Margin(group.Ratio)} dB.";
            document.Say(
                $"{name}{(group.Terms.Count == 0 ? $" ({DocumentBuilder.Short(group.Name, 300)})" : "")}: {Wording.Outcome(group.Conclusion)}. {group.Conclusion.Rule.Title}. {sum}"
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
            document.Figure(
                SumPlot.Draw(some),
                "Each group's sum against 1. A term that is wide enough shows its source's number."
            );
        }
    }
}
