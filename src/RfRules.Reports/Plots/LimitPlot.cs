using System.Numerics;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Plots;

internal readonly record struct PlotPoint(double Megahertz, double Value);

/// <summary>A route's limit across frequency for some sources: runs of points, with a break where it has no value.</summary>
internal sealed record Curve(IReadOnlyList<int> Sources, IReadOnlyList<IReadOnlyList<PlotPoint>> Runs);

/// <summary>A source, by its number in the tables, at its worst frequency.</summary>
internal sealed record Mark(int Source, double Megahertz, double Value, double Limit)
{
    public bool IsOver => Value > Limit;
}

/// <summary>The limit against frequency on log axes, with each source marked.</summary>
internal sealed class LimitPlot
{
    private const float Left = LogAxes.Left;
    private const float FirstLegendLine = LogAxes.Bottom + 38;
    private const float LegendPitch = 11;
    private const float CurveThickness = 1.3f;
    private const float TouchingDistance = 10;
    private const byte StemGrey = 130;
    private const int Crowd = 20;
    private const int NumberedInACrowd = 5;

    private static readonly (byte Grey, float Dash)[] CurveStyles = [(Greys.Black, 0), (110, 6), (Greys.Black, 1.5f), (110, 3)];

    private readonly List<Shape> shapes = [];
    private readonly List<Vector2> curvePoints = [];
    private readonly LogAxes axes;

    private LimitPlot(LogAxes axes, string quantity)
    {
        this.axes = axes;
        shapes.AddRange(axes.Shapes(quantity));
    }

    public static Drawing Draw(string quantity, IReadOnlyList<Curve> curves, IReadOnlyList<Mark> marks)
    {
        List<PlotPoint> points =
        [
            .. curves.SelectMany(curve => curve.Runs).SelectMany(run => run),
            .. marks.Select(mark => new PlotPoint(mark.Megahertz, mark.Value)),
            .. marks.Select(mark => new PlotPoint(mark.Megahertz, mark.Limit)),
        ];
        var plot = new LimitPlot(new LogAxes(points), quantity);
        var legendLine = FirstLegendLine;
        foreach (var (index, curve) in curves.Index())
        {
            plot.AddCurve(curve, CurveStyles[index % CurveStyles.Length], legendLine);
            legendLine += LegendPitch;
        }

        plot.AddMarks(marks);
        plot.AddNumbers(marks);
        plot.AddLegendOfMarks(marks, legendLine);
        return new Drawing((float)PageLayout.TextWidth, legendLine + 5, plot.shapes);
    }

    private Vector2 At(Mark mark) => axes.At(mark.Megahertz, mark.Value);

    private void AddCurve(Curve curve, (byte Grey, float Dash) style, float legendLine)
    {
        var runs = curve.Runs.Select(run => run.Select(point => axes.At(point.Megahertz, point.Value)).ToList());
        List<Vector2> legendSample = [new(Left, legendLine - 2.5f), new(Left + 24, legendLine - 2.5f)];
        foreach (var points in runs.Append(legendSample))
        {
            shapes.Add(new Line(points, CurveThickness, style.Grey, style.Dash));
            curvePoints.AddRange(points);
        }

        shapes.Add(new Label(new(Left + 30, legendLine), $"Limit for {NumberList.Of("source", curve.Sources)}"));
    }

    // The stems come first, so that none is drawn over a marker.
    private void AddMarks(IReadOnlyList<Mark> marks)
    {
        foreach (var mark in marks)
        {
            shapes.Add(new Line([At(mark), axes.At(mark.Megahertz, mark.Limit)], Thickness: 0.4f, StemGrey));
        }

        foreach (var mark in marks)
        {
            AddMarker(At(mark), mark.IsOver);
        }
    }

    private void AddMarker(Vector2 at, bool isOver)
    {
        if (isOver)
        {
            shapes.Add(new Polygon([at + new Vector2(0, -4.5f), at + new Vector2(4, 3), at + new Vector2(-4, 3)], Greys.Black));
            return;
        }

        shapes.Add(Polygon.Disc(at, 2.9f, Greys.Black));
        shapes.Add(Polygon.Disc(at, 1.8f, Greys.White));
    }

    private void AddNumbers(IReadOnlyList<Mark> marks)
    {
        var worstFirst = marks.OrderByDescending(mark => mark.Value / mark.Limit);
        var numbered = worstFirst.Take(marks.Count <= Crowd ? Crowd : NumberedInACrowd).ToHashSet();
        var placer = new LabelPlacer(marks.Select(At), curvePoints);
        foreach (var cluster in Clusters(marks.Where(numbered.Contains)))
        {
            shapes.Add(placer.Place(NumberList.Of(cluster.Sources), cluster.At));
        }
    }

    // Marks that touch share a label.
    private List<Cluster> Clusters(IEnumerable<Mark> marks)
    {
        var clusters = new List<Cluster>();
        foreach (var mark in marks)
        {
            var at = At(mark);
            var nearest = clusters.MinBy(cluster => Vector2.Distance(cluster.At, at));
            if (nearest is not null && Vector2.Distance(nearest.At, at) < TouchingDistance)
            {
                nearest.Sources.Add(mark.Source);
            }
            else
            {
                clusters.Add(new Cluster(at, [mark.Source]));
            }
        }

        return clusters;
    }

    private void AddLegendOfMarks(IReadOnlyList<Mark> marks, float line)
    {
        var meaning = marks.Count <= Crowd
            ? "A source at its worst frequency, joined to its limit"
            : $"A source at its worst frequency; the {NumberedInACrowd} worst are numbered";
        AddMarker(new(Left + 12, line - 2.5f), isOver: false);
        shapes.Add(new Label(new(Left + 30, line), meaning));
        if (marks.Any(mark => mark.IsOver))
        {
            AddMarker(new(Left + 260, line - 2.5f), isOver: true);
            shapes.Add(new Label(new(Left + 270, line), "One that is over its limit"));
        }
    }

    private sealed record Cluster(Vector2 At, List<int> Sources);
}
