using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Questions;
using RfRules.Devices.Tables;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Devices.Meaning;

/// <summary>A row of one device, with its table's meaning.</summary>
/// <param name="Continues">The row above it, in the same table, is of the same device.</param>
internal readonly record struct DeviceRow(TableMeaning Table, BodyRow Row, bool Continues);

/// <summary>Makes a device's draft from its rows, under one set of answers.</summary>
internal sealed class DeviceDrafter(DeviceDraft draft, SheetContext sheet, Questionnaire questions)
{
    private readonly ReadingContext context = new(sheet.Facts, sheet.Marks, questions) { Remarks = draft.Remarks };
    private readonly List<RowSource> sources = [];
    private readonly List<Entry> around = [];

    public void Fill(IEnumerable<DeviceRow> rows)
    {
        ReadRows(rows);
        JoinSupplements();
        var groups = new GroupCells(sources, around, sheet);
        new Antennas(sheet, context, groups.NamesRadios).Settle(sources);
        var radios = new Radios(sheet, context, groups.NamesRadios);
        radios.Assign(sources);
        groups.Read(sources, draft, questions);
        if (groups.NamesRadios)
        {
            draft.Errors.AddRange(radios.Nameless.Select(source => DeviceErrors.Nameless(source.Row.Place)));
        }

        foreach (var source in sources)
        {
            MoveToDevice(source);
            draft.Sources.Add(source.Draft);
        }

        draft.Facts.AddRange(
            around
                .Where(entry => entry.Key != Keys.Simultaneous && draft.Find(entry.Key) is null)
                .DistinctBy(entry => entry.Key)
                .ToList()
        );
    }

    private void ReadRows(IEnumerable<DeviceRow> rows)
    {
        var summaries = new SummaryRows(sheet, context);
        TableMeaning? table = null;
        RowReader? reader = null;
        List<RowSource>? above = null;
        foreach (var (meaning, row, continues) in rows)
        {
            if (reader is null || meaning != table)
            {
                table = meaning;
                reader = new(meaning, meaning.Plan(questions), sheet, context);
                around.AddRange(meaning.Around.OfDevice);
            }

            var isNewSection = above is null || above[0].Row.Subheading != row.Subheading;
            if (isNewSection && row.Subheading is { IsDoubtful: true } heading)
            {
                ReadLoneName(heading, row, reader);
            }

            if (row.IsTooLong)
            {
                const string Cure = "put a value that holds the separator, such as a decimal comma, in quotes";
                draft.Errors.Add(DeviceErrors.Malformed(row.Place, "this row has more cells than its header", Cure));
                draft.HasMisshapenSources = true;
            }
            else if (IsReceiver(row, reader.Plan))
            {
                above = continues && !isNewSection ? above : null;
                above?.ForEach(source => source.IsAboveReceiver = true);
                context.Say(
                    NoteKind.Assumption,
                    FormattableString.Invariant($"Row {row.Row.Number} only receives, and is no source.")
                );
            }
            else if (summaries.LabelOf(row, reader.Plan, sources) is { } label)
            {
                draft.Printed = [.. draft.Printed, .. SummaryRows.Printed(row, reader.Plan)];
                context.Say(
                    NoteKind.Assumption,
                    FormattableString.Invariant($"Row {row.Row.Number} ({Prose.Quote(label)}) is a summary, and no source.")
                );
            }
            else if (!row.Table.MayBeDescription || questions.IsSourceNotDescription(row.Place))
            {
                above = reader.Read(row, continues && !isNewSection ? above : null);
                sources.AddRange(above);
            }
        }
    }

    private bool IsReceiver(BodyRow row, ColumnPlan plan)
    {
        var saysSo = false;
        foreach (var fact in plan.Facts.Where(fact => sheet.Headings.IsEmission(fact.Columns[0].Heading)))
        {
            foreach (var column in fact.Columns.Where(column => column.IsStatedIn(row)))
            {
                var cell = column.Column.In(row.Row);
                if (cell.IsFigure || !sheet.Words.Is(cell.Text, WordKind.Receiver))
                {
                    return false;
                }

                saysSo = true;
            }
        }

        return saysSo;
    }

