using System.Numerics;
using RfRules.Reports.Fonts;
using SixLabors.Fonts;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace RfRules.Reports.Plots;

/// <summary>A drawing as a PNG, the one kind of picture that every word processor shows alike. ImageSharp's own drawing package is not free.</summary>
internal sealed class Raster : IGlyphRenderer
{
    private const float PixelsPerPoint = 9;
    private const int Oversampling = 3;
    private const int CurveSteps = 6;

    private readonly int width;
    private readonly int height;
    private readonly byte[] pixels;
    private readonly List<List<Vector2>> outlines = [];

    private Raster(Drawing drawing)
    {
        (width, height) = ((int)(drawing.Width * PixelsPerPoint), (int)(drawing.Height * PixelsPerPoint));
        pixels = new byte[width * height];
        Array.Fill(pixels, byte.MaxValue);
    }

    public static byte[] Png(Drawing drawing)
    {
        var raster = new Raster(drawing);
        foreach (var shape in drawing.Shapes)
        {
            raster.Draw(shape);
        }

        using var image = Image.LoadPixelData<L8>(raster.pixels, raster.width, raster.height);
        image.Mutate(picture => picture.Resize(raster.width / Oversampling, raster.height / Oversampling, KnownResamplers.Box));
        using var png = new MemoryStream();
        image.SaveAsPng(png);
        return png.ToArray();
    }

    public void BeginFigure() => outlines.Add([]);

    public void MoveTo(Vector2 point) => outlines.Add([point]);

    public void LineTo(Vector2 point) => outlines[^1].Add(point);

    public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point) =>
        CubicBezierTo(
            Vector2.Lerp(outlines[^1][^1], secondControlPoint, 2f / 3),
            Vector2.Lerp(point, secondControlPoint, 2f / 3),
            point
        );

    public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point)
    {
        var start = outlines[^1][^1];
        outlines[^1]
            .AddRange(
                Enumerable
                    .Range(1, CurveSteps)
                    .Select(step => (float)step / CurveSteps)
                    .Select(t =>
                        ((1 - t) * (1 - t) * (((1 - t) * start) + (3 * t * secondControlPoint)))
                        + (t * t * ((3 * (1 - t) * thirdControlPoint) + (t * point)))
                    )
            );
    }

    public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters) => true;

    public TextDecorations EnabledDecorations() => TextDecorations.None;

    public void BeginText(in FontRectangle bounds) => outlines.Clear();

    public void EndFigure() { }

    public void EndGlyph() { }

    public void EndText() { }

    public void SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness) { }

    private void Draw(Shape shape)
    {
        switch (shape)
        {
            case Polygon polygon:
                Fill(
                    [
                        [.. polygon.Corners.Select(corner => corner * PixelsPerPoint)],
                    ],
                    polygon.Grey
                );
                break;
            case Line line:
                Stroke(line);
                break;
            case Label label:
                // Text is placed by the top of its em square, which in this font is 0.846 em above the baseline.
                var origin = new Vector2(label.Left, label.At.Y - (0.846f * Label.Size)) * PixelsPerPoint;
                TextRenderer.RenderTextTo(
                    this,
                    label.Text,
                    new(new Font(Typeface.Regular.Font, Label.Size * PixelsPerPoint)) { Origin = origin, Dpi = 72 }
                );
                Fill(outlines, label.Grey);
                break;
        }
    }

    private void Stroke(Line line)
    {
        var travelled = 0f;
        foreach (var (from, to) in line.Points.Zip(line.Points.Skip(1)).Where(ends => ends.First != ends.Second))
        {
            var (length, along) = (Vector2.Distance(from, to), Vector2.Normalize(to - from));
            var side = new Vector2(-along.Y, along.X) * line.Thickness / 2;
            for (var start = 0f; start < length;)
            {
                var dash = line.Dash == 0 ? 0 : (int)(((travelled + start) / line.Dash) + 1e-3f);
                var end = line.Dash == 0 ? length : Math.Min(length, ((dash + 1) * line.Dash) - travelled);
                var (a, b) = (from + (along * (start - 0.1f)), from + (along * (end + 0.1f)));
                Draw(new Polygon(dash % 2 == 0 ? [a + side, b + side, b - side, a - side] : [], line.Grey));
                start = end;
            }

            travelled += length;
        }
    }

    // By the non-zero winding rule, which is what a font's outlines expect.
    private void Fill(List<List<Vector2>> figures, byte grey)
    {
        var edges = figures.SelectMany(figure => figure.Zip(figure.Skip(1).Concat(figure.Take(1)))).ToList();
        var (top, bottom) =
            edges.Count == 0
                ? (0, 0)
                : ((int)Math.Max(0, edges.Min(edge => edge.First.Y)), (int)Math.Min(height, edges.Max(edge => edge.First.Y) + 1));
        for (var row = top; row < bottom; row++)
        {
            var (y, winding, from) = (row + 0.5f, 0, 0);
            var crossings = edges
                .Where(edge => edge.First.Y <= y != edge.Second.Y <= y)
                .Select(edge =>
                    (
                        X: edge.First.X + ((edge.Second.X - edge.First.X) * (y - edge.First.Y) / (edge.Second.Y - edge.First.Y)),
                        Turn: edge.First.Y <= y ? 1 : -1
                    )
                );
            foreach (var (x, turn) in crossings.OrderBy(crossing => crossing.X))
            {
                var to = (int)Math.Clamp(MathF.Round(x), 0, width);
                pixels.AsSpan((row * width) + from, winding == 0 ? 0 : to - from).Fill(grey);
                (winding, from) = (winding + turn, to);
            }
        }
    }
}
