using System.Numerics;
using RfRules.Language.Text;
using RfRules.Language.Units;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Plots;

/// <summary>A route's limit across frequency for some sources: runs of points, with a break where it has no value.</summary>
internal sealed record Curve(IReadOnlyList<int> Sources, IReadOnlyList<IReadOnlyList<(double Megahertz, double Limit)>> Runs);

/// <summary>A source, by its number in the tables, at its worst frequency.</summary>
internal sealed record Mark(int Source, double Megahertz, double Value, double Limit);

/// <summary>The limit against frequency on log axes, with each source marked.</summary>
internal sealed class LimitPlot
{
    private const float Left = 44;
    private const float Right = (float)PageLayout.TextWidth - 18;
    private const float Top = 18;
    private const float Bottom = 178;
    private const int MostDecades = 16;
    private const int Crowd = 20;
    private const int NumberedInACrowd = 5;

    private static readonly Vector2[] LabelOffsets =
    [
        new(6, 2.6f),
        new(-6, 2.6f),
        new(4, 10),
        new(-4, 10),
        new(4, -5),
        new(-4, -5),
        new(13, 2.6f),
        new(-13, 2.6f),
        new(2, 17),
        new(-2, 17),
    ];

    private readonly List<Shape> shapes = [];
    private readonly (int Low, int High) across;
    private readonly (int Low, int High) up;

    private LimitPlot(IReadOnlyList<Curve> curves, IReadOnlyList<Mark> marks)
    {
        var points = curves
            .SelectMany(curve => curve.Runs)
            .SelectMany(run => run)
            .Concat(marks.SelectMany(mark => new[] { (mark.Megahertz, mark.Value), (mark.Megahertz, mark.Limit) }))
            .ToList();
        across = Decades(points.Select(point => point.Item1), 0);
        up = Decades(points.Select(point => point.Item2), 0.08);
    }

    public static Drawing Draw(string quantity, IReadOnlyList<Curve> curves, IReadOnlyList<Mark> marks)
    {
        var plot = new LimitPlot(curves, marks);
        plot.Axes(quantity);
        var y = Bottom + 38;
        foreach (var (index, curve) in curves.Index())
        {
            var grey = (byte)(index % 2 * 110);
            var dash = index switch
            {
                0 => 0,
                1 => 6,
                2 => 1.5f,
                _ => 3,
            };
            plot.shapes.AddRange(
                curve.Runs.Select(run => new Line(
                    [.. run.Select(point => plot.At(point.Megahertz, point.Limit))],
                    1.3f,
                    grey,
                    dash
                ))
            );
            plot.shapes.AddRange([
                new Line([new(Left, y - 2.5f), new(Left + 24, y - 2.5f)], 1.3f, grey, dash),
                new Label(new(Left + 30, y), $"Limit for {Numbered(curve.Sources, "source ")}"),
            ]);
            y += 11;
        }

        plot.Marks(marks);
        plot.shapes.AddRange([
            .. Marker(new(Left + 12, y - 2.5f), isOver: false),
            new Label(
                new(Left + 30, y),
                marks.Count <= Crowd
                    ? "A source at its worst frequency, joined to its limit"
                    : $"A source at its worst frequency; the {NumberedInACrowd} worst are numbered"
            ),
        ]);
        if (marks.Any(mark => mark.Value > mark.Limit))
        {
            plot.shapes.AddRange([
                .. Marker(new(Left + 260, y - 2.5f), isOver: true),
                new Label(new(Left + 270, y), "One that is over its limit"),
            ]);
        }

        return new((float)PageLayout.TextWidth, y + 5, plot.shapes);
    }

