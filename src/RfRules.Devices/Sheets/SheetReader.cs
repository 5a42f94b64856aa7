using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Devices.Sheets;

/// <summary>Finds the tables in a file's sheets and gathers their rows by device. Whatever it leaves unread, it says so once.</summary>
internal sealed class SheetReader(FactCatalog facts, HeaderNames names, List<Remark> notices)
{
    private readonly OrderedDictionary<string, SheetDevice> devices = new(NameComparer.Instance);
    private readonly List<string> titles = [];
    private readonly List<Diagnostic> errors = [];

    /// <exception cref="RfRulesException">No sheet has a header, or a header is ambiguous.</exception>
    public IEnumerable<Func<DeviceDraft>> Read(IReadOnlyList<Sheet> sheets, string fallbackName)
    {
        var tables = sheets
            .Where(sheet => Enumerable.Range(0, sheet.Rows.Count).Any(index => Header.At(sheet, index, names) is not null))
            .ToList();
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

        notices.AddRange(
            names
                .Unmatched(titles)
                .Select(mapping => new Remark(NoteKind.Warning, null, $"--column {Prose.Quote(mapping)} matches no header."))
        );
        var marks = new DecimalMarks(devices.Values.SelectMany(device => device.Rows).SelectMany(row => row.Values()), facts);
        return errors.Count > 0
            ? throw new RfRulesException(errors)
            : devices.Values.Select(device => (Func<DeviceDraft>)(() => device.Draft(facts, marks)));
    }

    private static string Name(SheetRow row) =>
        FormattableString.Invariant($"row {row.Number} ({Prose.Quote(row.Filled.First().Text.Trim())})");

    private void Say(Sheet sheet, NoteKind kind, string text) =>
        notices.Add(new(kind, sheet.Name is null ? null : $"Worksheet {sheet.Name}", text));

    private void Read(Sheet sheet, string fallbackName, bool isOneOfSeveral)
    {
        var (skipped, tables) = (new List<SheetRow>(), new List<Table>());
        for (var index = 0; index < sheet.Rows.Count; index++)
        {
            if (!(tables.Count > 0 && tables[^1].HoldsValues(sheet.Rows[index])) && Header.At(sheet, index, names) is { } header)
            {
                tables.Add(new(sheet, header, facts));
                titles.AddRange(header.Columns.Select(column => column.Title));
                index += header.Height - 1;
            }
            else
            {
                (tables.Count > 0 ? tables[^1].Rows : skipped).Add(sheet.Rows[index]);
            }
        }

        errors.AddRange(skipped.Where(IsMostlyFigures).Take(1).Select(row => DeviceErrors.AboveHeader(sheet.Place(row))));
        SheetDevice? device = null;
        foreach (var table in tables.Where(table => table.Rows.Count > 0))
        {
            errors.AddRange(table.Header.Errors(sheet, names));
            device = Gather(table, [.. table.Sources(skipped)], device, fallbackName);
            Describe(sheet, table.Header, [.. table.Rows.Except(skipped)]);
        }

        if (skipped.Count > 0)
        {
            Say(
                sheet,
                NoteKind.Assumption,
                $"Taken as titles or notes, and not read: {Prose.Some([.. skipped.Select(Name)], 10)}."
            );
        }

        if (
            isOneOfSeveral
            && devices.TryGetValue(fallbackName, out var own)
            && own.Rows.Exists(row => row.Sheet == sheet)
            && !tables.Exists(table => table.Rows.Exists(row => NameComparer.Instance.Equals(table.DeviceOf(row), fallbackName)))
        )
        {
            Say(
                sheet,
                NoteKind.Warning,
                "Its rows that name no device are a device of their own. They are not summed with those of other worksheets."
            );
        }
    }

    private static bool IsMostlyFigures(SheetRow row) =>
        row.Cells.Count(Header.StartsWithDigit) is >= Table.FewestFigures and var figures && 2 * figures > row.Filled.Count();

