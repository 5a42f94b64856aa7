using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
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
        List<Diagnostic> errors =
        [
            .. sources.Values.SelectMany(source => source.UnitErrors()),
            .. new[] { sum is null ? null : SourceAuditor.UnitError(sum, Dimension.None, isGain: false) }.OfType<Diagnostic>(),
        ];
        if (errors.Count > 0 || !HasFigures(device))
        {
            throw new RfRulesException(errors.Count > 0 ? errors : [AuditErrors.NothingReported(device.Place)]);
        }

        var verdictDiffers = verdict is not null && verdict.Verdict != decision.Verdict;
        List<AuditFinding> findings = [.. sources.Values.SelectMany(source => source.Findings(explainsRounding: verdictDiffers))];
        if (sum is not null)
        {
            findings.Add(Sum(sum, findings));
        }

        if (verdict is not null)
        {
            findings.Insert(
                0,
                new(null, verdict, null, verdictDiffers ? FindingStatus.Error : FindingStatus.Agrees)
                {
                    Cause = verdictDiffers ? VerdictCause(findings) : null,
                }
            );
        }

        return new(decision, findings);
    }

    private static string? Causes(IEnumerable<AuditFinding> findings) =>
        string.Join("; ", findings.Select(finding => finding.Cause).OfType<string>().Distinct()) is { Length: > 0 } causes
            ? causes
            : null;

    private static double? WorstSum(IEnumerable<IEnumerable<SourceFinding>> groups, Func<SourceFinding, double?> term) =>
        groups.Max(group =>
            group
                .GroupBy(source => source.Source.Radio)
                .Select(modes => modes.Max(source => term(source) * source.Copies))
                .Aggregate((total, next) => total + next)
        );

    // Only what bears on the parts that did not pass can have turned the verdict.
    private string? VerdictCause(List<AuditFinding> findings)
    {
        var culprits = decision
            .Judged.Where(source => source.Conclusion.Verdict != Verdict.Pass)
            .Concat(
                decision
                    .GroupFindings.Where(group => group.Conclusion.Verdict != Verdict.Pass)
                    .SelectMany(group => group.Terms.Select(term => term.Source))
            )
            .Select(source => source.Source.Name)
            .ToHashSet();
        return Causes(findings.Where(finding => finding.Source is { } name && culprits.Contains(name)))
            ?? Causes(findings.Where(finding => finding.Source is null));
    }

    private AuditFinding Sum(ReportedFigure figure, List<AuditFinding> earlier)
    {
        if ((decision.GroupFindings.Max(group => group.Ratio) ?? decision.Ratio) is not { } right)
        {
            return new(null, figure, null, FindingStatus.Error) { Note = "the rules give no sum for this device" };
        }

        var finding = new AuditFinding(null, figure, right, figure.Judge(right)) { Note = figure.Hides(right) };
        if (finding.Status == FindingStatus.Agrees)
        {
            return finding;
        }

        List<IEnumerable<SourceFinding>> groups =
            decision.GroupFindings.Count > 0
                ? [.. decision.GroupFindings.Select(group => group.Sources)]
                : [.. decision.SourceFindings.Select(source => new[] { source })];
        var termRoutes = decision
            .GroupFindings.SelectMany(group => group.Terms)
            .ToLookup(term => term.Source.Source.Radio, term => term.Route?.Route);
        RouteFinding? TermOf(SourceFinding source) =>
            termRoutes[source.Source.Radio].FirstOrDefault() is { } route ? source.WorstBy(route) : source.Route;
        var ownSum = WorstSum(groups, source => sources[source.Source.Name].PrintedRatio() ?? TermOf(source)?.Ratio);
        double? After(Slip slip) =>
            slip.CarriesEarlierFigures
                ? ownSum
                : WorstSum(
                    groups,
                    source =>
                        TermOf(source) is { } route
                            ? sources[source.Source.Name]
                                .Slipped(slip, SourceAuditor.Key(route, RouteFigure.Ratio))
                                .FirstOrDefault()
                                ?? route.Ratio
                            : null
                );
        var fitting = decision.Ruleset.Checked.Slips.FindAll(slip => figure.FollowsFrom(After(slip), right));
        var isOwnSum =
            ownSum is not { } own
            || figure.Judge(own) != FindingStatus.Error
            || sources.Values.All(source => source.PrintedRatio() is null);
        return finding with
        {
            Cause = SourceAuditor.CauseAmong(fitting)
                + (fitting.Exists(slip => slip.CarriesEarlierFigures) && Causes(earlier) is { } causes ? $" ({causes})" : null)
                is { Length: > 0 } cause
                ? cause
                : null,
            Note = isOwnSum
                ? finding.Note
                : $"it is not the sum of the report's own terms, which is {Numbers.Show(ownSum!.Value, 5)}",
        };
    }
}
