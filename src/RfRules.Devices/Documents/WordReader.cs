using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using RfRules.Devices.Grids;

namespace RfRules.Devices.Documents;

/// <summary>Reads the body of a DOCX file, as it shows with its tracked changes accepted.</summary>
internal sealed class WordReader
{
    private readonly string name;
    private readonly DocumentLimits limits;
    private readonly List<Block> blocks = [];

    // Word notes where its pages broke when it last saved. Other writers leave only the breaks that were typed.
    private readonly bool hasRenderedBreaks;
    private int page = 1;

    private WordReader(string name, XElement body, DocumentLimits limits)
    {
        this.name = name;
        this.limits = limits;
        hasRenderedBreaks = body.Descendants().Any(element => element.Name.LocalName == "lastRenderedPageBreak");
    }

    private Place Here => new(name) { Page = page };

    public static Document Read(string name, byte[] bytes, DocumentLimits limits)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        var part = zip.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/') is "word/document.xml" or "word/document2.xml"
        );
        if (part is null)
        {
            throw new RfRulesException(DocumentErrors.Damaged(name, "document"));
        }

        // An entry is never unpacked past the length that it declares. As a tree it takes several times that.
        limits.Unpack(4 * part.Length);
        RefuseDeepNesting(part, limits);
        using var xml = Open(part);
        var body = XElement.Load(xml, LoadOptions.PreserveWhitespace);
        var reader = new WordReader(name, body, limits);
        reader.AddBlocks(body);
        return new(name, reader.blocks) { Pages = reader.page };
    }

    private static XmlReader Open(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new() { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit });

    private static void RefuseDeepNesting(ZipArchiveEntry part, DocumentLimits limits)
    {
        using var xml = Open(part);
        while (xml.Read())
        {
            if (xml.Depth > DocumentLimits.Nesting)
            {
                throw limits.Past("the document is nested too deep");
            }
        }
    }

    private static int Setting(XElement? properties, string setting, int otherwise) =>
        int.TryParse(WordText.Value(WordText.Child(properties, setting)), out var value)
            ? Math.Clamp(value, 0, InputLimits.Columns)
            : otherwise;

    // Rows and cells may stand inside content controls.
    private static IEnumerable<XElement> Parts(XElement parent, string kind) =>
        parent.Elements().SelectMany(child => child.Name.LocalName == kind ? [child] : Parts(child, kind));

    private void AddBlocks(XElement parent)
    {
        foreach (var element in parent.Elements())
        {
            switch (element.Name.LocalName)
            {
                case "p":
                    AddParagraph(element);
                    break;
                case "tbl":
                    AddTable(element);
                    break;
                case "del" or "moveFrom" or "Fallback":
                    break;
                default:
                    AddBlocks(element);
                    break;
            }
        }
    }

    private void AddParagraph(XElement paragraph)
    {
        TurnPage(paragraph);
        var text = ProseText.Of(WordText.Runs(paragraph));
        limits.Read(text.Length);
        foreach (var line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            blocks.Add(new Paragraph(line, Here));
        }

        // A text box holds paragraphs and tables of its own.
        AddBlocks(paragraph);
    }

    private void TurnPage(XElement element)
    {
        var breaks = element
            .Descendants()
            .Where(mark => mark.Name.LocalName == (hasRenderedBreaks ? "lastRenderedPageBreak" : "br"));
        if (breaks.Any(mark => hasRenderedBreaks || mark.Attributes().Any(attribute => attribute.Value == "page")))
        {
            page++;
        }
    }

    private void AddTable(XElement table)
    {
        // A table that holds a table, or has one column, only frames what is in it.
        var rows = Parts(table, "tr").Where(row => WordText.Child(WordText.Child(row, "trPr"), "del") is null).ToList();
        if (Parts(table, "tbl").Any() || rows.TrueForAll(row => Parts(row, "tc").Count() < 2))
        {
            AddBlocks(table);
            return;
        }

        var place = Here;
        var grid = new GridBuilder(name, null);
        var mergeStarts = new Dictionary<int, int>();
        var merges = new Dictionary<(int Row, int Column), (int Height, int Width)>();
        for (var row = 0; row < rows.Count; row++)
        {
            TurnPage(rows[row]);
            var column = Setting(WordText.Child(rows[row], "trPr"), "gridBefore", 0);
            foreach (var cell in Parts(rows[row], "tc"))
            {
                var properties = WordText.Child(cell, "tcPr");
                var width = Math.Max(1, Setting(properties, "gridSpan", 1));
                var continues = WordText.Child(properties, "vMerge") is { } merge && WordText.Value(merge) != "restart";
                if (!continues || !mergeStarts.TryGetValue(column, out var start))
                {
                    start = row;
                    mergeStarts[column] = row;
                    grid.Set(row, column, new(CellText(cell)), Here);
                }

                merges[(start, column)] = (row - start + 1, width);
                column += width;
            }
        }

        foreach (var (corner, size) in merges)
        {
            grid.Merge(corner.Row, corner.Column, size.Height, size.Width);
        }

        blocks.Add(new TableBlock(grid.Build(), place));
    }

    private string CellText(XElement cell)
    {
        var text = string.Join(' ', Parts(cell, "p").Select(paragraph => ShownText.Of(WordText.Runs(paragraph))));
        limits.Read(text.Length);
        return text.Replace('\n', ' ').Replace('\t', ' ').Trim();
    }
}
