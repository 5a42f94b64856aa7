namespace RfRules.Engine.Auditing.Filings;

/// <summary>The audit of a filed report.</summary>
/// <param name="Verdict">The right one under the report's own procedures; incomplete where a result was not checked.</param>
/// <param name="Findings">The verdict first, then each row's figures, then the sums.</param>
internal sealed record FilingAudit(
    string File,
    Verdict Verdict,
    IReadOnlyList<AuditFinding> Findings,
    IReadOnlyList<string> Notes
)
{
    /// <summary>Each source with the inputs that were read for it.</summary>
    public IReadOnlyList<CheckedClaim> Claims { get; init; } = [];

    /// <summary>The sources that the report adds up, a list for each sum.</summary>
    public IReadOnlyList<List<CheckedClaim>> Groups { get; init; } = [];

    public AuditFinding? VerdictFinding => Findings.FirstOrDefault(finding => finding.Reported.Verdict is not null);

    /// <summary>The one with the most findings first.</summary>
    public List<Ruleset> Rulesets =>
        [
            .. Findings
                .Select(finding => finding.Ruleset)
                .OfType<Ruleset>()
                .GroupBy(ruleset => ruleset.Name)
                .OrderByDescending(same => same.Count())
                .Select(same => same.First()),
        ];

    public int ResultsFound => Findings.Count(finding => finding.IsResult);

    public int ResultsChecked => Findings.Count(finding => finding.IsResult && finding.Status != FindingStatus.Unchecked);

    public bool IsClean => Findings.All(finding => finding.IsRight);

    public int Count(FindingStatus status) => Findings.Count(finding => finding.Status == status);
}
