using System.Numerics;
using RfRules.Language.Units;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Plots;

/// <summary>Logarithmic axes of frequency and of some quantity, each spanning whole decades.</summary>
internal sealed class LogAxes(IReadOnlyList<PlotPoint> points)
{
    public const float Left = 44;
    public const float Right = (float)PageLayout.TextWidth - 18;
    public const float Top = 18;
    public const float Bottom = 178;

    private const int MostDecades = 16;
    private const byte MinorTickGrey = 90;

    private readonly Decades across = Spanning(points.Select(point => point.Megahertz), room: 0);
    private readonly Decades up = Spanning(points.Select(point => point.Value), room: 0.08);

    public Vector2 At(double megahertz, double value) => new(X(megahertz), Y(value));

    public List<Shape> Shapes(string quantity) =>
        [
            .. FrequencyGrid(),
            .. ValueGrid(),
            Line.Axes(Left, Top, Right, Bottom),
            new Label(new(Left, Top - 8), quantity),
            new Label(new((Left + Right) / 2, Bottom + 23), "Frequency (MHz)", Anchor.Middle),
        ];

    /// <param name="room">How much of a decade to leave beyond the least and the greatest value.</param>
    private static Decades Spanning(IEnumerable<double> values, double room)
    {
        var logs = values.Where(value => value > 0).Select(Math.Log10).ToList();
        var high = (int)Math.Ceiling(logs.Max() + room - 1e-9);
        var low = (int)Math.Floor(logs.Min() - room + 1e-9);
        return new Decades(Math.Clamp(low, high - MostDecades, high - 1), high);
    }

    private static bool IsWrittenOut(int decade) => decade is >= -3 and <= 5;

    private static string PowerOfTen(int decade)
    {
        if (IsWrittenOut(decade))
        {
            return Numbers.Show(Math.Pow(10, decade));
        }

        var exponent = FormattableString.Invariant($"{decade}");
        return "10" + string.Concat(exponent.Select(Superscript));
    }

    private static char Superscript(char digit) => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'];

    private float X(double megahertz) => Left + ((Right - Left) * (float)across.Fraction(megahertz));

    private float Y(double value) => Bottom - ((Bottom - Top) * (float)Math.Max(0, up.Fraction(value)));

    private IEnumerable<Shape> FrequencyGrid()
    {
        for (var decade = across.Low; decade <= across.High; decade++)
        {
            var start = Math.Pow(10, decade);
            for (var multiple = 2; multiple <= 9 && decade < across.High; multiple++)
            {
                var minor = X(multiple * start);
                yield return new Line([new(minor, Bottom), new(minor, Bottom - 2.5f)], Thickness: 0.4f, MinorTickGrey);
            }

            var x = X(start);
            yield return Line.Grid(new(x, Top), new(x, Bottom));
            yield return new Label(new(x, Bottom + 11), PowerOfTen(decade), Anchor.Middle);
        }
    }

    private List<Shape> ValueGrid()
    {
        // An axis of one or two decades cannot be read from their ends alone.
        var isShort = up.High - up.Low <= 2 && IsWrittenOut(up.Low) && IsWrittenOut(up.High);
        var shapes = new List<Shape>();
        for (var decade = up.Low; decade <= up.High; decade++)
        {
            var start = Math.Pow(10, decade);
            shapes.AddRange(ValueLine(start, PowerOfTen(decade)));
            if (isShort && decade < up.High)
            {
                shapes.AddRange(ValueLine(2 * start, Numbers.Show(2 * start)));
                shapes.AddRange(ValueLine(5 * start, Numbers.Show(5 * start)));
            }
        }

        return shapes;
    }

    private Shape[] ValueLine(double value, string label)
    {
        var y = Y(value);
        return [Line.Grid(new(Left, y), new(Right, y)), new Label(new(Left - 4, y + Label.HalfHeight), label, Anchor.End)];
    }

    /// <summary>From 10 to the power <paramref name="Low"/> up to 10 to the power <paramref name="High"/>.</summary>
    private sealed record Decades(int Low, int High)
    {
        public double Fraction(double value) => (Math.Log10(value) - Low) / (High - Low);
    }
}