    /// <summary>"1–4, 7", cut short if it is long.</summary>
    public static string Numbered(IEnumerable<int> numbers, string noun = "")
    {
        var runs = numbers.Distinct().Order().Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item).ToList();
        var parts = runs.Select(run => run.Count() > 2 ? $"{run.First()}–{run.Last()}" : string.Join(", ", run)).ToList();
        return $"{(noun.Length > 0 && runs.Sum(run => run.Count()) > 1 ? noun.Trim() + "s " : noun)}{string.Join(", ", parts.Take(10))}{(parts.Count > 10 ? $" and {Prose.Count(runs.Skip(10).Sum(run => run.Count()))} more" : "")}";
    }

    private static (int Low, int High) Decades(IEnumerable<double> values, double room)
    {
        var logs = values.Where(value => value > 0).Select(Math.Log10).ToList();
        var high = (int)Math.Ceiling(logs.Max() + room - 1e-9);
        return (Math.Clamp((int)Math.Floor(logs.Min() - room + 1e-9), high - MostDecades, high - 1), high);
    }

    private static string Tick(int decade) =>
        decade is >= -3 and <= 5
            ? Numbers.Show(Math.Pow(10, decade))
            : "10"
                + string.Concat(
                    FormattableString.Invariant($"{decade}").Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'])
                );

    private static Shape[] Marker(Vector2 at, bool isOver) =>
        isOver
            ? [new Polygon([at + new Vector2(0, -4.5f), at + new Vector2(4, 3), at + new Vector2(-4, 3)], 0)]
            : [Polygon.Disc(at, 2.9f, 0), Polygon.Disc(at, 1.8f, 255)];

    private Vector2 At(double megahertz, double value) =>
        new(
            Left + ((Right - Left) * (float)((Math.Log10(megahertz) - across.Low) / (across.High - across.Low))),
            Bottom - ((Bottom - Top) * (float)Math.Max(0, (Math.Log10(value) - up.Low) / (up.High - up.Low)))
        );

    private void Axes(string quantity)
    {
        for (var decade = across.Low; decade <= across.High; decade++)
        {
            var x = At(Math.Pow(10, decade), 1).X;
            shapes.AddRange(
                Enumerable
                    .Range(2, decade < across.High ? 8 : 0)
                    .Select(step => At(step * Math.Pow(10, decade), 1).X)
                    .Select(minor => new Line([new(minor, Bottom), new(minor, Bottom - 2.5f)], 0.4f, 90))
            );
            shapes.AddRange([
                new Line([new(x, Top), new(x, Bottom)], 0.4f, 205),
                new Label(new(x, Bottom + 11), Tick(decade), 0.5f),
            ]);
        }

        // An axis of one or two decades cannot be read from their ends alone.
        double[] steps = up.High - up.Low <= 2 && up is ( >= -3, <= 5) ? [1, 2, 5] : [1];
        foreach (
            var (decade, step) in Enumerable
                .Range(up.Low, up.High - up.Low)
                .SelectMany(decade => steps.Select(step => (decade, step)))
                .Append((up.High, 1))
        )
        {
            var y = At(1, step * Math.Pow(10, decade)).Y;
            shapes.AddRange([
                new Line([new(Left, y), new(Right, y)], 0.4f, 205),
                new Label(new(Left - 4, y + 2.6f), step == 1 ? Tick(decade) : Numbers.Show(step * Math.Pow(10, decade)), 1),
            ]);
        }

        shapes.AddRange([
            new Line([new(Left, Top), new(Left, Bottom), new(Right, Bottom)], 0.7f, 0),
            new Label(new(Left, Top - 8), quantity),
            new Label(new((Left + Right) / 2, Bottom + 23), "Frequency (MHz)", 0.5f),
        ]);
    }

    // Marks that touch share a label, and each label takes the first place around them that is still free.
    private void Marks(IReadOnlyList<Mark> marks)
    {
        var clusters = new List<(Vector2 At, List<int> Sources)>();
        var numbered = marks
            .OrderByDescending(mark => mark.Value / mark.Limit)
            .Take(marks.Count <= Crowd ? Crowd : NumberedInACrowd)
            .ToHashSet();
        foreach (var mark in marks)
        {
            var at = At(mark.Megahertz, mark.Value);
            shapes.Add(new Line([at, At(mark.Megahertz, mark.Limit)], 0.4f, 130));
            if (numbered.Contains(mark))
            {
                if (!clusters.Exists(cluster => Vector2.Distance(cluster.At, at) < 10))
                {
                    clusters.Add((at, []));
                }

                clusters.MinBy(cluster => Vector2.Distance(cluster.At, at)).Sources.Add(mark.Source);
            }
        }

        shapes.AddRange(marks.SelectMany(mark => Marker(At(mark.Megahertz, mark.Value), mark.Value > mark.Limit)));
        var taken = marks
            .Select(mark => At(mark.Megahertz, mark.Value))
            .Select(at => (Left: at.X - 3, Right: at.X + 3, at.Y))
            .ToList();
        var curves = shapes.OfType<Line>().Where(line => line.Thickness > 1).SelectMany(line => line.Points).ToList();
        foreach (var (at, sources) in clusters)
        {
            var label = LabelOffsets
                .Select(offset => new Label(at + offset, Numbered(sources), offset.X < 0 ? 1 : 0))
                .MinBy(place =>
                    (
                        10
                        * taken.Count(box =>
                            box.Left < place.Left + place.Width
                            && box.Right > place.Left
                            && Math.Abs(box.Y - place.At.Y + 2.6f) < 7.5f
                        )
                    )
                    + (place.Left < Left || place.Left + place.Width > Right + 16 || place.At.Y > Bottom ? 100 : 0)
                    + (
                        curves.Exists(point =>
                            point.X > place.Left - 2
                            && point.X < place.Left + place.Width + 2
                            && Math.Abs(point.Y - place.At.Y + 2.6f) < 4.5f
                        )
                            ? 5
                            : 0
                    )
                )!;
            taken.Add((label.Left, label.Left + label.Width, label.At.Y - 2.6f));
            shapes.Add(label);
        }
    }
}
