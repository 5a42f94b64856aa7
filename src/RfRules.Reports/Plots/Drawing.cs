using System.Numerics;

namespace RfRules.Reports.Plots;

/// <summary>A plot in points from its top left corner. It is all greys, from 0 for black to 255 for white, so it prints as it looks.</summary>
internal sealed record Drawing(float Width, float Height, IReadOnlyList<Shape> Shapes);

internal abstract record Shape;

internal sealed record Polygon(IReadOnlyList<Vector2> Corners, byte Grey) : Shape
{
    public static Polygon Box(float left, float top, float right, float bottom, byte grey) =>
        new([new(left, top), new(right, top), new(right, bottom), new(left, bottom)], grey);

    public static Polygon Disc(Vector2 centre, float radius, byte grey) =>
        new(
            [
                .. Enumerable
                    .Range(0, 16)
                    .Select(step =>
                        centre + (radius * new Vector2(MathF.Cos(step * MathF.PI / 8), MathF.Sin(step * MathF.PI / 8)))
                    ),
            ],
            grey
        );
}

/// <param name="Dash">The length of its dashes, and of the gaps between them; 0 for a solid line.</param>
internal sealed record Line(IReadOnlyList<Vector2> Points, float Thickness, byte Grey, float Dash = 0) : Shape;

/// <param name="At">A point on its baseline.</param>
/// <param name="Anchor">How far along the text that point is: 0 at its start, 1 at its end.</param>
internal sealed record Label(Vector2 At, string Text, float Anchor = 0, byte Grey = 0) : Shape
{
    public const float Size = 7.5f;

    public float Width => (float)Fonts.Typeface.Regular.Width(Text, Size);

    public float Left => At.X - (Anchor * Width);
}
