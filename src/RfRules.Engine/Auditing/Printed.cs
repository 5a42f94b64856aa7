using RfRules.Engine.Facts;
using RfRules.Language.Units;

namespace RfRules.Engine.Auditing;

/// <summary>How near a computed value, in base units, is to a printed figure.</summary>
internal static class Printed
{
    private const double RoundingWithin = 0.01;
    private const double CarriedRoundingWithin = 0.001;
    private const double CauseWithin = 0.05;
    private const double Slack = 0.5e-6;

    public static Unit UnitOf(this ReportedFigure figure) => figure.Unit ?? Unit.Plain;

    public static double Value(this ReportedFigure figure) => figure.UnitOf().ToBase(figure.Number);

    public static FindingStatus Judge(this ReportedFigure figure, double right)
    {
        if (figure.IsRounded(right))
        {
            return FindingStatus.Agrees;
        }

        return figure.IsWithin(RoundingWithin, right) ? FindingStatus.Rounding : FindingStatus.Error;
    }

    /// <summary>
    /// The slipped value rounds to the figure, or is cut off to it, or misses it only by the report's own rounding of
    /// earlier steps; and it is near, and the right value clearly further away, so that chance is not taken for a cause.
    /// </summary>
    public static bool FollowsFrom(this ReportedFigure figure, double? slipped, double right)
    {
        if (slipped is not { } value || figure.Number == 0)
        {
            return false;
        }

        var givesTheDigits = figure.IsRounded(value) || figure.IsCutOff(value) || figure.IsWithin(CarriedRoundingWithin, value);
        var rightIsFurther = 2 * Math.Abs(figure.Value() - value) < Math.Abs(figure.Value() - right);
        return givesTheDigits && figure.IsWithin(CauseWithin, value) && rightIsFurther;
    }

    /// <summary>What must be said of a printed ratio that is within its limit where the right one is not, however close they are.</summary>
    public static string? Hides(this ReportedFigure ratio, double right) =>
        Numbers.Compare(ratio.Value(), 1) <= 0 && Numbers.Compare(right, 1) > 0
            ? "it is printed as within the limit, but is over it"
            : null;

    private static bool IsRounded(this ReportedFigure figure, double value) =>
        Numbers.RoundsTo(figure.UnitOf().FromBase(value), figure.Number, figure.LastPlace, Slack);

    // Only a figure of two digits or more is taken to be cut off.
    private static bool IsCutOff(this ReportedFigure figure, double value)
    {
        var placesBelow = (figure.UnitOf().FromBase(value) - figure.Number) / figure.LastPlace;
        return placesBelow is > 0 and < 1 && Math.Abs(figure.Number) >= 10 * figure.LastPlace;
    }

    private static bool IsWithin(this ReportedFigure figure, double fraction, double value) =>
        Math.Abs(figure.Value() - value) <= fraction * Math.Abs(value);
}
