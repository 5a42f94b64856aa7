using PdfSharpCore.Drawing;
using PdfSharpCore.Pdf;
using RfRules.Reports.Documents;
using RfRules.Reports.Fonts;
using RfRules.Reports.Plots;

namespace RfRules.Reports.Pdf;

/// <summary>The layout only keeps room for a plot; it is drawn afterwards, as lines and text that can be selected.</summary>
internal static class PdfPlot
{
    public static void Draw(Drawing? drawing, PdfPage page, double top)
    {
        if (drawing is null)
        {
            return;
        }

        using var graphics = XGraphics.FromPdfPage(page);
        graphics.TranslateTransform(PageLayout.Margin, top);
        var font = new XFont(Typeface.Family, Label.Size, XFontStyle.Regular, new(PdfFontEncoding.Unicode));
        static XColor Grey(byte level) => XColor.FromArgb(level, level, level);
        static XPoint[] Points(IEnumerable<System.Numerics.Vector2> points) =>
            [.. points.Select(point => new XPoint(point.X, point.Y))];
        foreach (var shape in drawing.Shapes)
        {
            switch (shape)
            {
                case Polygon polygon:
                    graphics.DrawPolygon(new XSolidBrush(Grey(polygon.Grey)), Points(polygon.Corners), XFillMode.Winding);
                    break;
                case Line { Points.Count: > 1 } line:
                    var pen = new XPen(Grey(line.Grey), line.Thickness);
                    graphics.DrawLines(
                        line.Dash == 0
                            ? pen
                            : new(pen) { DashPattern = [line.Dash / line.Thickness, line.Dash / line.Thickness] },
                        Points(line.Points)
                    );
                    break;
                case Label label:
                    graphics.DrawString(label.Text, font, new XSolidBrush(Grey(label.Grey)), label.Left, label.At.Y);
                    break;
            }
        }
    }
}
