using RfRules.Engine.Facts;
using RfRules.Language.Units;

namespace RfRules.Engine.Auditing;

internal enum FindingStatus
{
    Agrees,
    Rounding,
    Error,
}

/// <summary>One printed figure held against the right one.</summary>
/// <param name="Source">Null for the device's own figures.</param>
/// <param name="Computed">In base units; null for the verdict, and where the rules give no such figure.</param>
internal sealed record AuditFinding(string? Source, ReportedFigure Reported, double? Computed, FindingStatus Status)
{
    /// <summary>The slips that reproduce the printed figure; null where none does.</summary>
    public string? Cause { get; init; }

    /// <summary>Something else that is certain about it.</summary>
    public string? Note { get; init; }
}

/// <param name="Findings">The verdict first, then each source's figures, then the sum.</param>
internal sealed record Audit(Decision Decision, IReadOnlyList<AuditFinding> Findings)
{
    public AuditFinding? Verdict => Findings.FirstOrDefault(finding => finding.Reported.Verdict is not null);

    public int Count(FindingStatus status) => Findings.Count(finding => finding.Status == status);
}

/// <summary>How near a computed value, in base units, is to a printed figure.</summary>
internal static class Printed
{
    private const double RoundingWithin = 0.01;
    private const double CarriedRoundingWithin = 0.001;
    private const double CauseWithin = 0.05;
    private const double Slack = 1 + 1e-6;

    public static Unit UnitOf(this ReportedFigure figure) => figure.Unit ?? Unit.Plain;

    public static double Value(this ReportedFigure figure) => figure.UnitOf().ToBase(figure.Number);

    public static FindingStatus Judge(this ReportedFigure figure, double right) =>
        Math.Abs(figure.PlacesBelow(right)) <= 0.5 * Slack ? FindingStatus.Agrees
        : Math.Abs(figure.Value() - right) <= RoundingWithin * Math.Abs(right) ? FindingStatus.Rounding
        : FindingStatus.Error;

    /// <summary>
    /// The slipped value rounds to the figure, or is cut off to it, or misses it only by the report's own rounding of
    /// earlier steps; and it is near, and the right value clearly further away, so that chance is not taken for a cause.
    /// </summary>
    public static bool FollowsFrom(this ReportedFigure figure, double? slipped, double right) =>
        slipped is { } value
        && figure.Number != 0
        && (
            Math.Abs(figure.PlacesBelow(value)) <= 0.5 * Slack
            || (figure.PlacesBelow(value) is > 0 and < 1 && Math.Abs(figure.Number) >= 10 * figure.LastPlace)
            || Math.Abs(figure.Value() - value) <= CarriedRoundingWithin * Math.Abs(value)
        )
        && Math.Abs(figure.Value() - value) <= CauseWithin * Math.Abs(value)
        && 2 * Math.Abs(figure.Value() - value) < Math.Abs(figure.Value() - right);

    /// <summary>What must be said of a printed ratio that is within its limit where the right one is not, however close they are.</summary>
    public static string? Hides(this ReportedFigure ratio, double right) =>
        Numbers.Compare(ratio.Value(), 1) <= 0 && Numbers.Compare(right, 1) > 0
            ? "it is printed as within the limit, but is over it"
            : null;

    private static double PlacesBelow(this ReportedFigure figure, double value) =>
        (figure.UnitOf().FromBase(value) - figure.Number) / figure.LastPlace;
}
