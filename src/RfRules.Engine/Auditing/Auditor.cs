using RfRules.Engine.Facts;
using RfRules.Language.Units;

namespace RfRules.Engine.Auditing;

/// <summary>Holds the figures that a report printed against a decision.</summary>
internal sealed class Auditor(Decision decision)
{
    private readonly Dictionary<string, SourceAuditor> sources = decision.SourceFindings.ToDictionary(
        source => source.Source.Name,
        source => new SourceAuditor(decision.Ruleset, source)
    );

    public static bool HasFigures(Device device) =>
        device.Reported.Count > 0 || device.Sources.Any(source => source.Reported.Count > 0);

    /// <exception cref="RfRulesException">Nothing is reported, or a figure's unit does not fit it.</exception>
    public Audit Run()
    {
        var device = decision.Device;
        var verdict = device.Reported.FirstOrDefault(figure => figure.Verdict is not null);
        var sum = device.Reported.FirstOrDefault(figure => figure.Verdict is null);
        CheckUnits(sum);
        if (!HasFigures(device))
        {
            throw new RfRulesException(AuditErrors.NothingReported(device.Place));
        }

        var verdictDiffers = verdict is not null && verdict.Verdict != decision.Verdict;
        List<AuditFinding> findings = [.. sources.Values.SelectMany(source => source.Findings(explainsRounding: verdictDiffers))];
        if (sum is not null)
        {
            findings.Add(new SumAuditor(decision, sources).Audit(sum, findings));
        }

        if (verdict is not null)
        {
            var status = verdictDiffers ? FindingStatus.Error : FindingStatus.Agrees;
            var cause = verdictDiffers ? VerdictCause(findings) : null;
            findings.Insert(0, new AuditFinding(null, verdict, null, status) { Cause = cause });
        }

        return new(decision, findings);
    }

    private void CheckUnits(ReportedFigure? sum)
    {
        var errors = sources.Values.SelectMany(source => source.UnitErrors()).ToList();
        if (sum is not null && SourceAuditor.UnitError(sum, Dimension.None, isGain: false) is { } error)
        {
            errors.Add(error);
        }

        if (errors.Count > 0)
        {
            throw new RfRulesException(errors);
        }
    }

    // Only what bears on the parts that did not pass can have turned the verdict.
    private string? VerdictCause(List<AuditFinding> findings)
    {
        var sourcesNotPassing = decision.Judged.Where(source => source.Conclusion.Verdict != Verdict.Pass);
        var groupsNotPassing = decision.GroupFindings.Where(group => group.Conclusion.Verdict != Verdict.Pass);
        var theirSources = groupsNotPassing.SelectMany(group => group.Terms).Select(term => term.Source);
        var culprits = sourcesNotPassing.Concat(theirSources).Select(source => source.Source.Name).ToHashSet();
        return Causes.Of(findings.Where(finding => finding.Source is { } name && culprits.Contains(name)))
            ?? Causes.Of(findings.Where(finding => finding.Source is null));
    }
}
