using System.Globalization;
using System.Xml.Linq;
using RfRules.Devices.Grids;

namespace RfRules.Devices.Documents;

/// <summary>The text that a Word paragraph shows, with an equation as a line of arithmetic.</summary>
internal static class WordText
{
    // By local name, since the strict form of DOCX has other namespaces.
    public static XElement? Child(XElement? parent, string name) =>
        parent?.Elements().FirstOrDefault(child => child.Name.LocalName == name);

    public static string? Value(XElement? setting, string name = "val") =>
        setting?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    public static List<TextRun> Runs(XElement paragraph)
    {
        var runs = new List<TextRun>();
        AddChildren(paragraph, TextStyle.None, runs);
        return runs;
    }

    private static void AddChildren(XElement parent, TextStyle style, List<TextRun> runs)
    {
        foreach (var element in parent.Elements())
        {
            Add(element, style, runs);
        }
    }

    private static void Add(XElement element, TextStyle style, List<TextRun> runs)
    {
        switch (element.Name.LocalName)
        {
            case "r":
                AddChildren(element, Style(Child(element, "rPr")), runs);
                break;
            case "t":
                runs.Add(new(element.Value, style));
                break;
            case "tab":
                runs.Add(new("\t"));
                break;
            case "br" or "cr":
                runs.Add(new("\n"));
                break;
            case "noBreakHyphen":
                runs.Add(new("-", style));
                break;
            case "sym"
                when ushort.TryParse(Value(element, "char"), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var code):
                runs.Add(new(((char)code).ToString(), style | TextStyle.Symbol));
                break;
            case "num" or "d":
                AddBracketed("(", element, runs);
                break;
            case "den":
                AddBracketed("/(", element, runs);
                break;
            case "sup":
                AddBracketed("^(", element, runs);
                break;
            case "rad":
                AddBracketed("√(", element, runs);
                break;
            case "pPr" or "rPr" or "del" or "moveFrom" or "Fallback" or "txbxContent":
                break;
            default:
                AddChildren(element, style, runs);
                break;
        }
    }

    private static void AddBracketed(string opening, XElement element, List<TextRun> runs)
    {
        runs.Add(new(opening));
        AddChildren(element, TextStyle.None, runs);
        runs.Add(new(")"));
    }

    private static TextStyle Style(XElement? properties)
    {
        bool IsOn(string name) => Child(properties, name) is { } setting && Value(setting) is not ("0" or "false" or "off");
        if (IsOn("strike") || IsOn("dstrike") || IsOn("vanish"))
        {
            return TextStyle.Struck;
        }

        var raised = Value(Child(properties, "vertAlign")) == "superscript" ? TextStyle.Raised : TextStyle.None;
        return Value(Child(properties, "rFonts"), "ascii") == "Symbol" ? raised | TextStyle.Symbol : raised;
    }
}
