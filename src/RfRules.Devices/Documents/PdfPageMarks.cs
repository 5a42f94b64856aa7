using RfRules.Devices.Documents.Pages;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Colors;

namespace RfRules.Devices.Documents;

/// <summary>Takes the letters and the rules from a PDF's page, turned so that most of its text is upright.</summary>
internal sealed class PdfPageMarks
{
    private const double ThickestRule = 3.2;
    private const double ShortestRule = 2.5;
    private const double Dark = 0.45;
    private const double White = 0.97;

    // A watermark that is upright is at least this many times the size of the text, and this many points.
    private const double WatermarkTimes = 3;
    private const double WatermarkPoints = 34;

    private readonly Page page;
    private readonly TextOrientation upright;

    private PdfPageMarks(Page page)
    {
        this.page = page;
        var counts = page.Letters.CountBy(Orientation).Where(count => count.Key != TextOrientation.Other).ToList();
        upright = counts.Count == 0 ? TextOrientation.Horizontal : counts.MaxBy(count => count.Value).Key;
    }

    public static PageMarks Of(Page page)
    {
        var reader = new PdfPageMarks(page);
        return new(reader.Glyphs(), reader.Rules());
    }

    // By the baseline, since a slanted font or a letter of no width misleads the library's own test.
    private static TextOrientation Orientation(Letter letter)
    {
        var across = letter.EndBaseLine.X - letter.StartBaseLine.X;
        var up = letter.EndBaseLine.Y - letter.StartBaseLine.Y;
        if (Math.Abs(up) <= 0.05 * Math.Abs(across))
        {
            return across >= 0 ? TextOrientation.Horizontal : TextOrientation.Rotate180;
        }

        if (Math.Abs(across) <= 0.05 * Math.Abs(up))
        {
            return up > 0 ? TextOrientation.Rotate270 : TextOrientation.Rotate90;
        }

        return TextOrientation.Other;
    }

    private static double Lightness(IColor? color)
    {
        if (color is null || color.ColorSpace == ColorSpace.Pattern)
        {
            return 0;
        }

        var (red, green, blue) = color.ToRGBValues();
        return Math.Round((red + green + blue) / 3, 3);
    }

    private (double X, double Y) Turn(PdfPoint point) =>
        upright switch
        {
            TextOrientation.Rotate270 => (point.Y, point.X),
            TextOrientation.Rotate90 => (page.Height - point.Y, page.Width - point.X),
            TextOrientation.Rotate180 => (page.Width - point.X, point.Y),
            _ => (point.X, page.Height - point.Y),
        };

    private PageBox Turn(PdfPoint corner, PdfPoint opposite)
    {
        var one = Turn(corner);
        var other = Turn(opposite);
        return new(Math.Min(one.X, other.X), Math.Min(one.Y, other.Y), Math.Max(one.X, other.X), Math.Max(one.Y, other.Y));
    }

    private List<Glyph> Glyphs()
    {
        var glyphs = new List<Glyph>(page.Letters.Count);
        foreach (var letter in page.Letters)
        {
            // Invisible text is what a machine guessed from a scan, and its digits cannot be trusted.
            var isInvisible = letter.RenderingMode is TextRenderingMode.Neither or TextRenderingMode.NeitherClip;
            if (isInvisible || string.IsNullOrEmpty(letter.Value) || Orientation(letter) != upright)
            {
                continue;
            }

            var box = Turn(letter.StartBaseLine, letter.EndBaseLine);
            var size = Math.Max(1, Math.Abs(letter.PointSize));
            if (double.IsFinite(box.Left + box.Right + box.Bottom + size))
            {
                glyphs.Add(new(letter.Value, box.Left, box.Right, box.Bottom, size));
            }
        }

        if (glyphs.Count > 0)
        {
            var sizes = glyphs.ConvertAll(glyph => glyph.Size);
            sizes.Sort();
            var largest = Math.Max(WatermarkPoints, WatermarkTimes * sizes[sizes.Count / 2]);
            glyphs.RemoveAll(glyph => glyph.Size > largest);
        }

        return glyphs;
    }

    private List<Rule> Rules()
    {
        var rules = new List<Rule>();
        var strips = new List<(PageBox Box, double Lightness)>();
        var shades = new HashSet<double>();
        foreach (var path in page.Paths)
        {
            if (path.IsStroked && Lightness(path.StrokeColor) < White)
            {
                AddStrokes(path, rules);
            }

            if (path.IsFilled)
            {
                SortFills(path, strips, shades);
            }
        }

        // Word shades a cell in strips, some as thin as a rule; they have the colour of the wider ones.
        foreach (var (box, lightness) in strips)
        {
            if (lightness < Dark || (lightness < White && !shades.Contains(lightness)))
            {
                rules.Add(Rule.Along(box));
            }
        }

        return [.. rules.OrderByDescending(rule => rule.To - rule.From).Take(DocumentLimits.RulesOnPage)];
    }

    private void SortFills(PdfPath path, List<(PageBox Box, double Lightness)> strips, HashSet<double> shades)
    {
        var lightness = Lightness(path.FillColor);
        foreach (var part in path)
        {
            if (part.GetBoundingRectangle() is not { } bounds)
            {
                continue;
            }

            var box = Turn(bounds.BottomLeft, bounds.TopRight);
            if (Math.Min(box.Right - box.Left, box.Bottom - box.Top) > ThickestRule)
            {
                shades.Add(lightness);
            }
            else if (IsRule(box))
            {
                strips.Add((box, lightness));
            }
        }
    }

    private static bool IsRule(PageBox box)
    {
        var width = box.Right - box.Left;
        var height = box.Bottom - box.Top;
        return double.IsFinite(width + height)
            && Math.Min(width, height) <= ThickestRule
            && Math.Max(width, height) >= ShortestRule;
    }

    private void AddStrokes(PdfPath path, List<Rule> rules)
    {
        foreach (var part in path)
        {
            var lines = part.Commands.OfType<PdfSubpath.Line>().ToList();
            var boxes = lines.ConvertAll(line => Turn(line.From, line.To));
            if (lines.Count > 1 && part.IsClosed())
            {
                boxes.Add(Turn(lines[^1].To, lines[0].From));
            }

            rules.AddRange(boxes.Where(IsRule).Select(Rule.Along));
        }
    }
}
