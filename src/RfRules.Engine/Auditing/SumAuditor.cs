using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Engine.Auditing;

/// <summary>Audits the printed sum of ratios, against the right one and against the report's own terms.</summary>
/// <param name="sources">The auditor of each source, by its name.</param>
internal sealed class SumAuditor(Decision decision, Dictionary<string, SourceAuditor> sources)
{
    private readonly ILookup<string, Route?> summedRoutes = decision
        .GroupFindings.SelectMany(group => group.Terms)
        .ToLookup(term => term.Source.Source.Radio, term => term.Route?.Route);

    /// <param name="earlier">The findings about the sources' figures.</param>
    public AuditFinding Audit(ReportedFigure figure, List<AuditFinding> earlier)
    {
        var worstRatio = decision.GroupFindings.Max(group => group.Ratio) ?? decision.Ratio;
        if (worstRatio is not { } right)
        {
            return new(null, figure, null, FindingStatus.Error) { Note = "the rules give no sum for this device" };
        }

        var finding = new AuditFinding(null, figure, right, figure.Judge(right)) { Note = figure.Hides(right) };
        if (finding.Status == FindingStatus.Agrees)
        {
            return finding;
        }

        var ownSum = WorstSum(source => AuditorOf(source).PrintedRatio() ?? SummedRoute(source)?.Ratio);
        var fitting = decision.Ruleset.Checked.Slips.FindAll(slip => figure.FollowsFrom(SumAfter(slip, ownSum), right));
        var cause = Causes.Among(fitting);
        if (fitting.Exists(slip => slip.CarriesEarlierFigures) && Causes.Of(earlier) is { } earlierCauses)
        {
            cause += $" ({earlierCauses})";
        }

        return finding with { Cause = cause, Note = NoteOnOwnTerms(figure, ownSum) ?? finding.Note };
    }

    // Each radio counts once, by its worst mode. Null if some radio has no term.
    private static double? Sum(IEnumerable<SourceFinding> group, Func<SourceFinding, double?> term)
    {
        double? total = 0;
        foreach (var modes in group.GroupBy(source => source.Source.Radio))
        {
            total += modes.Max(source => term(source) * source.Copies);
        }

        return total;
    }

    private double? WorstSum(Func<SourceFinding, double?> term) =>
        decision.GroupFindings.Count > 0
            ? decision.GroupFindings.Max(group => Sum(group.Sources, term))
            : decision.SourceFindings.Max(source => Sum([source], term));

    private double? SumAfter(Slip slip, double? ownSum) =>
        slip.CarriesEarlierFigures ? ownSum : WorstSum(source => TermAfter(slip, source));

    private double? TermAfter(Slip slip, SourceFinding source)
    {
        if (SummedRoute(source) is not { } route)
        {
            return null;
        }

        var slipped = AuditorOf(source).Slipped(slip, SourceFigures.Key(route, RouteFigure.Ratio));
        return slipped.FirstOrDefault() ?? route.Ratio;
    }

    private string? NoteOnOwnTerms(ReportedFigure figure, double? ownSum)
    {
        if (ownSum is not { } own || figure.Judge(own) != FindingStatus.Error)
        {
            return null;
        }

        var printsTerms = sources.Values.Any(source => source.PrintedRatio() is not null);
        return printsTerms ? $"it is not the sum of the report's own terms, which is {Numbers.Show(own, 5)}" : null;
    }

    private RouteFinding? SummedRoute(SourceFinding source) =>
        summedRoutes[source.Source.Radio].FirstOrDefault() is { } route ? source.WorstBy(route) : source.Route;

    private SourceAuditor AuditorOf(SourceFinding source) => sources[source.Source.Name];
}
