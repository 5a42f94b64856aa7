using System.Numerics;

namespace RfRules.Reports.Plots;

/// <summary>Puts each label at that place around its point where it hides the least.</summary>
/// <param name="markers">The middles of the markers.</param>
/// <param name="curves">The points of the curves, and of their samples in the legend.</param>
internal sealed class LabelPlacer(IEnumerable<Vector2> markers, IReadOnlyList<Vector2> curves)
{
    private const float MarkerRadius = 3;
    private const int CostOfCrossingACurve = 5;
    private const int CostOfAnOverlap = 10;
    private const int CostOfLeavingThePlot = 100;

    // Best first.
    private static readonly Vector2[] Offsets =
    [
        new(6, Label.HalfHeight),
        new(-6, Label.HalfHeight),
        new(4, 10),
        new(-4, 10),
        new(4, -5),
        new(-4, -5),
        new(13, Label.HalfHeight),
        new(-13, Label.HalfHeight),
        new(2, 17),
        new(-2, 17),
    ];

    private readonly List<Box> taken = [.. markers.Select(at => new Box(at.X - MarkerRadius, at.X + MarkerRadius, at.Y))];

    public Label Place(string text, Vector2 point)
    {
        var choices = Offsets.Select(offset => new Label(point + offset, text, offset.X < 0 ? Anchor.End : Anchor.Start));
        var best = choices.OrderBy(Cost).First();
        taken.Add(new Box(best.Left, best.Right, best.At.Y - Label.HalfHeight));
        return best;
    }

    private static float HeightApart(Label label, float y) => Math.Abs(y - label.At.Y + Label.HalfHeight);

    private static bool Overlaps(Label label, Box box) =>
        box.Left < label.Right && box.Right > label.Left && HeightApart(label, box.Y) < Label.Size;

    private static bool Covers(Label label, Vector2 point) =>
        point.X > label.Left - 2 && point.X < label.Right + 2 && HeightApart(label, point.Y) < 4.5f;

    private int Cost(Label label)
    {
        var cost = CostOfAnOverlap * taken.Count(box => Overlaps(label, box));
        if (label.Left < LogAxes.Left || label.Right > LogAxes.Right + 16 || label.At.Y > LogAxes.Bottom)
        {
            cost += CostOfLeavingThePlot;
        }

        if (curves.Any(point => Covers(label, point)))
        {
            cost += CostOfCrossingACurve;
        }

        return cost;
    }

    /// <param name="Y">Its middle.</param>
    private sealed record Box(float Left, float Right, float Y);
}
