using RfRules.Language.Units;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Plots;

/// <param name="Terms">Each source's number in the tables, and what it adds.</param>
internal sealed record Bar(string Name, IReadOnlyList<(int Source, double Term)> Terms, double Sum);

/// <summary>Each group's sum as a stacked bar against 1.</summary>
internal sealed class SumPlot
{
    private const float Left = 52;
    private const float Right = (float)PageLayout.TextWidth - 62;
    private const float Top = 16;
    private const float Pitch = 26;
    private const float BarHeight = 16;
    private const float BaselineInBar = 10.7f;
    private const byte DarkGrey = 85;
    private const byte LightGrey = 200;
    private const int MostTicks = 7;

    private static readonly double[] RoundFactors = [1, 2, 5, 10];

    private readonly List<Shape> shapes = [];
    private readonly double tickStep;
    private readonly int ticks;
    private readonly float bottom;

    private SumPlot(IReadOnlyList<Bar> bars)
    {
        var greatest = Math.Max(1, bars.Max(bar => bar.Sum));
        var powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(greatest / 5)));
        tickStep = RoundFactors.Select(factor => factor * powerOfTen).First(step => greatest / step <= MostTicks);
        ticks = (int)Math.Ceiling((greatest / tickStep) - 1e-9);
        bottom = Top + (Pitch * bars.Count);
    }

    public static Drawing Draw(IReadOnlyList<Bar> bars)
    {
        var plot = new SumPlot(bars);
        plot.AddGrid();
        foreach (var (row, bar) in bars.Index())
        {
            plot.AddBar(bar, Top + (Pitch * row) + 5);
        }

        plot.AddAxesAndLimit();
        return new Drawing((float)PageLayout.TextWidth, plot.bottom + 27, plot.shapes);
    }

    private float X(double sum) => Left + ((Right - Left) * (float)(sum / (ticks * tickStep)));

    private void AddGrid()
    {
        for (var tick = 0; tick <= ticks; tick++)
        {
            var x = X(tick * tickStep);
            shapes.Add(Line.Grid(new(x, Top), new(x, bottom)));
            shapes.Add(new Label(new(x, bottom + 11), Numbers.Show(tick * tickStep, 3), Anchor.Middle));
        }
    }

    private void AddBar(Bar bar, float top)
    {
        var sum = 0.0;
        var isDark = false;
        foreach (var (source, term) in bar.Terms)
        {
            AddTerm(source, X(sum), X(sum + term), top, isDark);
            sum += term;
            isDark = !isDark;
        }

        var end = X(sum);
        var foot = top + BarHeight;
        shapes.Add(new Line([new(Left, top), new(end, top), new(end, foot), new(Left, foot)], Thickness: 0.5f, Greys.Black));
        shapes.Add(new Label(new(Left - 5, top + BaselineInBar), bar.Name, Anchor.End));
        shapes.Add(new Label(new(Right + 6, top + BaselineInBar), Wording.Sum(bar.Sum)));
    }

    private void AddTerm(int source, float left, float right, float top, bool isDark)
    {
        shapes.Add(Polygon.Box(left, top, right, top + BarHeight, isDark ? DarkGrey : LightGrey));
        var number = FormattableString.Invariant($"{source}");
        var label =
            new Label(new((left + right) / 2, top + BaselineInBar), number, Anchor.Middle, isDark ? Greys.White : Greys.Black);
        if (label.Width + 2 < right - left)
        {
            shapes.Add(label);
        }
    }

    private void AddAxesAndLimit()
    {
        var limit = X(1);
        shapes.Add(Line.Axes(Left, Top, Right, bottom));
        shapes.Add(new Line([new(limit, Top - 3), new(limit, bottom)], Thickness: 1.3f, Greys.Black, Dash: 3));
        shapes.Add(new Label(new(limit, Top - 7), "Limit", Anchor.Middle));
        shapes.Add(new Label(new((Left + Right) / 2, bottom + 23), "Sum of the terms", Anchor.Middle));
    }
}
