using System.Numerics;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace RfRules.Reports.Plots;

/// <summary>
/// A drawing as a PNG, the one kind of picture that every word processor shows alike. ImageSharp's own drawing package is
/// not free.
/// </summary>
internal sealed class Raster
{
    private const float PixelsPerPoint = 9;
    private const int Oversampling = 3;

    // Each piece of a line runs on a little, so that no gap shows at a joint.
    private const float Overlap = 0.1f;

    private readonly int width;
    private readonly int height;
    private readonly byte[] pixels;

    private Raster(Drawing drawing)
    {
        width = (int)(drawing.Width * PixelsPerPoint);
        height = (int)(drawing.Height * PixelsPerPoint);
        pixels = new byte[width * height];
        Array.Fill(pixels, Greys.White);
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

    private static IEnumerable<Edge> EdgesAround(List<Vector2> corners) =>
        corners.Select((corner, index) => new Edge(corner, corners[(index + 1) % corners.Count]));

    private void Draw(Shape shape)
    {
        switch (shape)
        {
            case Polygon polygon:
                var corners = polygon.Corners.Select(corner => corner * PixelsPerPoint).ToList();
                Fill([corners], polygon.Grey);
                break;
            case Line line:
                Stroke(line);
                break;
            case Label label:
                Fill(GlyphOutlines.Of(label, PixelsPerPoint), label.Grey);
                break;
        }
    }

    private void Stroke(Line line)
    {
        var travelled = 0f;
        foreach (var (from, to) in line.Points.Zip(line.Points.Skip(1)))
        {
            StrokeSegment(line, from, to, travelled);
            travelled += Vector2.Distance(from, to);
        }
    }

    /// <param name="travelled">The length of the line before this segment, which keeps its dashes even.</param>
    private void StrokeSegment(Line line, Vector2 from, Vector2 to, float travelled)
    {
        var length = Vector2.Distance(from, to);
        var along = Vector2.Normalize(to - from);
        var side = new Vector2(-along.Y, along.X) * line.Thickness / 2;
        var start = 0f;
        while (start < length)
        {
            var end = length;
            var isGap = false;
            if (line.Dash > 0)
            {
                var piece = (int)(((travelled + start) / line.Dash) + 1e-3f);
                end = Math.Min(length, ((piece + 1) * line.Dash) - travelled);
                isGap = piece % 2 == 1;
            }

            if (!isGap)
            {
                var tail = from + (along * (start - Overlap));
                var head = from + (along * (end + Overlap));
                Draw(new Polygon([tail + side, head + side, head - side, tail - side], line.Grey));
            }

            start = end;
        }
    }

    private void Fill(List<List<Vector2>> outlines, byte grey)
    {
        var edges = outlines.SelectMany(EdgesAround).ToList();
        if (edges.Count == 0)
        {
            return;
        }

        var top = (int)Math.Max(0, edges.Min(edge => edge.From.Y));
        var bottom = (int)Math.Min(height, edges.Max(edge => edge.From.Y) + 1);
        for (var row = top; row < bottom; row++)
        {
            FillRow(row, edges, grey);
        }
    }

    // By the non-zero winding rule, which is what a font's outlines expect.
    private void FillRow(int row, List<Edge> edges, byte grey)
    {
        var y = row + 0.5f;
        var winding = 0;
        var from = 0;
        foreach (var edge in edges.Where(edge => edge.Crosses(y)).OrderBy(edge => edge.XAt(y)))
        {
            var to = (int)Math.Clamp(MathF.Round(edge.XAt(y)), 0, width);
            if (winding != 0)
            {
                pixels.AsSpan((row * width) + from, to - from).Fill(grey);
            }

            winding += edge.From.Y <= y ? 1 : -1;
            from = to;
        }
    }

    private readonly record struct Edge(Vector2 From, Vector2 To)
    {
        public bool Crosses(float y) => (From.Y <= y) != (To.Y <= y);

        public float XAt(float y) => From.X + ((To.X - From.X) * (y - From.Y) / (To.Y - From.Y));
    }
}
