using System.Globalization;

namespace RfRules.Language.Units;

/// <summary>How numbers are compared, rounded and printed, the same in every culture.</summary>
internal static class Numbers
{
    public const int UsualDigits = 6;

    /// <summary>Values this close, relative to their size, are equal, so that 200 mm and 0.2 m take the same branch.</summary>
    public const double Tolerance = 1e-9;

    public static bool Equal(double a, double b)
    {
        if (a == b)
        {
            return true;
        }

        var apart = Math.Abs(a - b);
        return apart <= Tolerance * double.MaxNative(Math.Abs(a), Math.Abs(b)) && apart < double.PositiveInfinity;
    }

    /// <param name="tie">The order of two equal numbers.</param>
    public static int Compare(double a, double b, int tie = 0)
    {
        if (Equal(a, b))
        {
            return tie;
        }

        return a < b ? -1 : 1;
    }

    /// <summary>To the next multiple of a step, unless it is one already.</summary>
    public static double RoundUp(double value, double step)
    {
        var nearest = Round(value, step);
        return Compare(nearest, value) >= 0 ? nearest : Round(nearest + step, step);
    }

    /// <summary>To the nearest multiple of a step. A half goes up, even if binary arithmetic left it a hair short.</summary>
    public static double Round(double value, double step)
    {
        var steps = value / step;
        var below = Math.Floor(steps);
        var count = steps != below && Compare(steps, below + 0.5) >= 0 ? below + 1 : below;
        return step < 1 ? count / (1 / step) : count * step;
    }

    /// <summary>To a number of significant digits, with no trailing zeros. Whole digits are never dropped below 1e15.</summary>
    public static string Show(double number, int digits = UsualDigits)
    {
        var size = Math.Abs(number);
        if (size == 0 || !double.IsFinite(number))
        {
            return size == 0 ? "0" : number.ToString(CultureInfo.InvariantCulture);
        }

        if (size is < 1e-4 or >= 1e15)
        {
            return number.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);
        }

        var decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        var text = number.ToString(FormattableString.Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
        return decimals == 0 ? text : text.TrimEnd('0').TrimEnd('.');
    }

    /// <summary>The fewest digits, from <paramref name="least"/> up, at which two numbers still compare as they truly do.</summary>
    public static int DigitsApart(double a, double b, int least = UsualDigits)
    {
        var digits = least;
        while (digits < 15 && Significant(a, digits).CompareTo(Significant(b, digits)) != Compare(a, b) && !Equal(a, b))
        {
            digits++;
        }

        return digits;
    }

    /// <summary>A number that never looks as if it were on the other side of its limit: 1.00004 is not shown as 1.</summary>
    public static string ShowAgainst(double number, double limit, int least = UsualDigits) =>
        Show(number, DigitsApart(number, limit, least));

    /// <summary>The number as <see cref="Show"/> prints it.</summary>
    public static double Significant(double number, int digits) =>
        double.Parse(Show(number, digits), CultureInfo.InvariantCulture);

    /// <summary>The round number that a search came within a hair of, as 6 GHz for 6,000,000,006 Hz.</summary>
    public static double Snapped(double number) =>
        double.Parse(number.ToString("E7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Whether a number rounds to the printed one, whose last digit is worth <paramref name="lastPlace"/>.</summary>
    /// <param name="slack">How far past the half it may lie, in last places, so that an exact half may go either way.</param>
    public static bool RoundsTo(double number, double printed, double lastPlace, double slack = 1e-6) =>
        Math.Abs(number - printed) <= lastPlace * (0.5 + slack);

    /// <summary>What one unit in the last printed place is worth: 0.01 for <c>1.50</c>, 1e-7 for <c>1.59E-05</c>.</summary>
    public static double LastPlace(string printed)
    {
        var parts = printed.Split('e', 'E');
        var point = parts[0].IndexOf('.', StringComparison.Ordinal);
        var exponent = parts.Length > 1 ? double.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return Math.Pow(10, exponent - (point < 0 ? 0 : parts[0].Length - point - 1));
    }
}
