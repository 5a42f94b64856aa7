using RfRules.Engine.Facts;

namespace RfRules.Engine.Auditing.Filings;

/// <summary>How near a figure in a filed report is to a computed value. Laboratories round along the way, and cut digits off.</summary>
internal static class Closeness
{
    // A limit of 0.55 rounds to 1, and is not 1.
    private const double LimitWithin = 0.1;
    private const int Slots = 8;

    public static FindingStatus Against(this ReportedFigure figure, double? right)
    {
        if (right is not { } value || !double.IsFinite(value))
        {
            return FindingStatus.Unchecked;
        }

        var status = figure.Judge(value);
        var unit = figure.UnitOf();
        var isLastDigit = Math.Abs(unit.FromBase(value) - figure.Number) < figure.LastPlace * (1 - 1e-6);
        var hasTwoDigits = !unit.IsDecibel && Math.Abs(figure.Number) >= 9.5 * figure.LastPlace;
        return status == FindingStatus.Error && isLastDigit && hasTwoDigits ? FindingStatus.Rounding : status;
    }

    public static FindingStatus AgainstLimit(this ReportedFigure figure, double? right) =>
        Math.Abs(figure.Value() - (right ?? 0)) > LimitWithin * right ? FindingStatus.Error : figure.Against(right);

    public static bool IsGivenBy(this ReportedFigure figure, double? value) => figure.Against(value).IsRight();

    public static bool IsRight(this FindingStatus status) => status is FindingStatus.Agrees or FindingStatus.Rounding;

    /// <summary>By what part of itself a figure may be off for having been rounded. A whole number is taken as exact.</summary>
    public static double Play(this ReportedFigure figure) =>
        figure.UnitOf().IsDecibel || figure.LastPlace >= 1 || figure.Number == 0
            ? 0
            : figure.LastPlace / 2 / Math.Abs(figure.Number);

    /// <summary>The figure is the value averaged over one to four time slots of eight.</summary>
    public static bool IsSlotAverageOf(this ReportedFigure figure, double value) =>
        Enumerable
            .Range(1, Slots / 2)
            .Any(used => Math.Abs((figure.Value() * Slots / (value * used)) - 1) < 0.05 + figure.Play());

    /// <summary>The cause, if the figure is the right one with its decimal point moved.</summary>
    public static string? SlippedPoint(this ReportedFigure figure, double right)
    {
        foreach (var places in (int[])[1, -1, 2, -2, 3, -3])
        {
            var slipped = right * Math.Pow(10, places);
            if (
                !figure.UnitOf().IsDecibel
                && figure.Number != 0
                && figure.IsGivenBy(slipped)
                && Math.Abs((figure.Value() / slipped) - 1) < 0.1
            )
            {
                var factor = Math.Pow(10, Math.Abs(places));
                return FormattableString.Invariant(
                    $"the decimal point slipped: it is {factor} times too {(places > 0 ? "high" : "low")}"
                );
            }
        }

        return null;
    }
}