    private void ReadLoneName(Subheading heading, BodyRow below, RowReader reader)
    {
        if (questions.IsSourceNotHeading(below.Table.Grid.PlaceOf(heading.Row, heading.Column), heading.Text))
        {
            sources.AddRange(reader.Read(new(below.Table, heading.Row, null), null));
        }
    }

    // A table with no power, such as one of antenna gains, says more about the sources of the same name or band in the others.
    private void JoinSupplements()
    {
        bool IsSupplement(RowSource source) =>
            !source.Plan.Facts.Exists(fact => sheet.Headings.IsEmission(fact.Columns[0].Heading));
        if (sources.Count < 2 || !sources.Exists(IsSupplement))
        {
            return;
        }

        var whole = sources
            .Where(source => source.Mode is not null && !IsSupplement(source))
            .ToLookup(source => source.Mode?.Text ?? "", NameComparer.Instance);
        var byBand = sources
            .Where(source => source.BandText is not null && !IsSupplement(source))
            .ToLookup(source => source.BandText ?? "", NameComparer.Instance);
        var supplements = sources
            .Where(source => (source.Mode?.Text ?? source.BandText) is not null && IsSupplement(source))
            .GroupBy(source => (source.Row.Table, source.Mode?.Text ?? source.BandText))
            .ToList();
        foreach (var supplement in supplements.Where(same => same.Count() == 1).Select(same => same.First()))
        {
            var meant = (supplement.Mode is { } mode ? whole[mode.Text] : byBand[supplement.BandText ?? ""]).ToList();
            var further = supplement.Draft.Facts.FindAll(entry =>
                entry.Key is not (Keys.Frequency or Keys.Band) || meant.Exists(source => source.Draft.Find(entry.Key) is null)
            );
            var conflicts = meant.Exists(source =>
                further.Exists(entry => source.Draft.Find(entry.Key) is { } own && own.Text != entry.Text)
            );
            if (meant.Count == 0 || conflicts)
            {
                continue;
            }

            foreach (var source in meant)
            {
                source.Draft.Facts.AddRange(further.Where(entry => source.Draft.Find(entry.Key) is null).ToList());
                source.Draft.Printed = [.. source.Draft.Printed, .. supplement.Draft.Printed];
            }

            sources.Remove(supplement);
        }
    }

    private void MoveToDevice(RowSource source)
    {
        foreach (var column in source.Plan.Unanswered.Where(column => !Typing.IsBlank(column.In(source.Row.Row).Text)))
        {
            draft.Unanswered ??= ColumnPlan.EntryOf(column, source.Row);
        }

        foreach (var column in source.Plan.Reported.Where(column => !Typing.IsBlank(column.In(source.Row.Row).Text)))
        {
            var entry = ColumnPlan.EntryOf(column, source.Row);
            Keep(ReportedReader.DeviceKeys.Contains(entry.Key) ? draft.Reported : source.Draft.Reported, entry, joins: false);
        }

        foreach (var entry in source.Draft.Facts.FindAll(entry => sheet.Facts.Find(entry.Key) is { OnDevice: true }))
        {
            source.Draft.Facts.Remove(entry);
            Keep(draft.Facts, entry, joins: sheet.Facts.Find(entry.Key)?.Kind == FactKind.Text);
        }
    }

    // What describes the device may be repeated on each of its rows, but not changed; only a text can have several lines.
    private void Keep(List<Entry> entries, Entry entry, bool joins)
    {
        var index = entries.FindIndex(earlier => earlier.Key == entry.Key);
        if (index < 0)
        {
            entries.Add(entry);
            return;
        }

        var earlier = entries[index];
        var lines = earlier.Text.Split('\n').Append(earlier.Text);
        if (lines.Any(line => line.Trim().Equals(entry.Text.Trim(), StringComparison.OrdinalIgnoreCase)))
        {
            return;
        }

        if (joins)
        {
            entries[index] = earlier with { Text = $"{earlier.Text}\n{entry.Text}" };
            return;
        }

        var conflict =
            $"{entry.Key} describes the whole device, but is {Prose.Quote(entry.Text)} here and {Prose.Quote(earlier.Text)} above";
        draft.Errors.Add(DeviceErrors.Conflict(entry.Place, conflict, "state it once", earlier.Place));
    }
}
