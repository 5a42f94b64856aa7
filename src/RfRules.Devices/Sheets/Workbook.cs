using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using RfRules.Devices.Facts;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Sheets;

/// <summary>Reads the worksheets of an XLSX or XLS file, hidden ones too, taking each formula's stored value.</summary>
internal static partial class Workbook
{
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Read(DeviceInput input)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            var unpacked = IsZip(input.Bytes) ? WorkbookPackage.ValuelessCells(input) : null;
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(input.Bytes));
            var legacy = unpacked is null ? LegacyWorkbook.ErrorCells(input.Bytes) : null;
            var sheets = new List<Sheet>();
            do
            {
                var valueless =
                    unpacked?.Where(cell => cell.Sheet == reader.Name).Select(cell => cell.Cell)
                    ?? legacy!.Where(cell => cell.Sheet == sheets.Count).Select(cell => cell.Cell);
                sheets.Add(new(input.Name, reader.Name ?? "", Rows(reader, input.Name, [.. valueless])));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception fault) when (fault is not RfRulesException)
        {
            // A damaged file can make the library throw nearly anything.
            var what =
                fault is ExcelDataReader.Exceptions.InvalidPasswordException
                    ? "is protected by a password"
                    : "is damaged, or is not an Excel workbook";
            throw new RfRulesException(
                DeviceErrors.Malformed(
                    new(input.Name),
                    $"this file {what}",
                    "open it and save it again, as XLSX with no password or as CSV"
                )
            );
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static List<SheetRow> Rows(IExcelDataReader reader, string file, HashSet<string> valueless)
    {
        if ((long)reader.RowCount * reader.FieldCount > InputLimits.Cells)
        {
            throw new RfRulesException(
                DeviceErrors.PastLimit(
                    new(file),
                    $"the worksheet {Prose.Quote(reader.Name)} spans more than {Prose.Count(InputLimits.Cells)} cells"
                )
            );
        }

        var merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var open = new Dictionary<int, (int LastRow, SheetCell Cell)>();
        var rows = new List<SheetRow>();
        for (var index = 0; reader.Read(); index++)
        {
            var cells = new SheetCell[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] =
                    valueless.Count > 0 && valueless.Contains(FormattableString.Invariant($"{Place.Letters(column)}{index + 1}"))
                        ? new("=…")
                        {
                            Fault = Refusal.NoValue(
                                "is an error, or a formula with no stored value",
                                "open the workbook in a spreadsheet, mend the cell if need be, and save it"
                            ),
                        }
                        : Cell(reader, column);
            }

            var width = Array.FindLastIndex(cells, cell => !cell.IsEmpty) + 1;
            foreach (var range in merges[index].Where(range => range.FromColumn < cells.Length))
            {
                cells[range.FromColumn] = cells[range.FromColumn] with { IsMergedAcross = range.ToColumn > range.FromColumn };
                open[range.FromColumn] = (range.ToRow, cells[range.FromColumn] with { IsMergedDown = true });
            }

            // A row that holds nothing but the lower halves of merged cells is no row of its own.
            foreach (
                var (column, merge) in open.Where(merge => merge.Value.LastRow >= index && width > 0 && cells[merge.Key].IsEmpty)
                    .ToList()
            )
            {
                (cells[column], width) = (merge.Cell, Math.Max(width, column + 1));
            }

            if (width > 0)
            {
                rows.Add(
                    width <= InputLimits.Columns
                        ? new(index + 1, cells[..width])
                        : throw new RfRulesException(
                            DeviceErrors.TooManyColumns(new(file, index + 1) { IsCell = true, Sheet = reader.Name })
                        )
                );
            }
        }

        return rows;
    }

    private static SheetCell Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => new(""),
            string text => new(text),
            bool flag => new(flag ? "true" : "false"),
            (DateTime or TimeSpan) and IFormattable moment => new(
                moment.ToString(moment is DateTime ? "yyyy-MM-dd" : "c", CultureInfo.InvariantCulture)
            )
            {
                Fault = Refusal.NoValue(
                    "is a date or a time, which is what a spreadsheet makes of 1/8 or 1:8",
                    "format the cell as text and type it again"
                ),
            },
            var number => Number(
                Convert.ToDouble(number, CultureInfo.InvariantCulture),
                reader.GetNumberFormatString(column) ?? ""
            ),
        };

    // A format can make the number a percentage, give it a unit, or print zeros that an audit must count as digits.
    private static SheetCell Number(double number, string format)
    {
        if (format is "" or "General")
        {
            return new(Numbers.Show(number, 15), IsNumber: true);
        }

        var first = format.Split(';')[0];
        var literal = string.Concat(Literal().Matches(first).Select(part => part.Groups[1].Value + part.Groups[2].Value)).Trim();
        var codes = Literal().Replace(first, "");
        var isPercent = codes.Contains('%', StringComparison.Ordinal);
        var digits = Numbers.Show(isPercent ? number * 100 : number, 15);
        var places = codes.Split('.') is [_, var decimals] ? decimals.TakeWhile(code => code == '0').Count() : 0;
        var has = digits.Split('.') is [_, var fraction] ? fraction.Length : 0;
        digits +=
            places > has && !digits.Contains('e', StringComparison.Ordinal) && !codes.Contains('E', StringComparison.Ordinal)
                ? (has == 0 ? "." : "") + new string('0', places - has)
                : "";
        return new(
            isPercent ? $"{digits} %"
                : Typing.FindUnit(Typing.Normalize(literal)) is not null ? $"{digits} {literal}"
                : digits,
            IsNumber: true
        );
    }

    [GeneratedRegex(@"""([^""]*)""|\\(.)")]
    private static partial Regex Literal();
}
