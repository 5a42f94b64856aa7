using System.Numerics;
using RfRules.Reports.Fonts;
using SixLabors.Fonts;

namespace RfRules.Reports.Plots;

/// <summary>The letters of a label as polygons.</summary>
internal sealed class GlyphOutlines : IGlyphRenderer
{
    private const int CurveSteps = 6;

    // Text is placed by the top of its em square, which in this font is so many ems above the baseline.
    private const float Ascent = 0.846f;

    private readonly List<List<Vector2>> outlines = [];

    private List<Vector2> Current => outlines[^1];

    /// <summary>In pixels.</summary>
    public static List<List<Vector2>> Of(Label label, float pixelsPerPoint)
    {
        var origin = new Vector2(label.Left, label.At.Y - (Ascent * Label.Size)) * pixelsPerPoint;
        var font = new Font(Typeface.Regular.Font, Label.Size * pixelsPerPoint);
        var glyphs = new GlyphOutlines();
        TextRenderer.RenderTextTo(glyphs, label.Text, new TextOptions(font) { Origin = origin, Dpi = 72 });
        return glyphs.outlines;
    }

    public void BeginFigure() => outlines.Add([]);

    public void MoveTo(Vector2 point) => outlines.Add([point]);

    public void LineTo(Vector2 point) => Current.Add(point);

    public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point)
    {
        var nearStart = Vector2.Lerp(Current[^1], secondControlPoint, 2f / 3);
        var nearEnd = Vector2.Lerp(point, secondControlPoint, 2f / 3);
        CubicBezierTo(nearStart, nearEnd, point);
    }

    public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point)
    {
        var start = Current[^1];
        for (var step = 1; step <= CurveSteps; step++)
        {
            var done = (float)step / CurveSteps;
            var left = 1 - done;
            var fromStart = left * left * ((left * start) + (3 * done * secondControlPoint));
            var fromEnd = done * done * ((3 * left * thirdControlPoint) + (done * point));
            Current.Add(fromStart + fromEnd);
        }
    }

    public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters) => true;

    public TextDecorations EnabledDecorations() => TextDecorations.None;

    public void BeginText(in FontRectangle bounds) { }

    public void EndFigure() { }

    public void EndGlyph() { }

    public void EndText() { }

    public void SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness) { }
}
