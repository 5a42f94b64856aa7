using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using RfRules.Language.Text;

namespace RfRules.Devices.Sheets;

/// <summary>Looks inside an XLSX file for what the workbook library does not tell.</summary>
internal static class WorkbookPackage
{
    /// <summary>Refuses a package that unpacks past the limit, and finds the errors and the formulas with no stored value, which would pass for blanks.</summary>
    public static HashSet<(string Sheet, string Cell)> ValuelessCells(DeviceInput input)
    {
        using var zip = new ZipArchive(new MemoryStream(input.Bytes));

        // An entry is never unpacked past the length that it declares.
        if (zip.Entries.Sum(entry => (double)entry.Length) > InputLimits.UnpackedBytes)
        {
            throw new RfRulesException(
                DeviceErrors.PastLimit(
                    new(input.Name),
                    $"the workbook unpacks to more than {Prose.Count(InputLimits.UnpackedBytes >> 20)} MiB"
                )
            );
        }

        var targets = Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(link => link["Id"], link => link["Target"]);
        return
        [
            .. from sheet in Elements(zip, "xl/workbook.xml", "sheet")
            let target = targets.GetValueOrDefault(sheet["id"], "")
            from cell in Valueless(Entry(zip, target.StartsWith('/') ? target[1..] : "xl/" + target))
            select (sheet["name"], cell),
        ];
    }

    private static ZipArchiveEntry? Entry(ZipArchive zip, string path) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private static XmlReader Open(ZipArchiveEntry entry) =>
        XmlReader.Create(entry.Open(), new() { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit });

    private static IEnumerable<Dictionary<string, string>> Elements(ZipArchive zip, string path, string name)
    {
        using var xml = Entry(zip, path) is { } entry ? Open(entry) : null;
        while (xml?.Read() == true)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
            {
                using var element = xml.ReadSubtree();
                yield return XElement
                    .Load(element)
                    .Attributes()
                    .DistinctBy(attribute => attribute.Name.LocalName)
                    .ToDictionary(attribute => attribute.Name.LocalName, attribute => attribute.Value);
            }
        }
    }

    private static IEnumerable<string> Valueless(ZipArchiveEntry? worksheet)
    {
        using var xml = worksheet is null ? null : Open(worksheet);
        var (cell, type, waiting, inValue) = ("", "", false, false);
        while (xml?.Read() == true)
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    (cell, type, waiting) = (xml.GetAttribute("r") ?? "", xml.GetAttribute("t") ?? "", false);
                    break;
                case (XmlNodeType.Element, "f" or "v" or "is"):
                    // A formula that gives the empty text has an empty value.
                    (waiting, inValue) = (xml.LocalName == "f" || (waiting && type != "str"), xml.LocalName != "f");
                    break;
                case (XmlNodeType.Text, _):
                    waiting &= !inValue;
                    break;
                case (XmlNodeType.EndElement, "c") when waiting || type == "e":
                    yield return cell;
                    break;
            }
        }
    }
}
