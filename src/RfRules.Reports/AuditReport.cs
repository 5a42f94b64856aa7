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
    public static readonly ColumnHeader[] Headers =
        ["Source", "Figure", ColumnHeader.Right("Reported"), ColumnHeader.Right("Right"), "Status", "Likely cause"];

    /// <summary>One sentence; a verdict that differs leads it.</summary>
    public static string Summary(Audit audit)
    {
        var counts = $"Of {Prose.Count(audit.Findings.Count, "figure")}: {audit.Count(FindingStatus.Error)} in error, "
            + $"{audit.Count(FindingStatus.Rounding)} off by rounding, {audit.Count(FindingStatus.Agrees)} in agreement.";
        return $"{VerdictSentence(audit)} {counts}";
    }

    /// <summary>In the unit of the printed figure, and with more digits than it has.</summary>
    public static string Right(Audit audit, AuditFinding finding)
    {
        if (finding.Computed is not { } value)
        {
            return finding.Reported.Verdict is null ? "none" : audit.Decision.Verdict.Word();
        }

        var unit = finding.Reported.UnitOf();
        var right = unit.FromBase(value);
        var digits = Numbers.DigitsApart(right, finding.Reported.Number);
        if (unit == Unit.Plain)
        {
            // A ratio must also show on which side of 1 it is.
            digits = Math.Max(digits, Numbers.DigitsApart(right, 1));
        }

        return unit.Label(Numbers.Show(right, digits));
    }

    public static string Remark(AuditFinding finding) =>
        string.Join("; ", new[] { finding.Cause, finding.Note }.OfType<string>());

    public static Verdict? Tone(FindingStatus status) =>
        status switch
        {
            FindingStatus.Error => Verdict.Fail,
            FindingStatus.Rounding or FindingStatus.Unchecked => Verdict.Incomplete,
            _ => null,
        };

    public static string Text(Audit audit, Palette palette)
    {
        var decision = audit.Decision;
        var page = new TextPage(palette).Line(Headline(audit), $": audit of {decision.Device.Name}").Paragraph(Summary(audit));
        if (Wording.RestsOn(decision.Unverified) is { } caution)
        {
            page.Paragraph(caution);
        }

        page.Rules(decision.Ruleset).Line();
        page.Table(Headers, audit.Findings.Select(finding => Row(audit, finding)));
        return page.Questions(decision).Section("Warnings", decision.Said(NoteKind.Warning)).ToString();
    }

    public static JObject Json(Audit audit) =>
        new JObject(DecisionJson.Heading(audit.Decision.Device, audit.Decision.Ruleset))
        {
            ["verdict"] = audit.Decision.Verdict.Word(),
            ["reportedVerdict"] = audit.Verdict?.Reported.Verdict?.Word(),
            ["unverified"] = DecisionJson.Unverified(audit.Decision.Unverified),
            ["findings"] = audit.Findings.ToArray(finding => Json(audit, finding)),
            ["warnings"] = audit.Decision.Said(NoteKind.Warning).ToArray(text => text),
        }.WithQuestions(audit.Decision.Questions);

    private static JObject Json(Audit audit, AuditFinding finding)
    {
        var unit = finding.Reported.UnitOf();
        var isVerdict = finding.Reported.Verdict is not null;
        return new JObject
        {
            ["source"] = finding.Source,
            ["figure"] = finding.Reported.Key,
            ["reported"] = finding.Reported.Typed,
            ["computed"] = isVerdict ? audit.Decision.Verdict.Word() : JsonText.Number(finding.Computed, unit),
            ["unit"] = unit.Symbol,
            ["status"] = finding.Status.Word(),
            ["cause"] = finding.Cause,
            ["note"] = finding.Note,
        };
    }

    private static string VerdictSentence(Audit audit)
    {
        var ratio = audit.Decision.Ratio is null ? "" : $", at a ratio of {Wording.Sum(audit.Decision.Ratio)}";
        var right = Wording.Outcome(audit.Decision.Conclusion) + ratio;
        if (audit.Verdict is not { } finding)
        {
            return $"The verdict is {right}.";
        }

        if (finding.Status != FindingStatus.Error)
        {
            return $"The reported verdict holds: {right}.";
        }

        var cause = finding.Cause is null ? "" : $" Likely cause: {finding.Cause}.";
        return $"The reported {finding.Reported.Verdict?.Word()} does not hold: the verdict is {right}.{cause}";
    }

    private static Cell Headline(Audit audit)
    {
        if (audit.Count(FindingStatus.Error) > 0)
        {
            return new Cell(audit.Verdict?.Status == FindingStatus.Error ? "WRONG VERDICT" : "ERRORS", Verdict.Fail);
        }

        var verdict = audit.Decision.Verdict;
        return new Cell(verdict == Verdict.Pass ? "NO ERRORS" : "NO ERRORS, BUT NO PASS", verdict);
    }

    private static Cell[] Row(Audit audit, AuditFinding finding) =>
        [
            finding.Source ?? "(device)",
            finding.Reported.Key,
            finding.Reported.Typed,
            Right(audit, finding),
            new Cell(finding.Status.Word(), Tone(finding.Status)),
            Remark(finding),
        ];
}
