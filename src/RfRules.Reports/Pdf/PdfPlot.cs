using System.Numerics;
using PdfSharpCore.Drawing;
using PdfSharpCore.Pdf;
using RfRules.Reports.Documents;
using RfRules.Reports.Fonts;
using RfRules.Reports.Plots;

namespace RfRules.Reports.Pdf;

/// <summary>The layout only keeps room for a plot; it is drawn afterwards, as lines and text that can be selected.</summary>
internal static class PdfPlot
{
    public static void Draw(Drawing drawing, PdfPage page, double top)
    {
        using var graphics = XGraphics.FromPdfPage(page);
        graphics.TranslateTransform(PageLayout.Margin, top);
        var font = new XFont(Typeface.Family, Label.Size, XFontStyle.Regular, new XPdfFontOptions(PdfFontEncoding.Unicode));
        foreach (var shape in drawing.Shapes)
        {
            switch (shape)
            {
                case Polygon polygon:
                    graphics.DrawPolygon(new XSolidBrush(Grey(polygon.Grey)), Points(polygon.Corners), XFillMode.Winding);
                    break;
                case Line { Points.Count: > 1 } line:
                    graphics.DrawLines(PenFor(line), Points(line.Points));
                    break;
                case Label label:
                    graphics.DrawString(label.Text, font, new XSolidBrush(Grey(label.Grey)), label.Left, label.At.Y);
                    break;
            }
        }
    }

    private static XColor Grey(byte level) => XColor.FromArgb(level, level, level);

    private static XPoint[] Points(IEnumerable<Vector2> points) => [.. points.Select(point => new XPoint(point.X, point.Y))];

    private static XPen PenFor(Line line)
    {
        var pen = new XPen(Grey(line.Grey), line.Thickness);
        if (line.Dash > 0)
        {
            var dashInThicknesses = line.Dash / line.Thickness;
            pen.DashPattern = [dashInThicknesses, dashInThicknesses];
        }

        return pen;
    }
}
