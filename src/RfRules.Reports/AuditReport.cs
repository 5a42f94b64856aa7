using Newtonsoft.Json.Linq;
using RfRules.Engine.Auditing;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Language.Units;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Reports;

/// <summary>An audit as text and as JSON.</summary>
internal static class AuditReport
{
    /// <summary>One sentence; a verdict that differs leads it.</summary>
    public static string Summary(Audit audit)
    {
        var counts =
            $"Of {Prose.Count(audit.Findings.Count, "figure")}: {audit.Count(FindingStatus.Error)} in error, {audit.Count(FindingStatus.Rounding)} off by rounding, {audit.Count(FindingStatus.Agrees)} in agreement.";
        var right =
            $"{Wording.Outcome(audit.Decision.Conclusion)}{(audit.Decision.Ratio is { } ratio ? $", at a ratio of {Wording.Sum(ratio)}" : "")}";
        return audit.Verdict switch
        {
            { Status: FindingStatus.Error } wrong =>
                $"The reported {wrong.Reported.Verdict!.Value.Word()} does not hold: the verdict is {right}.{(wrong.Cause is null ? "" : $" Likely cause: {wrong.Cause}.")} {counts}",
            null => $"The verdict is {right}. {counts}",
            _ => $"The reported verdict holds: {right}. {counts}",
        };
    }

    /// <summary>In the unit of the printed figure, and with more digits than it has.</summary>
    public static string Right(Audit audit, AuditFinding finding)
    {
        if (finding.Computed is not { } value)
        {
            return finding.Reported.Verdict is null ? "none" : audit.Decision.Verdict.Word();
        }

        var unit = finding.Reported.UnitOf();
        var edge = unit == Unit.Plain ? 1 : finding.Reported.Number;
        return unit.Label(
            Numbers.Show(
                unit.FromBase(value),
                Math.Max(
                    Numbers.DigitsApart(unit.FromBase(value), edge),
                    Numbers.DigitsApart(unit.FromBase(value), finding.Reported.Number)
                )
            )
        );
    }

    public static string Remark(AuditFinding finding) =>
        string.Join("; ", new[] { finding.Cause, finding.Note }.OfType<string>());

    public static Verdict? Tone(FindingStatus status) =>
        status switch
        {
            FindingStatus.Error => Verdict.Fail,
            FindingStatus.Rounding => Verdict.Incomplete,
            _ => null,
        };

    public static string Text(Audit audit, Palette palette)
    {
        var errors = audit.Count(FindingStatus.Error);
        var page = new TextPage(palette)
            .Line(
                errors == 0
                    ? audit.Decision.Verdict == Verdict.Pass
                        ? new Cell("NO ERRORS", Verdict.Pass)
                        : new("NO ERRORS, BUT NO PASS", audit.Decision.Verdict)
                    : new(audit.Verdict?.Status == FindingStatus.Error ? "WRONG VERDICT" : "ERRORS", Verdict.Fail),
                $": audit of {audit.Decision.Device.Name}"
            )
            .Paragraph(Summary(audit));
        return (Wording.RestsOn(audit.Decision.Unverified) is { } caution ? page.Paragraph(caution) : page)
            .Rules(audit.Decision.Ruleset)
            .Line()
            .Table(
                ["Source", "Figure", ColumnHeader.Right("Reported"), ColumnHeader.Right("Right"), "Status", "Likely cause"],
                audit.Findings.Select(finding =>
                    new Cell[]
                    {
                        finding.Source ?? "(device)",
                        finding.Reported.Key,
                        finding.Reported.Typed,
                        Right(audit, finding),
                        new(finding.Status.Word(), Tone(finding.Status)),
                        Remark(finding),
                    }
                )
            )
            .Section("Warnings", audit.Decision.Said(NoteKind.Warning))
            .ToString();
    }

    public static JObject Json(Audit audit) =>
        new(DecisionJson.Heading(audit.Decision.Device, audit.Decision.Ruleset))
        {
            ["verdict"] = audit.Decision.Verdict.Word(),
            ["reportedVerdict"] = audit.Verdict?.Reported.Verdict?.Word(),
            ["unverified"] = DecisionJson.Unverified(audit.Decision.Unverified),
            ["findings"] = audit.Findings.ToArray(finding => new JObject
            {
                ["source"] = finding.Source,
                ["figure"] = finding.Reported.Key,
                ["reported"] = finding.Reported.Typed,
                ["computed"] = finding.Reported.Verdict is not null
                    ? audit.Decision.Verdict.Word()
                    : JsonText.Number(finding.Computed, finding.Reported.UnitOf()),
                ["unit"] = finding.Reported.UnitOf().Symbol,
                ["status"] = finding.Status.Word(),
                ["cause"] = finding.Cause,
                ["note"] = finding.Note,
            }),
            ["warnings"] = audit.Decision.Said(NoteKind.Warning).ToArray(text => text),
        };
}
