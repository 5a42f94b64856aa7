using System.Globalization;
using System.Numerics;
using RfRules.Reports.Plots;
using static RfRules.Reports.Markup;

namespace RfRules.Reports.Html;

/// <summary>A drawing as an SVG element.</summary>
internal static class Svg
{
    public static string Of(Drawing drawing, string description)
    {
        var box = $"0 0 {Number(drawing.Width)} {Number(drawing.Height)}";
        var attributes =
            $"viewBox=\"{box}\" role=\"img\" aria-label=\"{Escape(description)}\" font-size=\"{Number(Label.Size)}\"";
        return $"<svg {attributes}>{string.Concat(drawing.Shapes.Select(Element))}</svg>";
    }

    /// <summary>As a file of its own, which takes no namespace and no font from a page.</summary>
    public static string Alone(Drawing drawing, string description)
    {
        const string Attributes = " xmlns=\"http://www.w3.org/2000/svg\" font-family=\"Segoe UI, system-ui, sans-serif\"";
        return Of(drawing, description).Insert("<svg".Length, Attributes);
    }

    private static string Element(Shape shape) =>
        shape switch
        {
            Polygon polygon => $"<polygon points=\"{Points(polygon.Corners)}\" fill=\"{Grey(polygon.Grey)}\"/>",
            Line line => Polyline(line),
            Label label => Text(label),
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };

    private static string Polyline(Line line)
    {
        var stroke = $"stroke=\"{Grey(line.Grey)}\" stroke-width=\"{Number(line.Thickness)}\"";
        var dashes = line.Dash == 0 ? "" : $" stroke-dasharray=\"{Number(line.Dash)}\"";
        return $"<polyline points=\"{Points(line.Points)}\" fill=\"none\" {stroke}{dashes}/>";
    }

    private static string Text(Label label)
    {
        var anchor = label.Anchor switch
        {
            Anchor.Start => "start",
            Anchor.End => "end",
            _ => "middle",
        };
        var place = $"x=\"{Number(label.At.X)}\" y=\"{Number(label.At.Y)}\" text-anchor=\"{anchor}\"";
        return $"<text {place} fill=\"{Grey(label.Grey)}\">{Escape(label.Text)}</text>";
    }

    private static string Number(float number) => number.ToString("0.#", CultureInfo.InvariantCulture);

    private static string Points(IEnumerable<Vector2> points) =>
        string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    private static string Grey(byte level) => FormattableString.Invariant($"#{level:x2}{level:x2}{level:x2}");
}
