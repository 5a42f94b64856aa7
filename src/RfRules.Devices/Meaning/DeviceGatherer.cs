using System.Text.RegularExpressions;
using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Questions;
using RfRules.Devices.Tables;

namespace RfRules.Devices.Meaning;

/// <summary>Sorts the rows of a file's tables into devices.</summary>
internal sealed partial class DeviceGatherer(SheetContext sheet)
{
    private readonly OrderedDictionary<string, SheetDevice> devices = new(NameComparer.Instance);

    /// <summary>Those that are named after their worksheets.</summary>
    public IEnumerable<SheetDevice> Unnamed => devices.Values.Where(device => !device.IsNamed);

    /// <param name="fallbackName">That of the rows that name no device.</param>
    public void Add(IEnumerable<TableMeaning> tablesOfOneGrid, string fallbackName)
    {
        SheetDevice? last = null;
        foreach (var table in tablesOfOneGrid)
        {
            last = Add(table, last, fallbackName);
        }
    }

    /// <summary>Where the user has answered that several are one, the first stands for them all.</summary>
    public List<SheetDevice> Finish()
    {
        foreach (
            var alike in devices
                .Values.Where(device => device.IsNamed)
                .GroupBy(device => Bare(device.Name), NameComparer.Instance)
        )
        {
            Relate([.. alike], areWorksheets: false);
        }

        var worksheets = Unnamed.ToList();
        if (worksheets.Exists(device => sheet.Words.Read(device.Name).Technology is not null))
        {
            Relate(worksheets, areWorksheets: true);
        }

        var answered = new Questionnaire(sheet.Answers);
        return
        [
            .. devices.Values.Where(device =>
                device.Relatives is not { } all || all.Devices[0] == device || !all.AreOne(answered)
            ),
        ];
    }

    private static string Bare(string name) => Punctuation().Replace(Typing.Normalize(name), "");

    private static void Relate(List<SheetDevice> all, bool areWorksheets)
    {
        var relatives = all.Count > 1 ? new Relatives(all, areWorksheets) : null;
        all.ForEach(device => device.Relatives = relatives);
    }

    private static string? NameIn(BodyRow row, Column? column) =>
        column is null || Typing.IsBlank(row.Row[column.Index].Text) ? null : row.Row[column.Index].Text.Trim();

    private SheetDevice? Add(TableMeaning table, SheetDevice? device, string fallbackName)
    {
        var column = table.Columns.Where(column => column.Heading.IsFact(Keys.Device)).MaxBy(column => column.Heading.Rank);
        var rows = table.Table.Rows;
        SheetDevice? above = null;
        var isNamedBesideValues = false;
        foreach (var (index, row) in rows.Index())
        {
            var named = NameIn(row, column);
            var name = named ?? (column is null ? null : device?.Name) ?? fallbackName;
            if (!devices.TryGetValue(name, out device))
            {
                device = new(name, row.Place) { IsNamed = named is not null };
                devices.Add(name, device);
            }

            if (named is null || row.Row.Cells.Count(cell => !cell.IsEmpty) > 1)
            {
                device.Rows.Add(new(table, row, Continues: above == device));
                above = device;
                isNamedBesideValues |= named is not null;
            }
            else if (
                isNamedBesideValues
                && above is not null
                && above != device
                && index + 1 < rows.Count
                && NameIn(rows[index + 1], column) is null
            )
            {
                // Elsewhere a name stands beside its values, so this may be a subheading, which would cut a sum in two.
                var doubt = DeviceErrors.Subheading(row.Place, named, above.Name);
                above.Errors.Add(doubt);
                device.Errors.Add(doubt);
            }
        }

        return device;
    }

    // What stands between two digits stays: 1.1 is not 11.
    [GeneratedRegex(@"(?<![0-9])[^\p{L}\p{N}+]+|[^\p{L}\p{N}+]+(?![0-9])")]
    private static partial Regex Punctuation();
}
