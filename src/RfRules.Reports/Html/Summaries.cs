using RfRules.Engine.Auditing;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;

namespace RfRules.Reports.Html;

/// <summary>An audit as a document, and the pieces that it shares with the pages of a batch and of an impact report.</summary>
internal static class Summaries
{
    private const int StatusColumn = 4;

    public static string Footer(DateOnly date) => $"Rules as of {date.Iso()} · RfRules {Product.Version}";

    public static TableCell Ratio(double? ratio) => new(Wording.Sum(ratio)) { Order = ratio };

    public static IEnumerable<Block> Notices(Ruleset ruleset) =>
        ruleset.Notices.Select(text => new Callout(text, Verdict.Incomplete));

    /// <summary>A heading and its bullets; nothing at all if there are none.</summary>
    public static IEnumerable<Block> Listed(string heading, IEnumerable<string> items)
    {
        var bullets = items.Select(item => new Paragraph(item, ParagraphStyle.Bullet)).ToList();
        return bullets.Count == 0 ? [] : [new Heading(1, heading), .. bullets];
    }

    public static Document Of(Audit audit)
    {
        var decision = audit.Decision;
        var ruleset = decision.Ruleset;
        var tone = audit.Count(FindingStatus.Error) == 0 ? Verdict.Pass : Verdict.Fail;
        List<Block> blocks = [new Callout(AuditReport.Summary(audit), tone)];
        if (Wording.RestsOn(decision.Unverified) is { } caution)
        {
            blocks.Add(new Callout(caution, Verdict.Incomplete));
        }

        blocks.AddRange(Notices(ruleset));
        var caption = $"Under {ruleset.Name} ({ruleset.Outline.Title}).";
        var rows = audit.Findings.Select(finding => Row(audit, finding)).ToList();
        blocks.Add(new TableBlock(caption, AuditReport.Headers, rows) { FilterColumn = StatusColumn });
        blocks.AddRange(Listed("Questions", [.. decision.Unanswered]));
        blocks.AddRange(Listed("Warnings", decision.Said(NoteKind.Warning)));
        return new Document("Audit of a report", decision.Device.Name, Footer(ruleset.AsOf), ruleset.AsOf, blocks);
    }

    private static TableRow Row(Audit audit, AuditFinding finding) =>
        new([
            finding.Source ?? "(device)",
            finding.Reported.Key,
            finding.Reported.Typed,
            RightFigure(audit, finding),
            new TableCell(finding.Status.Word(), AuditReport.Tone(finding.Status)),
            AuditReport.Remark(finding),
        ]);

    // A figure is the device's own, a route's (such as mpe.limit), or a formula's.
    private static TableCell RightFigure(Audit audit, AuditFinding finding)
    {
        var text = AuditReport.Right(audit, finding);
        var source = audit.Decision.SourceFindings.FirstOrDefault(source => source.Source.Name == finding.Source);
        if (source is null)
        {
            return new TableCell(text, Derivation: () => new Explainer(depth: 1).Explain(audit.Decision));
        }

        var key = finding.Reported.Key;
        var route = source.Routes.FirstOrDefault(route => key.StartsWith(route.Route.Name + ".", StringComparison.Ordinal));
        if (route is not null)
        {
            return DerivedCell.Of(text, source.WorstBy(route.Route), source);
        }

        var steps = Step.Reachable(source.Routes.Select(tried => tried.Step));
        return DerivedCell.Of(text, steps.FirstOrDefault(step => step.Provision is Definition named && named.ReportedAs == key));
    }
}
