using RfRules.Engine.Auditing;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;

namespace RfRules.Reports.Html;

/// <summary>An audit as a document.</summary>
internal static class Summaries
{
    public static string Footer(DateOnly date) => $"Rules as of {date.Iso()} · RfRules {Product.Version}";

    public static TableCell Ratio(double? ratio) => new(Wording.Sum(ratio)) { Order = ratio };

    public static IEnumerable<Block> Listed(string heading, IEnumerable<string> items) =>
        items.Select(item => (Block)new Paragraph(item, ParagraphStyle.Bullet)).ToList() is { Count: > 0 } all
            ? [new Heading(1, heading), .. all]
            : [];

    public static Document Of(Audit audit)
    {
        var (decision, ruleset) = (audit.Decision, audit.Decision.Ruleset);
        Func<Node>? Derivation(AuditFinding finding) =>
            decision.SourceFindings.FirstOrDefault(source => source.Source.Name == finding.Source) is { } source
                ? source.Routes.FirstOrDefault(route =>
                    finding.Reported.Key.StartsWith(route.Route.Name + ".", StringComparison.Ordinal)
                )
                    is { } route
                    ? () => new Explainer().Explain(source.WorstBy(route.Route), source)
                    : Engine
                        .Tracing.Step.Reachable(source.Routes.Select(tried => tried.Step))
                        .FirstOrDefault(step =>
                            (step.Provision as Language.Checking.Definition)?.ReportedAs == finding.Reported.Key
                        )
                        is { } step
                        ? () => new Explainer().Explain(step)
                        : null
                : () => new Explainer(depth: 1).Explain(decision);
        return new(
            "Audit of a report",
            decision.Device.Name,
            Footer(ruleset.AsOf),
            ruleset.AsOf,
            [
                new Callout(AuditReport.Summary(audit), audit.Count(FindingStatus.Error) == 0 ? Verdict.Pass : Verdict.Fail),
                .. Wording.RestsOn(decision.Unverified) is { } caution
                    ? [new Callout(caution, Verdict.Incomplete)]
                    : Array.Empty<Block>(),
                new TableBlock(
                    $"Under {ruleset.Name} ({ruleset.Outline.Title}).",
                    ["Source", "Figure", ColumnHeader.Right("Reported"), ColumnHeader.Right("Right"), "Status", "Likely cause"],
                    [
                        .. audit.Findings.Select(finding => new TableRow([
                            finding.Source ?? "(device)",
                            finding.Reported.Key,
                            finding.Reported.Typed,
                            new(AuditReport.Right(audit, finding), Derivation: Derivation(finding)),
                            new(finding.Status.Word(), AuditReport.Tone(finding.Status)),
                            AuditReport.Remark(finding),
                        ])),
                    ]
                )
                {
                    FilterColumn = 4,
                },
                .. Listed("Warnings", decision.Said(NoteKind.Warning)),
            ]
        );
    }
}
