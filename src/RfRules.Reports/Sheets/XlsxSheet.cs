using System.Globalization;
using System.Text;
using RfRules.Language.Diagnostics;
using static System.FormattableString;

namespace RfRules.Reports.Sheets;

/// <summary>A sheet with a frozen, filtered header. Its rows wait in a temporary file until the workbook is saved.</summary>
internal sealed class XlsxSheet : IDisposable
{
    private const int MostRows = 1 << 20;
    private const string FrozenHeader = """<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>""";

    private readonly (string Header, int Width)[] columns;
    private readonly StreamWriter rows = OpenTemporaryFile();
    private int rowCount;

    public XlsxSheet(string name, (string Header, int Width)[] columns)
    {
        Name = name;
        this.columns = columns;
        Add([.. columns.Select(column => XlsxCell.Header(column.Header))]);
    }

    public string Name { get; }

    public bool IsFull => rowCount == MostRows;

    /// <summary>All its cells, as a formula names them.</summary>
    public string AbsoluteRange => Invariant($"'{Name}'!$A$1:${LastColumn}${rowCount}");

    private string LastColumn => Place.Letters(columns.Length - 1);

    public void Add(XlsxCell?[] cells)
    {
        rowCount++;
        var row = rowCount.ToString(CultureInfo.InvariantCulture);
        rows.Write($"<row r=\"{row}\">");
        for (var column = 0; column < cells.Length; column++)
        {
            rows.Write(cells[column]?.At(Place.Letters(column) + row));
        }

        rows.Write("</row>");
    }

    public void WriteTo(StreamWriter part)
    {
        var range = Invariant($"A1:{LastColumn}{rowCount}");
        part.Write($"""<worksheet xmlns="{XlsxPackage.MainNamespace}"><dimension ref="{range}"/>""");
        part.Write($"""<sheetViews><sheetView workbookViewId="0">{FrozenHeader}</sheetView></sheetViews><cols>""");
        foreach (var (index, column) in columns.Index())
        {
            part.Write(Invariant($"""<col min="{index + 1}" max="{index + 1}" width="{column.Width}" customWidth="1"/>"""));
        }

        part.Write("</cols><sheetData>");
        part.Flush();
        rows.Flush();
        rows.BaseStream.Position = 0;
        rows.BaseStream.CopyTo(part.BaseStream);
        part.Write($"""</sheetData><autoFilter ref="{range}"/></worksheet>""");
    }

    public void Dispose() => rows.Dispose();

    private static StreamWriter OpenTemporaryFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);

        // Unlinked at once, so that not even an interrupted run leaves it behind.
        File.Delete(path);
        return new StreamWriter(file, new UTF8Encoding(false));
    }
}
