using RfRules.Engine.Findings;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Exhibits;

/// <summary>The provisions on which the verdict rests, and the tables of theirs that were read.</summary>
internal static class ProvisionSection
{
    private const string EvidenceNote =
        "Evidence: primary was read in the regulation's own text, secondary in a work that quotes or applies it, "
        + "and unverified in neither.";

    private const string ChangedNote = "Changed means that these rules depart there from the built-in reading of that source.";

    public static void Add(DocumentBuilder document, ExhibitPart part)
    {
        document.Section("Provisions that apply");
        List<TableRow> rows = [.. RouteRows(part), .. SourceRuleRows(part), .. GroupRuleRows(part)];
        document.Table("The provisions on which the verdict rests.", ["Provision", "Citation (evidence)", "Applied to"], rows);
        var hasChanges = part.Decision.Ruleset.Departure is { Citations.Count: > 0 };
        document.Paragraph(hasChanges ? $"{EvidenceNote} {ChangedNote}" : EvidenceNote, ParagraphStyle.Note);
        QuotedTables.Add(document, ShownSteps.Derivations(part));
    }

    private static IEnumerable<TableRow> RouteRows(ExhibitPart part)
    {
        foreach (var uses in part.UsedRoutes.GroupBy(used => (used.Route, used.Finding.RowCitation?.Text)))
        {
            var route = uses.Key.Route;
            var citation = uses.First().Finding.RowCitation?.ToString() ?? Wording.Authority(route);
            var sources = NumberList.Of("source", uses.Select(used => used.Number));
            yield return new TableRow([$"{Prose.Capital(route.Title)} ({route.Name})", citation, sources]);
        }
    }

    private static IEnumerable<TableRow> SourceRuleRows(ExhibitPart part)
    {
        var sources = part.Decision.Judged.Where(source => !RouteTellsVerdict(source));
        var numbersByRule = sources.GroupBy(source => source.Conclusion.Rule, part.Number);
        return numbersByRule.Select(numbers => RuleRow(numbers.Key, NumberList.Of("source", numbers)));
    }

    private static IEnumerable<TableRow> GroupRuleRows(ExhibitPart part)
    {
        var numbersByRule =
            part.Decision.GroupFindings.Index().GroupBy(group => group.Item.Conclusion.Rule, group => group.Index + 1);
        return numbersByRule.Select(numbers => RuleRow(numbers.Key, NumberList.Of("group", numbers)));
    }

    private static bool RouteTellsVerdict(SourceFinding source)
    {
        var telling = source.Conclusion.Verdict == Verdict.Pass ? RouteStatus.Met : RouteStatus.Exceeded;
        return source.Route?.Status == telling;
    }

    private static TableRow RuleRow(InferenceRule rule, string appliedTo)
    {
        var isOurReading = rule.Citations.Count == 0 && !rule.IsPolicy;
        var authority = isOurReading ? $"Our reading: {string.Join(" ", rule.Readings)}" : Wording.Authority(rule);
        return new TableRow([rule.Title, authority, appliedTo]);
    }
}
