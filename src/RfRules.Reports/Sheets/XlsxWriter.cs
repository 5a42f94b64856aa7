namespace RfRules.Reports.Sheets;

/// <summary>
/// Writes a workbook row by row. A batch fills two sheets at once and cannot hold them in memory, whereas the workbook
/// libraries either keep every cell or write one sheet at a time.
/// </summary>
internal sealed class XlsxWriter : IDisposable
{
    private readonly List<XlsxSheet> sheets = [];

    /// <summary>Formats a row's cells, on any thread: see <see cref="XlsxCell.Of"/>.</summary>
    public static XlsxCell?[] Row(params object?[] values) => Array.ConvertAll(values, XlsxCell.Of);

    /// <summary>Starts a sheet, and returns what adds a row to it. A full sheet goes on in another.</summary>
    public Action<XlsxCell?[]> AddSheet(string name, params (string Header, int Width)[] columns)
    {
        var sheet = Start(name, columns);
        var count = 1;
        return AddRow;

        void AddRow(XlsxCell?[] cells)
        {
            if (sheet.IsFull)
            {
                count++;
                sheet = Start(FormattableString.Invariant($"{name} {count}"), columns);
            }

            sheet.Add(cells);
        }
    }

    /// <param name="comment">The comment of the ZIP archive.</param>
    public void Save(Stream output, string comment = "") => XlsxPackage.Write(sheets, output, comment);

    public void Dispose() => sheets.ForEach(sheet => sheet.Dispose());

    private XlsxSheet Start(string name, (string Header, int Width)[] columns)
    {
        var sheet = new XlsxSheet(name, columns);
        sheets.Add(sheet);
        return sheet;
    }
}
