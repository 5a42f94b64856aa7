using System.Text.RegularExpressions;
using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Devices.Sheets;

/// <summary>Finds the tables in a file's sheets and gathers their rows by device. Whatever it leaves unread, it says so once.</summary>
internal sealed partial class SheetReader(FactCatalog facts, HeaderNames names, List<Remark> notices)
{
    private readonly OrderedDictionary<string, SheetDevice> devices = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Diagnostic> errors = [];

    /// <exception cref="RfRulesException">No sheet has a header, or a header is ambiguous.</exception>
    public IEnumerable<Func<DeviceDraft>> Read(IReadOnlyList<Sheet> sheets, string fallbackName)
    {
        var tables = sheets.Where(sheet => Enumerable.Range(0, sheet.Rows.Count).Any(index => Header.At(sheet, index, names) is not null)).ToList();
        if (tables.Count == 0 && sheets.FirstOrDefault(sheet => sheet.Rows.Count > 0) is { } first)
        {
            throw new RfRulesException(DeviceErrors.NoHeader(first.Place(first.Rows[0])));
        }

        foreach (var sheet in sheets.Where(sheet => sheet.Rows.Count > 0))
        {
            if (tables.Contains(sheet))
            {
                Read(sheet, tables.Count > 1 ? sheet.Name! : fallbackName, isOneOfSeveral: tables.Count > 1);
            }
            else
            {
                Say(sheet, NoteKind.Warning, "It has no header that names two facts, and was not read.");
            }
        }

        var marks = new DecimalMarks(devices.Values.SelectMany(device => device.Rows).SelectMany(row => row.Values()), facts);
        return errors.Count > 0 ? throw new RfRulesException(errors) : devices.Values.Select(device => (Func<DeviceDraft>)(() => device.Draft(facts, marks)));
    }

    private static string Name(SheetRow row) => FormattableString.Invariant($"row {row.Number} ({Prose.Quote(row.Filled.First().Text.Trim())})");

    private void Say(Sheet sheet, NoteKind kind, string text) => notices.Add(new(kind, sheet.Name is null ? null : $"Worksheet {sheet.Name}", text));

    private void Read(Sheet sheet, string fallbackName, bool isOneOfSeveral)
    {
        var (skipped, tables) = (new List<SheetRow>(), new List<(Header Header, List<SheetRow> Rows)>());
        for (var index = 0; index < sheet.Rows.Count; index++)
        {
            if (!(tables.Count > 0 && HoldsValues(tables[^1].Header, sheet.Rows[index])) && Header.At(sheet, index, names) is { } header)
            {
                tables.Add((header, []));
                index += header.Height - 1;
            }
            else
            {
                (tables.Count > 0 ? tables[^1].Rows : skipped).Add(sheet.Rows[index]);
            }
        }

        SheetDevice? device = null;
        foreach (var (header, rows) in tables.Where(table => table.Rows.Count > 0))
        {
            errors.AddRange(header.Errors(sheet, names));
            var (last, narrowest) = (rows.FindLastIndex(row => HoldsValues(header, row)), rows.Where(row => HoldsValues(header, row)).Select(row => row.Cells.Length).DefaultIfEmpty().Min());
            foreach (var (index, row) in rows.Index())
            {
                var named = header.For(Keys.Device) is [var column, ..] && !Typing.IsBlank(row[column.Index].Text) ? row[column.Index].Text.Trim() : null;
                var holdsValues = HoldsValues(header, row);
                if (IsNote(row, holdsValues, isBelow: index > last && last >= 0, isSetOff: index > last && last >= 0 && row.Number > rows[last].Number + index - last, namesDevice: named is not null))
                {
                    skipped.Add(row);
                    continue;
                }

                var name = named ?? (header.For(Keys.Device) is null ? null : device?.Name) ?? fallbackName;
                device = devices.TryGetValue(name, out var known) ? known : devices[name] = new(name, sheet.Place(row));
                if (named is null || row.Filled.Count() != 1)
                {
                    device.Rows.Add(new(sheet, header, row, IsTooLong(sheet, header, row, narrowest)));
                }
            }

            Describe(sheet, header, rows.Except(skipped).ToList());
        }

        if (skipped.Count > 0)
        {
            Say(sheet, NoteKind.Assumption, $"Taken as titles or notes, and not read: {Prose.Some([.. skipped.Select(Name)], 10)}.");
        }

        if (isOneOfSeveral && tables.TrueForAll(table => table.Header.For(Keys.Device) is null))
        {
            Say(sheet, NoteKind.Warning, "With no device column, it is a device of its own. Its sources are not summed with those of other worksheets.");
        }
    }

