using System.Globalization;
using System.IO.Compression;
using System.Text;
using RfRules.Language.Diagnostics;
using RfRules.Reports.Text;

namespace RfRules.Reports.Sheets;

/// <summary>
/// Writes a workbook row by row, each sheet with a frozen, filtered header. The workbook libraries hold every cell in
/// memory, which a large batch cannot afford. Texts are written as texts, so none can become a formula.
/// </summary>
internal sealed class XlsxWriter : IDisposable
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const int MostRows = 1 << 20;
    private const int MostCharacters = 32_000;

    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
        <fills count="6"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
        <fill><patternFill patternType="solid"><fgColor rgb="FFE3E7EB"/></patternFill></fill><fill><patternFill patternType="solid"><fgColor rgb="FFC6EFCE"/></patternFill></fill>
        <fill><patternFill patternType="solid"><fgColor rgb="FFFFC7CE"/></patternFill></fill><fill><patternFill patternType="solid"><fgColor rgb="FFFFEB9C"/></patternFill></fill></fills>
        <borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
        <cellXfs count="5"><xf xfId="0"/><xf fontId="1" fillId="2" xfId="0" applyFont="1" applyFill="1"/><xf fillId="3" xfId="0" applyFill="1"/><xf fillId="4" xfId="0" applyFill="1"/><xf fillId="5" xfId="0" applyFill="1"/></cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>
        """;

    private readonly List<Worksheet> sheets = [];

    /// <summary>Starts a sheet, and returns what adds a row to it. A full sheet goes on in another.</summary>
    public Action<string> AddSheet(string name, params (string Header, int Width)[] columns)
    {
        var (sheet, count) = (new Worksheet(name, columns), 1);
        sheets.Add(sheet);
        return cells =>
        {
            if (sheet.Rows == MostRows)
            {
                sheets.Add(sheet = new(FormattableString.Invariant($"{name} {++count}"), columns));
            }

            sheet.Add(cells);
        };
    }

    /// <summary>A row's cells: texts, numbers, nulls, or <see cref="Cell"/>s that take their verdict's colour.</summary>
    public static string Row(params ReadOnlySpan<object?> values)
    {
        var row = new StringBuilder();
        foreach (var value in values)
        {
            row.Append(
                value switch
                {
                    double number when double.IsFinite(number) =>
                        $"<c><v>{number.ToString("R", CultureInfo.InvariantCulture)}</v></c>",
                    string { Length: > 0 } text => TextCell(text, 0),
                    Cell cell => TextCell(
                        cell.Text,
                        cell.Tone switch
                        {
                            Verdict.Pass => 2,
                            Verdict.Fail => 3,
                            null => 0,
                            _ => 4,
                        }
                    ),
                    _ => "<c/>",
                }
            );
        }

        return row.ToString();
    }

    public void Save(Stream output)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        void Part(string path, string start, Worksheet? sheet = null, string end = "")
        {
            var entry = zip.CreateEntry(path, CompressionLevel.Fastest);
            entry.LastWriteTime = new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Local);
            using var stream = entry.Open();
            stream.Write(Encoding.UTF8.GetBytes("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>" + start));
            sheet?.CopyTo(stream);
            stream.Write(Encoding.UTF8.GetBytes(end));
        }

        string Each(Func<Worksheet, int, FormattableString> item) =>
            string.Concat(sheets.Select((sheet, index) => FormattableString.Invariant(item(sheet, index + 1))));
        const string Kind = "application/vnd.openxmlformats-officedocument.spreadsheetml";
        const string Package = "http://schemas.openxmlformats.org/package/2006";
        Part(
            "[Content_Types].xml",
            $"""<Types xmlns="{Package}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="{Kind}.sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="{Kind}.styles+xml"/>"""
                + Each((_, id) => $"""<Override PartName="/xl/worksheets/sheet{id}.xml" ContentType="{Kind}.worksheet+xml"/>""")
                + "</Types>"
        );
        Part(
            "_rels/.rels",
            $"""<Relationships xmlns="{Package}/relationships"><Relationship Id="book" Type="{Relations}/officeDocument" Target="xl/workbook.xml"/></Relationships>"""
        );
        Part(
            "xl/_rels/workbook.xml.rels",
            $"""<Relationships xmlns="{Package}/relationships"><Relationship Id="styles" Type="{Relations}/styles" Target="styles.xml"/>"""
                + Each(
                    (_, id) => $"""<Relationship Id="rId{id}" Type="{Relations}/worksheet" Target="worksheets/sheet{id}.xml"/>"""
                )
                + "</Relationships>"
        );
        Part(
            "xl/workbook.xml",
            $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><bookViews><workbookView/></bookViews><sheets>"""
                + Each((sheet, id) => $"""<sheet name="{sheet.Name}" sheetId="{id}" r:id="rId{id}"/>""")
                + "</sheets><definedNames>"
                + Each(
                    (sheet, id) =>
                        $"""<definedName name="_xlnm._FilterDatabase" localSheetId="{id - 1}" hidden="1">'{sheet.Name}'!$A$1:${sheet.LastColumn}${sheet.Rows}</definedName>"""
                )
                + "</definedNames></workbook>"
        );
        Part("xl/styles.xml", Styles);
        foreach (var (index, sheet) in sheets.Index())
        {
            var range = FormattableString.Invariant($"A1:{sheet.LastColumn}{sheet.Rows}");
            Part(
                FormattableString.Invariant($"xl/worksheets/sheet{index + 1}.xml"),
                $"""<worksheet xmlns="{Main}"><dimension ref="{range}"/><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>{sheet.Widths}</cols><sheetData>""",
                sheet,
                $"""</sheetData><autoFilter ref="{range}"/></worksheet>"""
            );
        }
    }

    public void Dispose() => sheets.ForEach(sheet => sheet.Dispose());

    // Excel reads _x0041_ as an escape, so its underscore is escaped in turn.
    private static string TextCell(string text, int style) =>
        FormattableString.Invariant(
            $"""<c t="inlineStr" s="{style}"><is><t xml:space="preserve">{Markup.Escape(text.Length > MostCharacters ? text[..MostCharacters] + "…" : text).Replace("_x00", "_x005F_x00", StringComparison.Ordinal)}</t></is></c>"""
        );

    /// <summary>A sheet's rows, kept in a temporary file until the workbook is saved.</summary>
    private sealed class Worksheet : IDisposable
    {
        private readonly StreamWriter rows;

        public Worksheet(string name, (string Header, int Width)[] columns)
        {
            var path = Path.GetTempFileName();
            rows = new(
                new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 16),
                new UTF8Encoding(false)
            );

            // Unlinked at once, so that not even an interrupted run leaves it behind.
            File.Delete(path);
            (Name, LastColumn) = (name, Place.Letters(columns.Length - 1));
            Widths = string.Concat(
                columns.Select(
                    (column, index) =>
                        FormattableString.Invariant(
                            $"""<col min="{index + 1}" max="{index + 1}" width="{column.Width}" customWidth="1"/>"""
                        )
                )
            );
            Add(string.Concat(columns.Select(column => TextCell(column.Header, 1))));
        }

        public string Name { get; }

        public string LastColumn { get; }

        public string Widths { get; }

        public int Rows { get; private set; }

        public void Add(string cells)
        {
            var number = (++Rows).ToString(CultureInfo.InvariantCulture);
            rows.Write($"<row r=\"{number}\">");
            foreach (
                var (column, cell) in cells
                    .Split("<c", StringSplitOptions.RemoveEmptyEntries)
                    .Index()
                    .Where(cell => cell.Item != "/>")
            )
            {
                rows.Write($"<c r=\"{Place.Letters(column)}{number}\"{cell}");
            }

            rows.Write("</row>");
        }

        public void CopyTo(Stream output)
        {
            rows.Flush();
            rows.BaseStream.Position = 0;
            rows.BaseStream.CopyTo(output);
        }

        public void Dispose() => rows.Dispose();
    }
}
