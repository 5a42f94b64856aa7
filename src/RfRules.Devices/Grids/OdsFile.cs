using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace RfRules.Devices.Grids;

/// <summary>Reads the worksheets of an OpenDocument spreadsheet, zipped or flat.</summary>
internal sealed partial class OdsFile
{
    public const string Namespace = "urn:oasis:names:tc:opendocument";

    private readonly Dictionary<string, XElement> fonts = [];
    private readonly List<string?> columnStyles = [];
    private int nextRow;

    public static List<Grid> Read(string file, XmlReader xml)
    {
        var reader = new OdsFile();
        var grids = new List<Grid>();
        GridBuilder? grid = null;
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "style"):
                    reader.AddStyle(Xml.Load(xml));
                    break;
                case (XmlNodeType.Element, "table"):
                    grid = new(file, xml.GetAttribute("name", xml.NamespaceURI) ?? "");
                    reader.columnStyles.Clear();
                    reader.nextRow = 0;
                    break;
                case (XmlNodeType.Element, "table-column"):
                    reader.AddColumns(Xml.Load(xml));
                    break;
                case (XmlNodeType.Element, "table-row") when grid is not null:
                    reader.AddRows(Xml.Load(xml), grid);
                    break;
                case (XmlNodeType.EndElement, "table") when grid is not null:
                    grids.Add(grid.Build());
                    grid = null;
                    break;
            }
        }

        return grids;
    }

    private static TextStyle With(TextStyle style, TextStyle flag, bool isOn) => isOn ? style | flag : style & ~flag;

    private void AddStyle(XElement style)
    {
        if (style.Element("text-properties") is { } font)
        {
            fonts[style.Text("name") ?? ""] = font;
        }
    }

    private void AddColumns(XElement column)
    {
        var count = Math.Min(column.Number("number-columns-repeated") ?? 1, InputLimits.Columns - columnStyles.Count);
        columnStyles.AddRange(Enumerable.Repeat(column.Text("default-cell-style-name"), count));
    }

    private void AddRows(XElement row, GridBuilder grid)
    {
        var height = row.Number("number-rows-repeated") ?? 1;
        var column = 0;
        foreach (var element in row.Elements())
        {
            var width = element.Number("number-columns-repeated") ?? 1;
            var styleName = element.Text("style-name")
                ?? row.Text("default-cell-style-name")
                ?? columnStyles.ElementAtOrDefault(column);
            var cell = ReadCell(element, Styled(TextStyle.None, styleName));
            for (var copy = 0L; !cell.IsEmpty && copy < (long)height * width; copy++)
            {
                grid.Set(nextRow + (int)(copy / width), column + (int)(copy % width), cell);
            }

            grid.Merge(
                nextRow,
                column,
                element.Number("number-rows-spanned") ?? 1,
                element.Number("number-columns-spanned") ?? 1
            );
            column = checked(column + width);
        }

        nextRow = checked(nextRow + height);
    }

    private Cell ReadCell(XElement cell, TextStyle style)
    {
        var lines = cell.Elements("p").Select(paragraph => ShownText.Of(Runs(paragraph, style)));
        var shown = string.Join('\n', lines);
        var type = cell.Text("value-type");
        var isFormula = cell.Text("formula") is not null;
        return type switch
        {
            _ when style.HasFlag(TextStyle.Struck) && shown.Length == 0 => default,
            "error" => Cells.Valueless,
            null when isFormula && cell.Element("p") is null => Cells.Valueless,
            "float" or "currency" => Number(Cells.Parse(cell.Text("value") ?? ""), shown),
            "percentage" => Cells.Number(100 * Cells.Parse(cell.Text("value") ?? ""), places: 0, "%"),
            "boolean" => new(cell.Text("boolean-value") ?? shown),
            "date" or "time" => Cells.Moment(shown),
            _ => new(shown),
        };
    }

    // A format may scale the number that it puts a unit after; then the text that is shown is all there is to go by.
    private static Cell Number(double stored, string shown)
    {
        var parts = ShownNumber().Match(shown);
        var unit = parts.Groups["unit"].Value.Trim();
        var whole = parts.Groups["whole"].Value;
        var isScaled =
            unit.Length > 0 && whole.Length > 0 && Math.Abs(stored) >= 1000 * Cells.Parse(whole) && Math.Abs(stored) >= 1000;
        return isScaled ? new(shown) : Cells.Number(stored, parts.Groups["zeros"].Length, unit);
    }

    private IEnumerable<TextRun> Runs(XElement parent, TextStyle style) =>
        parent
            .Nodes()
            .SelectMany(node =>
                node switch
                {
                    XText text => [new(text.Value, style)],
                    XElement { Name.LocalName: "s" or "tab" } => [new(" ")],
                    XElement { Name.LocalName: "line-break" } => [new("\n")],
                    XElement span => Runs(span, Styled(style, span.Text("style-name"))),
                    _ => [],
                }
            );

    private TextStyle Styled(TextStyle style, string? name)
    {
        if (name is null || !fonts.TryGetValue(name, out var font))
        {
            return style;
        }

        if ((font.Text("text-line-through-style") ?? font.Text("text-line-through-type")) is { } line)
        {
            style = With(style, TextStyle.Struck, line != "none");
        }

        if (font.Text("text-position") is { } position)
        {
            style = With(style, TextStyle.Raised, position is ['s', 'u', 'p', ..] or [>= '1' and <= '9', ..]);
        }

        return font.Text("font-name") is { } family ? With(style, TextStyle.Symbol, family == "Symbol") : style;
    }

    [GeneratedRegex(@"^[-−+]?(?<whole>[0-9]*)([.,](?<zeros>[0-9]{1,2}|[0-9]{4,})(?![0-9]))?([0-9.,' ]|E[-+])*(?<unit>.*)")]
    private static partial Regex ShownNumber();
}
