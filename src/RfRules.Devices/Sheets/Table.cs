using System.Text.RegularExpressions;
using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Language.Checking;

namespace RfRules.Devices.Sheets;

/// <summary>A header and the rows below it, of which it tells the sources from the notes.</summary>
internal sealed partial class Table(Sheet sheet, Header header, FactCatalog facts)
{
    /// <summary>A row with something in this many columns of quantities is no title and no note.</summary>
    public const int FewestFigures = 3;

    private readonly List<SheetColumn> quantities =
    [
        .. header.Read.SelectMany(columns => columns).Where(column => facts.Find(column.Meaning!.Key!)?.Units.Count > 0),
    ];

    public Header Header => header;

    public List<SheetRow> Rows { get; } = [];

    public string? DeviceOf(SheetRow row) =>
        header.For(Keys.Device) is [var column, ..] && !Typing.IsBlank(row[column.Index].Text)
            ? row[column.Index].Text.Trim()
            : null;

    public bool HoldsValues(SheetRow row) =>
        header
            .Read.SelectMany(columns => columns)
            .Any(column =>
                facts.Find(column.Meaning!.Key!) is { } fact
                && !row[column.Index].IsMergedDown
                && (
                    fact.Units.Count > 0
                        ? Header.StartsWithDigit(row[column.Index])
                        : fact.Listed?.Find(row[column.Index].Text) is not null
                )
            );

    /// <param name="notes">Takes the rows that are left out.</param>
    public IEnumerable<DeviceRow> Sources(List<SheetRow> notes)
    {
        var last = Rows.FindLastIndex(HoldsValues);
        var narrowest = Rows.Where(HoldsValues).Select(row => row.Cells.Length).DefaultIfEmpty().Min();
        foreach (var (index, row) in Rows.Index())
        {
            var isBelow = index > last && last >= 0;
            if (IsNote(row, isBelow, isSetOff: isBelow && row.Number > Rows[last].Number + index - last))
            {
                notes.Add(row);
            }
            else
            {
                yield return new(sheet, header, row, IsTooLong(row, narrowest));
            }
        }
    }

    // A row with a name and no values may be a source that someone forgot to fill in, so only a clear note is left out.
    private bool IsNote(SheetRow row, bool isBelow, bool isSetOff)
    {
        var (first, count) = (row.Filled.First(), row.Filled.Count());
        var isSentence =
            count == 1 && (first.IsMergedAcross || first.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length > 4);
        return HoldsValues(row)
            ? (isSentence && !first.IsNumber) || (count <= 2 && NoteOpening().IsMatch(first.Text))
            : !StandsForValues(row)
                && (NoteOpening().IsMatch(first.Text) || isSetOff || (isSentence && (isBelow || DeviceOf(row) is null)));
    }

    // "TBD", an error or an uncomputed formula where the values belong; a label such as "Date:" is none of these.
    private bool StandsForValues(SheetRow row) =>
        row.Filled.Count() > 1
        && !row.Filled.Any(cell => cell.Text.TrimEnd().EndsWith(':'))
        && quantities.Count(column => !Typing.IsBlank(row[column.Index].Text)) >= Math.Clamp(quantities.Count, 1, FewestFigures);

    // In a text file, a decimal comma that is not in quotes pushes every later value one column along.
    private bool IsTooLong(SheetRow row, int narrowest) =>
        sheet.Separator is not null
        && row.Cells.Length > header.Columns.Count
        && (
            row.Cells.Skip(header.Columns.Count).Any(cell => !cell.IsEmpty)
            || (sheet.Separator == ',' && row.Cells.Length > narrowest)
        );

    [GeneratedRegex(
        @"^\s*(\*|#(?![0-9])|(notes?|remarks?|comments?|conclusion)\b|(total|sum)\s*:?\s*$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NoteOpening();
}
