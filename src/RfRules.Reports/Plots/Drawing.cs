using System.Numerics;
using RfRules.Reports.Fonts;

namespace RfRules.Reports.Plots;

/// <summary>A plot in points from its top left corner. It is all greys, so it prints as it looks.</summary>
internal sealed record Drawing(float Width, float Height, IReadOnlyList<Shape> Shapes);

internal static class Greys
{
    public const byte Black = 0;
    public const byte GridLine = 205;
    public const byte White = 255;
}

internal abstract record Shape;

internal sealed record Polygon(IReadOnlyList<Vector2> Corners, byte Grey) : Shape
{
    private const int CornersOfADisc = 16;

    public static Polygon Box(float left, float top, float right, float bottom, byte grey) =>
        new([new(left, top), new(right, top), new(right, bottom), new(left, bottom)], grey);

    public static Polygon Disc(Vector2 centre, float radius, byte grey)
    {
        var corners = new Vector2[CornersOfADisc];
        for (var index = 0; index < corners.Length; index++)
        {
            var angle = index * MathF.Tau / CornersOfADisc;
            corners[index] = centre + (radius * new Vector2(MathF.Cos(angle), MathF.Sin(angle)));
        }

        return new Polygon(corners, grey);
    }
}

/// <param name="Dash">The length of its dashes, and of the gaps between them; 0 for a solid line.</param>
internal sealed record Line(IReadOnlyList<Vector2> Points, float Thickness, byte Grey, float Dash = 0) : Shape
{
    public static Line Grid(Vector2 from, Vector2 to) => new([from, to], Thickness: 0.4f, Greys.GridLine);

    /// <summary>The two axes, down the left and along the bottom.</summary>
    public static Line Axes(float left, float top, float right, float bottom) =>
        new([new(left, top), new(left, bottom), new(right, bottom)], Thickness: 0.7f, Greys.Black);
}

/// <summary>The point of a label's baseline by which it is placed.</summary>
internal enum Anchor
{
    Start,
    Middle,
    End,
}

internal sealed record Label(Vector2 At, string Text, Anchor Anchor = Anchor.Start, byte Grey = Greys.Black) : Shape
{
    public const float Size = 7.5f;

    /// <summary>How far the middle of a digit is above the baseline.</summary>
    public const float HalfHeight = 2.6f;

    public float Width { get; } = (float)Typeface.Regular.Width(Text, Size);

    public float Left =>
        Anchor switch
        {
            Anchor.Start => At.X,
            Anchor.Middle => At.X - (Width / 2),
            _ => At.X - Width,
        };

    public float Right => Left + Width;
}
