using System.IO.Compression;
using System.Text;
using static System.FormattableString;

namespace RfRules.Reports.Sheets;

/// <summary>Zips sheets, with the parts that list them, into an XLSX file. The same sheets always give the same bytes.</summary>
internal static class XlsxPackage
{
    public const string MainNamespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private const string PackageNamespace = "http://schemas.openxmlformats.org/package/2006";
    private const string RelationNamespace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private static readonly DateTime PartTime = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Local);

    /// <summary>It was written here with this comment, and no program has saved it since: that drops the comment, or dates a part.</summary>
    /// <exception cref="InvalidDataException">It is no ZIP archive.</exception>
    public static bool IsAsWritten(Stream file, string comment)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Comment == comment && zip.Entries.All(part => part.LastWriteTime.DateTime == PartTime);
    }

    public static void Write(IReadOnlyList<XlsxSheet> sheets, Stream output, string comment)
    {
        var numbers = Enumerable.Range(1, sheets.Count).ToList();
        var sheetRelations = numbers.Select(number => Relation(SheetId(number), "worksheet", SheetPath(number)));

        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true) { Comment = comment };
        WritePart(zip, "[Content_Types].xml", ContentTypes(numbers));
        WritePart(zip, "_rels/.rels", Relations([Relation("book", "officeDocument", "xl/workbook.xml")]));
        WritePart(zip, "xl/_rels/workbook.xml.rels", Relations([Relation("styles", "styles", "styles.xml"), .. sheetRelations]));
        WritePart(zip, "xl/workbook.xml", Workbook(sheets));
        WritePart(zip, "xl/styles.xml", Resources.Text("workbook-styles.xml"));
        foreach (var (index, sheet) in sheets.Index())
        {
            using var part = OpenPart(zip, "xl/" + SheetPath(index + 1));
            sheet.WriteTo(part);
        }
    }

    private static string SheetId(int number) => Invariant($"rId{number}");

    private static string SheetPath(int number) => Invariant($"worksheets/sheet{number}.xml");

    private static string ContentTypes(List<int> sheetNumbers) =>
        string.Concat([
            $"""<Types xmlns="{PackageNamespace}/content-types">""",
            """<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>""",
            """<Default Extension="xml" ContentType="application/xml"/>""",
            ContentType("workbook.xml", "sheet.main"),
            ContentType("styles.xml", "styles"),
            .. sheetNumbers.Select(number => ContentType(SheetPath(number), "worksheet")),
            "</Types>",
        ]);

    private static string ContentType(string path, string kind) =>
        $"""<Override PartName="/xl/{path}" ContentType="{MediaType}.{kind}+xml"/>""";

    private static string Relations(string[] relations) =>
        $"""<Relationships xmlns="{PackageNamespace}/relationships">{string.Concat(relations)}</Relationships>""";

    private static string Relation(string id, string kind, string target) =>
        $"""<Relationship Id="{id}" Type="{RelationNamespace}/{kind}" Target="{target}"/>""";

    private static string Workbook(IReadOnlyList<XlsxSheet> sheets) =>
        string.Concat([
            $"""<workbook xmlns="{MainNamespace}" xmlns:r="{RelationNamespace}"><bookViews><workbookView/></bookViews><sheets>""",
            .. sheets.Select(SheetEntry),
            "</sheets><definedNames>",
            .. sheets.Select(FilterRange),
            "</definedNames></workbook>",
        ]);

    private static string SheetEntry(XlsxSheet sheet, int index) =>
        Invariant($"""<sheet name="{sheet.Name}" sheetId="{index + 1}" r:id="{SheetId(index + 1)}"/>""");

    private static string FilterRange(XlsxSheet sheet, int index) =>
        Invariant($"""<definedName name="_xlnm._FilterDatabase" localSheetId="{index}" hidden="1">""")
        + $"{sheet.AbsoluteRange}</definedName>";

    private static void WritePart(ZipArchive zip, string path, string xml)
    {
        using var part = OpenPart(zip, path);
        part.Write(xml);
    }

    private static StreamWriter OpenPart(ZipArchive zip, string path)
    {
        var entry = zip.CreateEntry(path, CompressionLevel.Fastest);
        entry.LastWriteTime = PartTime;
        var part = new StreamWriter(entry.Open(), new UTF8Encoding(false));
        part.Write("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
        return part;
    }
}
