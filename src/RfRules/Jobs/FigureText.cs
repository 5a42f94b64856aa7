using RfRules.Reports;

namespace RfRules;

/// <summary>
/// Results as the reports print them, for a program that lays out its own. No figure is rounded to the other side of its
/// limit. The texts are the same in every culture; their wording may change between releases.
/// </summary>
public static class FigureText
{
    /// <summary>To four digits, or to as many as show on which side of 1 it is.</summary>
    public static string Ratio(double ratio) => Wording.Ratio(ratio);

    /// <summary>The margin of a ratio, in decibels and with no unit. One that is not zero never looks like zero.</summary>
    public static string Margin(double ratio) => Wording.Margin(ratio);

    /// <summary>With no unit, and with enough digits to tell it from its limit; empty if the route has no figures.</summary>
    public static string Value(RouteResult route)
    {
        ArgumentNullException.ThrowIfNull(route);
        return Wording.Figures(route.Finding).Value;
    }

    /// <summary>With no unit, and with the digits of <see cref="Value"/>; empty if the route has no figures.</summary>
    public static string Limit(RouteResult route)
    {
        ArgumentNullException.ThrowIfNull(route);
        return Wording.Figures(route.Finding).Limit;
    }

    /// <summary>Such as <c>Greatest antenna gain</c>.</summary>
    public static string Heading(Solutions solutions)
    {
        ArgumentNullException.ThrowIfNull(solutions);
        return SolutionReport.Heading(solutions.Values[0].Solution.Fact);
    }

    /// <summary>With its unit; <c>any</c> where nothing binds, and <c>none</c> where nothing passes.</summary>
    public static string Answer(SolvedValue solved)
    {
        ArgumentNullException.ThrowIfNull(solved);
        return SolutionReport.Answer(solved.Solution);
    }

    /// <summary>What one of an audit's figures should be, in its printed unit and with more digits than it has.</summary>
    public static string Right(DeviceAudit audit, AuditedFigure figure)
    {
        ArgumentNullException.ThrowIfNull(audit);
        ArgumentNullException.ThrowIfNull(figure);
        return AuditReport.Right(audit.Audit, figure.Finding);
    }

    /// <inheritdoc cref="Right(DeviceAudit, AuditedFigure)"/>
    public static string Right(ReportAudit audit, AuditedFigure figure)
    {
        ArgumentNullException.ThrowIfNull(audit);
        ArgumentNullException.ThrowIfNull(figure);
        return Reports.Filings.FilingReport.Right(audit.Audit, figure.Finding);
    }

    /// <summary>
    /// Which fact is missing, or what must change or be measured. The <see cref="Decision.Questions"/> are not among them.
    /// </summary>
    public static IReadOnlyList<string> NextSteps(Decision decision)
    {
        ArgumentNullException.ThrowIfNull(decision);
        return Reports.NextSteps.AsRead(decision, inWords: true);
    }

    /// <summary>The defaults that were taken, in one sentence, and then <see cref="Decision.Assumptions"/>.</summary>
    public static IReadOnlyList<string> Assumptions(Decision decision)
    {
        ArgumentNullException.ThrowIfNull(decision);
        return Reports.Assumptions.Of(decision, inWords: true);
    }
}
