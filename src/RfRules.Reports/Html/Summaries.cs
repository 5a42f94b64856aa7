using RfRules.Engine.Auditing;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;
using RfRules.Reports.Rules;

namespace RfRules.Reports.Html;

/// <summary>An audit and an impact report as documents.</summary>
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
                    ["Source", "Figure", ">Reported", ">Right", "Status", "Likely cause"],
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

    public static Document Of(ImpactReport impact, DateOnly date)
    {
        static TableCell Standing(Standing side) => new(side.Cell.Text, side.Verdict);
        return new(
            "Impact of a revision",
            impact.Title,
            Footer(date),
            date,
            [
                new Callout(
                    impact.Summary,
                    impact.Changed.Count + impact.Invalid.Count == 0 ? Verdict.Pass : Verdict.EvaluationRequired
                ),
                .. impact.Changed.Count == 0
                    ? Array.Empty<Block>()
                    :
                    [
                        new Heading(1, "Verdicts that change"),
                        new TableBlock(
                            null,
                            ["Device", "From", "To", ">Ratio before", ">Ratio after", "Provisions responsible", "Input"],
                            [
                                .. impact.Changed.Select(device => new TableRow([
                                    device.Name,
                                    Standing(device.From),
                                    Standing(device.To),
                                    Ratio(device.From.Ratio),
                                    Ratio(device.To.Ratio),
                                    string.Join("\n", device.Responsible.Select(DiffReport.Describe)),
                                    device.Where,
                                ])),
                            ]
                        )
                        {
                            FilterColumn = 2,
                        },
                    ],
                .. impact.Losses.Count == 0
                    ? Array.Empty<Block>()
                    :
                    [
                        new Heading(1, "Largest losses of margin among the rest"),
                        new TableBlock(
                            null,
                            ["Device", "Verdict", ">Ratio before", ">Ratio after", ">Loss (dB)"],
                            [
                                .. impact.Losses.Select(device => new TableRow([
                                    device.Name,
                                    Standing(device.To),
                                    Ratio(device.From.Ratio),
                                    Ratio(device.To.Ratio),
                                    Wording.Margin(device.From.Ratio / device.To.Ratio),
                                ])),
                            ]
                        ),
                    ],
                .. Listed("Unverified provisions that the marked verdicts rest on", impact.Unverified),
                .. Listed("Devices that could not be decided", impact.Invalid.Select(entry => $"{entry.Name}: {entry.Next}")),
                .. Listed("Notes", impact.Notices),
            ]
        );
    }
}