    private bool HoldsValues(Header header, SheetRow row) => header.Read.SelectMany(columns => columns).Any(column =>
        facts.Find(column.Meaning!.Key!) is { } fact && !row[column.Index].IsMergedDown
        && (fact.Units.Count > 0 ? Header.StartsWithDigit(row[column.Index]) : fact.Listed?.Find(row[column.Index].Text) is not null));

    // A row with a name and no values may be a source that someone forgot to fill in, so only a clear note is left out.
    private static bool IsNote(SheetRow row, bool holdsValues, bool isBelow, bool isSetOff, bool namesDevice)
    {
        var (first, count) = (row.Filled.First(), row.Filled.Count());
        var isSentence = count == 1 && (first.IsMergedAcross || first.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length > 4);
        return holdsValues
            ? (isSentence && !first.IsNumber) || (count <= 2 && NoteOpening().IsMatch(first.Text))
            : NoteOpening().IsMatch(first.Text) || isSetOff || (isSentence && (isBelow || !namesDevice));
    }

    // In a text file, a decimal comma that is not in quotes pushes every later value one column along.
    private static bool IsTooLong(Sheet sheet, Header header, SheetRow row, int narrowest) => sheet.Separator is not null && row.Cells.Length > header.Columns.Count
        && (row.Cells.Skip(header.Columns.Count).Any(cell => !cell.IsEmpty) || (sheet.Separator == ',' && row.Cells.Length > narrowest));

    private void Describe(Sheet sheet, Header header, List<SheetRow> rows)
    {
        var width = sheet.Separator is null ? rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max() : 0;
        var unused = header.Columns.Concat(Enumerable.Range(header.Columns.Count, Math.Max(0, width - header.Columns.Count)).Select(index => new SheetColumn(index, "", null)))
            .Where(column => column.Meaning?.Key is null && (column.Title.Length > 0 || rows.Exists(row => !row[column.Index].IsEmpty))).ToList();
        var read = header.Read.SelectMany(columns => columns.Select(column => (Column: column, Outranked: column.Meaning!.Rank < columns[0].Meaning!.Rank))).OrderBy(use => use.Column.Index).ToList();
        if (unused.Count > 0 || read.Exists(use => !use.Column.Meaning!.IsReported && !use.Column.Title.StartsWith(use.Column.Meaning.Key!, StringComparison.OrdinalIgnoreCase)))
        {
            var uses = read.Select(use => $"{use.Column.Label} as {(use.Column.Meaning!.IsReported ? "reported " : "")}{use.Column.Meaning.Key}{(use.Outranked ? " (not used where a tune-up or mapped column has a value)" : "")}");
            Say(sheet, NoteKind.Assumption, $"Columns read: {string.Join(", ", uses)}.");
        }

        if (unused.Count > 0)
        {
            Say(sheet, NoteKind.Warning, $"Columns not used: {Prose.List(unused.Select(column => column.Label))}. If one holds a fact, read it with --column \"HEADER=FACT\".");
        }

        foreach (var columns in header.Read.Where(columns => columns[0].Meaning!.Rank is Rank.Preferred or Rank.Inclusive))
        {
            if (facts.Find(columns[0].Meaning!.Key!)?.Plus is { } plus && header.For(plus.Name) is [var tolerance, ..])
            {
                var (isHeld, title) = (DeviceRow.HoldsTolerance(columns, columns[0]), columns[0].Title);
                Say(sheet, columns[0].Meaning!.Rank == Rank.Inclusive ? NoteKind.Assumption : NoteKind.Warning, isHeld
                    ? $"{columns[0].Label} is taken to hold its {plus.Name} already, so {tolerance.Label} is not added to it. To add it, give --column \"{title}={columns[0].Meaning!.Key}\"."
                    : $"{tolerance.Label} is added to {columns[0].Label}, which errs on the safe side. If that holds it already, give --column \"{tolerance.Title}=ignore\".");
            }
        }
    }

    [GeneratedRegex(@"^\s*(\*|#(?![0-9])|(notes?|remarks?|comments?|conclusion)\b|(total|sum)\s*:?\s*$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoteOpening();
}
