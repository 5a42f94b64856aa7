using System.Text;
using static RfRules.Devices.Grids.CompoundFile;

namespace RfRules.Devices.Grids;

/// <summary>What the workbook library does not tell of an XLS file: its error cells, and its raised and struck-out text.</summary>
internal sealed class XlsStyles
{
    private const int Excel97 = 0x0600;

    private readonly byte[] book;
    private readonly List<TextStyle> fonts = [];
    private readonly List<int> fontOfStyle = [];
    private readonly List<List<(int Start, int Font)>?> runsOfSharedText = [];
    private readonly Dictionary<(int Sheet, int Row, int Column), Look> looks = [];

    public XlsStyles(byte[] file)
    {
        book = new CompoundFile(file).WorkbookStream();
        var sheetStarts = ReadGlobals();
        foreach (var (sheet, start) in sheetStarts.Distinct().Index())
        {
            foreach (var record in Records(start))
            {
                ReadCells(sheet, record);
            }
        }
    }

    private enum Kind
    {
        Formula = 0x0006,
        End = 0x000A,
        Font = 0x0031,
        Continue = 0x003C,
        Sheet = 0x0085,
        SeveralNumbers = 0x00BD,
        Style = 0x00E0,
        SharedTexts = 0x00FC,
        SharedText = 0x00FD,
        Number = 0x0203,
        Text = 0x0204,
        FlagOrError = 0x0205,
        ShortNumber = 0x027E,
        Start = 0x0809,
    }

    /// <summary>A cell that the library read, as a person sees it.</summary>
    public Cell Shown(Cell cell, int sheet, int row, int column)
    {
        if (!looks.TryGetValue((sheet, row, column), out var look))
        {
            return cell.IsNumber ? cell : cell with { Text = ShownText.Of(cell.Text) };
        }

        if (look.Runs is null && look.Style.HasFlag(TextStyle.Struck))
        {
            return default;
        }

        if (look.IsError || cell.IsNumber)
        {
            return look.IsError ? Cells.Valueless : cell;
        }

        var runs = new List<TextRun>();
        var style = look.Style;
        var start = 0;
        foreach (var next in look.Runs ?? [])
        {
            var end = Math.Clamp(next.Start, start, cell.Text.Length);
            runs.Add(new(cell.Text[start..end], style));
            style = Font(next.Font);
            start = end;
        }

        runs.Add(new(cell.Text[start..], style));
        return cell with { Text = ShownText.Of(runs) };
    }

    // There is no font number 4.
    private TextStyle Font(int number) => fonts.ElementAtOrDefault(number > 4 ? number - 1 : number);

    private List<int> ReadGlobals()
    {
        var sheetStarts = new List<int>();
        var records = Records(0).ToList();
        foreach (var (index, record) in records.Index())
        {
            switch (record.Kind)
            {
                case Kind.Sheet when book[record.At + 5] == 0:
                    sheetStarts.Add(Int(book, record.At));
                    break;
                case Kind.Font:
                    fonts.Add(ReadFont(record));
                    break;
                case Kind.Style:
                    fontOfStyle.Add(Short(book, record.At));
                    break;
                case Kind.SharedTexts when Short(book, 4) == Excel97:
                    var rest = records.Skip(index + 1).TakeWhile(next => next.Kind == Kind.Continue);
                    var parts = rest.Prepend(record).Select(part => book[part.At..(part.At + part.Length)]);
                    runsOfSharedText.AddRange(new XlsSharedTexts([.. parts]).Runs());
                    break;
            }
        }

        return sheetStarts;
    }

    private TextStyle ReadFont(Record font)
    {
        var name = Encoding.Latin1.GetString(book, font.At + 15, font.Length - 15).Replace("\0", "", StringComparison.Ordinal);
        var struck = (book[font.At + 2] & 0x08) != 0 ? TextStyle.Struck : TextStyle.None;
        var raised = Short(book, font.At + 8) == 1 ? TextStyle.Raised : TextStyle.None;
        return struck | raised | (name.TrimStart('\u0001') == "Symbol" ? TextStyle.Symbol : TextStyle.None);
    }

    // A cell's record starts with its row, its column and its style. Several numbers in one record take six bytes each.
    private void ReadCells(int sheet, Record record)
    {
        var at = record.At;
        var count = record.Kind switch
        {
            Kind.SeveralNumbers => (record.Length - 6) / 6,
            Kind.Formula or Kind.SharedText or Kind.Number or Kind.Text or Kind.FlagOrError or Kind.ShortNumber => 1,
            _ => 0,
        };
        var isError = record.Kind switch
        {
            Kind.FlagOrError => book[at + 7] == 1,
            Kind.Formula => book[at + 6] == 2 && Short(book, at + 12) == 0xFFFF,
            _ => false,
        };
        var runs = record.Kind == Kind.SharedText ? runsOfSharedText.ElementAtOrDefault(Int(book, at + 6)) : null;
        for (var index = 0; index < count; index++)
        {
            var style = Font(fontOfStyle.ElementAtOrDefault(Short(book, at + 4 + (6 * index))));
            if (isError || runs is not null || style != TextStyle.None)
            {
                looks[(sheet, Short(book, at), Short(book, at + 2) + index)] = new(style, runs, isError);
            }
        }
    }

    // A chart nests its own start and end inside its sheet's.
    private IEnumerable<Record> Records(int at)
    {
        var depth = 0;
        while (at + 4 <= book.Length)
        {
            var record = new Record((Kind)Short(book, at), at + 4, Short(book, at + 2));
            depth += record.Kind == Kind.Start ? 1 : 0;
            if (depth == 1)
            {
                yield return record;
            }

            depth -= record.Kind == Kind.End ? 1 : 0;
            if (depth <= 0)
            {
                yield break;
            }

            at = record.At + record.Length;
        }
    }

    private readonly record struct Record(Kind Kind, int At, int Length);

    private sealed record Look(TextStyle Style, List<(int Start, int Font)>? Runs, bool IsError);
}
