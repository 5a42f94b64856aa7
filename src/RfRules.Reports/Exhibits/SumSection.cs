using RfRules.Engine.Findings;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;
using RfRules.Reports.Plots;
using static RfRules.Reports.Documents.Typography;

namespace RfRules.Reports.Exhibits;

/// <summary>The sums of the radios that transmit together.</summary>
internal static class SumSection
{
    private const int BarsInAPlot = 12;
    private const int LongestGroupName = 300;

    private const string Introduction =
        "The modes of one radio are never on at once, so each radio adds its worst mode, "
        + "times the number of identical modules. The limit of a sum is 1.";

    private static readonly ColumnHeader[] Headers =
    [
        "Radio",
        ColumnHeader.Right("No."),
        "Worst mode",
        "Term from",
        ColumnHeader.Right("Each"),
        ColumnHeader.Right("Modules"),
        ColumnHeader.Right("Term"),
    ];

    public static void Add(DocumentBuilder document, ExhibitPart part)
    {
        document.Section("Simultaneous transmission");
        var groups = part.Decision.GroupFindings;
        document.Paragraph(groups.Count == 0 ? "No two radios transmit together, so there is no sum." : Introduction);
        var bars = new List<Bar>();
        foreach (var (index, group) in groups.Index())
        {
            var label = FormattableString.Invariant($"Group {index + 1}");
            AddGroup(document, part, group, label);
            if (group.Ratio is { } sum)
            {
                bars.Add(new Bar(label, [.. group.Terms.Select(term => (part.Number(term.Source), term.Total))], sum));
            }
        }

        foreach (var some in bars.Chunk(BarsInAPlot))
        {
            document.Figure(
                SumPlot.Draw(some),
                "Each group's sum against 1. A term that is wide enough shows its source's number."
            );
        }
    }

    private static void AddGroup(DocumentBuilder document, ExhibitPart part, GroupFinding group, string label)
    {
        var name = Shorten(group.Name, LongestGroupName);
        var verdict = $"{Wording.Outcome(group.Conclusion)}. {group.Conclusion.Rule.Title}. {SumSentence(group)}";
        if (group.Terms.Count == 0)
        {
            document.Paragraph($"{label} ({name}): {verdict}");
            return;
        }

        var terms = group.Terms.Select(term => TermRow(part, group, term));
        document.Table($"{label}: {name}.", Headers, terms.Append(SumRow(group)));
        document.Paragraph($"{label}: {verdict}");
    }

    private static string SumSentence(GroupFinding group) =>
        group.Ratio is null
            ? $"There is no sum, since there is no term for {Shorten(Prose.Some(group.Termless, 8), 600)}."
            : $"The sum is {Wording.Sum(group.Ratio)}, a margin of {Wording.Margin(group.Ratio)} dB. {Wording.Sums(group)}".TrimEnd();

    private static TableRow TermRow(ExhibitPart part, GroupFinding group, Term term)
    {
        var hasCopies = term.Source.Copies > 1;
        return new TableRow([
            Shorten(term.Source.Source.Radio),
            .. part.SourceCells(term.Source),
            term.Route?.Route.Title ?? "see the method",
            hasCopies ? Wording.Sum(term.Each) : "",
            hasCopies ? Prose.Count(term.Source.Copies) : "",
            TermCell(group, term),
        ]);
    }

    private static TableCell TermCell(GroupFinding group, Term term)
    {
        var text = Wording.Sum(term.Total);
        if (term.Route is { } route)
        {
            return DerivedCell.Of(text, route, term.Source);
        }

        return DerivedCell.Of(text, group.Sum?.Children.Find(step => step.Subject == term.Source.Label));
    }

    private static TableRow SumRow(GroupFinding group)
    {
        var label = new TableCell("Sum") { IsStrong = true };
        var sum = DerivedCell.Of(Wording.Sum(group.Ratio), group.Sum, depth: 2) with { IsStrong = true };
        return new TableRow([label, "", "", "", "", "", sum], IsMarked: true);
    }
}