    /// <returns>The device of its last row.</returns>
    private SheetDevice? Gather(Table table, List<DeviceRow> rows, SheetDevice? device, string fallbackName)
    {
        SheetDevice? above = null;
        var namedBesideValues = false;
        foreach (var (index, row) in rows.Index())
        {
            var named = table.DeviceOf(row.Row);
            var name = named ?? (table.Header.For(Keys.Device) is null ? null : device?.Name) ?? fallbackName;
            device = devices.TryGetValue(name, out var known) ? known : devices[name] = new(name, row.Sheet.Place(row.Row));
            if (named is null || row.Row.Filled.Count() > 1)
            {
                device.Rows.Add(row with { Continues = above == device });
                (above, namedBesideValues) = (device, namedBesideValues || named is not null);
            }
            else if (
                namedBesideValues
                && above != device
                && index + 1 < rows.Count
                && table.DeviceOf(rows[index + 1].Row) is null
            )
            {
                // Elsewhere a name stands beside its values, so this may be a subheading, which would cut a sum in two.
                var doubt = DeviceErrors.Subheading(row.Sheet.Place(row.Row), named, above!.Name);
                above.Errors.Add(doubt);
                device.Errors.Add(doubt);
            }
        }

        return device;
    }

    private void Describe(Sheet sheet, Header header, List<SheetRow> rows)
    {
        var width = sheet.Separator is null ? rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max() : 0;
        var unused = header
            .Columns.Concat(
                Enumerable
                    .Range(header.Columns.Count, Math.Max(0, width - header.Columns.Count))
                    .Select(index => new SheetColumn(index, "", null))
            )
            .Where(column =>
                column.Meaning?.Key is null && (column.Title.Length > 0 || rows.Exists(row => !row[column.Index].IsEmpty))
            )
            .ToList();
        var read = header
            .Read.SelectMany(columns =>
                columns.Select(column => (Column: column, Outranked: column.Meaning!.Rank < columns[0].Meaning!.Rank))
            )
            .OrderBy(use => use.Column.Index)
            .ToList();
        if (
            unused.Count > 0
            || read.Exists(use =>
                !use.Column.Meaning!.IsReported
                && !use.Column.Title.StartsWith(use.Column.Meaning.Key!, StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            var uses = read.Select(use =>
                $"{use.Column.Label} as {(use.Column.Meaning!.IsReported ? "reported " : "")}{use.Column.Meaning.Key}{(use.Outranked ? " (not used where a tune-up or mapped column has a value)" : "")}"
            );
            Say(sheet, NoteKind.Assumption, $"Columns read: {string.Join(", ", uses)}.");
        }

        if (unused.Count > 0)
        {
            Say(
                sheet,
                NoteKind.Warning,
                $"Columns not used: {Prose.List(unused.Select(column => column.Label))}. If one holds a fact, read it with --column \"HEADER=FACT\"."
            );
        }

        foreach (var columns in header.Read.Where(columns => columns[0].Meaning!.Rank is Rank.Preferred or Rank.Inclusive))
        {
            if (facts.Find(columns[0].Meaning!.Key!)?.Plus is { } plus && header.For(plus.Name) is [var tolerance, ..])
            {
                var (isHeld, title) = (DeviceRow.HoldsTolerance(columns, columns[0]), columns[0].Title);
                Say(
                    sheet,
                    columns[0].Meaning!.Rank == Rank.Inclusive ? NoteKind.Assumption : NoteKind.Warning,
                    isHeld
                        ? $"{columns[0].Label} is taken to hold its {plus.Name} already, so {tolerance.Label} is not added to it. To add it, give --column \"{title}={columns[0].Meaning!.Key}\"."
                        : $"{tolerance.Label} is added to {columns[0].Label}, which errs on the safe side. If that holds it already, give --column \"{tolerance.Title}=ignore\"."
                );
            }
        }
    }
}
