using RfRules.Language.Units;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Plots;

/// <param name="Terms">Each source's number in the tables, and what it adds.</param>
internal sealed record Bar(string Name, IReadOnlyList<(int Source, double Term)> Terms, double Sum);

/// <summary>Each group's sum as a stacked bar against 1.</summary>
internal static class SumPlot
{
    private const float Left = 52;
    private const float Right = (float)PageLayout.TextWidth - 62;
    private const float Top = 16;
    private const float Pitch = 26;

    public static Drawing Draw(IReadOnlyList<Bar> bars)
    {
        var most = Math.Max(1, bars.Max(bar => bar.Sum));
        var scale = Math.Pow(10, Math.Floor(Math.Log10(most / 5)));
        var step = scale * new double[] { 1, 2, 5, 10 }.First(factor => most / (factor * scale) <= 7);
        var (ticks, bottom) = ((int)Math.Ceiling((most / step) - 1e-9), Top + (Pitch * bars.Count));
        float X(double sum) => Left + ((Right - Left) * (float)(sum / (ticks * step)));
        var shapes = new List<Shape>();
        for (var tick = 0; tick <= ticks; tick++)
        {
            shapes.AddRange([
                new Line([new(X(tick * step), Top), new(X(tick * step), bottom)], 0.4f, 205),
                new Label(new(X(tick * step), bottom + 11), Numbers.Show(tick * step, 3), 0.5f),
            ]);
        }

        foreach (var (row, bar) in bars.Index())
        {
            var (top, start) = (Top + (Pitch * row) + 5, 0.0);
            foreach (var (index, (source, term)) in bar.Terms.Index())
            {
                var (left, right, isDark) = (X(start), X(start += term), index % 2 == 1);
                var label = new Label(
                    new((left + right) / 2, top + 10.7f),
                    FormattableString.Invariant($"{source}"),
                    0.5f,
                    (byte)(isDark ? 255 : 0)
                );
                shapes.Add(Polygon.Box(left, top, right, top + 16, (byte)(isDark ? 85 : 200)));
                if (label.Width + 2 < right - left)
                {
                    shapes.Add(label);
                }
            }

            shapes.AddRange([
                new Line([new(Left, top), new(X(start), top), new(X(start), top + 16), new(Left, top + 16)], 0.5f, 0),
                new Label(new(Left - 5, top + 10.7f), bar.Name, 1),
                new Label(new(Right + 6, top + 10.7f), Wording.Sum(bar.Sum)),
            ]);
        }

        shapes.AddRange([
            new Line([new(Left, Top), new(Left, bottom), new(Right, bottom)], 0.7f, 0),
            new Line([new(X(1), Top - 3), new(X(1), bottom)], 1.3f, 0, Dash: 3),
            new Label(new(X(1), Top - 7), "Limit", 0.5f),
            new Label(new((Left + Right) / 2, bottom + 23), "Sum of the terms", 0.5f),
        ]);
        return new((float)PageLayout.TextWidth, bottom + 27, shapes);
    }
}
