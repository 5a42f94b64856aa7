using System.Text.RegularExpressions;
using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Devices.Sheets;

/// <summary>The rows of one device, wherever they stand, and the draft that they make.</summary>
internal sealed partial class SheetDevice(string name, Place place)
{
    public string Name => name;

    public List<DeviceRow> Rows { get; } = [];

    public List<Diagnostic> Errors { get; } = [];

    public DeviceDraft Draft(FactCatalog facts, DecimalMarks marks)
    {
        var draft = new DeviceDraft(place, name) { Marks = marks };
        draft.Errors.AddRange(Errors);
        var (groups, nameless) = (new List<Entry>(), new List<Place>());
        foreach (var row in Rows)
        {
            var source = new SourceDraft(row.Sheet.Place(row.Row));
            draft.Sources.Add(source);
            if (row.IsTooLong)
            {
                draft.Errors.Add(
                    DeviceErrors.Malformed(
                        source.Place,
                        "this row has more cells than its header",
                        "put a value that holds the separator, such as a decimal comma, in quotes"
                    )
                );
                source.Name = new(Keys.Name, source.Place.ToString(), source.Place);
                continue;
            }

            Fill(source, row, draft, facts, groups);
            var previous = row.Continues ? draft.Sources[^2] : null;
            CarryDown(source, previous, row, draft, facts);
            if (source is { Name: null, Radio: null })
            {
                nameless.Add(source.Place);
            }

            NameIt(source, row, draft);
        }

        ReadGroups(groups, draft);
        if (draft.Groups is { Count: > 0 })
        {
            draft.Errors.AddRange(nameless.Select(DeviceErrors.Nameless));
        }

        return draft;
    }

    private static void Fill(SourceDraft source, DeviceRow row, DeviceDraft draft, FactCatalog facts, List<Entry> groups)
    {
        string? heldAlready = null;
        foreach (var columns in row.Header.Read)
        {
            if (row.Stated(columns) is not [var chosen, .. var others])
            {
                continue;
            }

            var (entry, meaning) = (row.Entry(chosen), chosen.Meaning!);
            var fact = facts.Find(entry.Key);
            if (row.Row[chosen.Index].Fault is { } fault && !(fact?.Kind == FactKind.Text && char.IsDigit(entry.Text[0])))
            {
                draft.Errors.Add(DeviceErrors.BadValue(entry.Place, entry.Key, entry.Text, fault));
            }
            else if (meaning.IsReported)
            {
                Keep(
                    ReportedReader.DeviceKeys.Contains(entry.Key) ? draft.Reported : source.Reported,
                    entry,
                    draft,
                    joins: false
                );
            }
            else if (entry.Key is Keys.Name)
            {
                // "Technology" and "Mode" name a source together, unless one column is the name outright.
                var outright = others
                    .Prepend(chosen)
                    .FirstOrDefault(column =>
                        column.Meaning!.Rank == Rank.Mapped || column.Title.Equals(Keys.Name, StringComparison.OrdinalIgnoreCase)
                    );
                source.Name = outright is not null
                    ? row.Entry(outright)
                    : entry with
                    {
                        Text = string.Join(' ', others.Prepend(chosen).Select(column => row.Row[column.Index].Text.Trim())),
                    };
            }
            else if (entry.Key is Keys.Radio)
            {
                source.Radio = entry;
            }
            else if (entry.Key is Keys.Simultaneous)
            {
                groups.Add(entry);
            }
            else if (entry.Key is not Keys.Device)
            {
                heldAlready = DeviceRow.HoldsTolerance(columns, chosen) ? fact!.Plus?.Name : heldAlready;
                Keep(
                    fact!.OnDevice ? draft.Facts : source.Facts,
                    joins: fact.Kind == FactKind.Text,
                    draft: draft,
                    entry: others.Count == 0
                        ? entry
                        : entry with
                        {
                            OtherForm = others
                                .Where(other => other.Meaning!.Rank == meaning.Rank)
                                .Select(row.Entry)
                                .FirstOrDefault(),
                            Outranked =
                            [
                                .. others
                                    .Where(other =>
                                        other.Meaning!.Rank < meaning.Rank
                                        && (meaning.Rank, other.Meaning.Rank) != (Rank.Mapped, Rank.Plain)
                                    )
                                    .Select(row.Entry),
                            ],
                        }
                );
            }
        }

        source.Facts.RemoveAll(entry => entry.Key == heldAlready);
    }

    // What describes the device may be repeated on each of its rows, but not changed; only a text can have several lines.
    private static void Keep(List<Entry> entries, Entry entry, DeviceDraft draft, bool joins)
    {
        var index = entries.FindIndex(earlier => earlier.Key == entry.Key);
        if (index < 0)
        {
            entries.Add(entry);
        }
        else if (
            entries[index] is var earlier
            && !earlier
                .Text.Split('\n')
                .Append(earlier.Text)
                .Any(line => line.Trim().Equals(entry.Text.Trim(), StringComparison.OrdinalIgnoreCase))
        )
        {
            if (joins)
            {
                entries[index] = earlier with { Text = $"{earlier.Text}\n{entry.Text}" };
            }
            else
            {
                draft.Errors.Add(
                    DeviceErrors.Conflict(
                        entry.Place,
                        $"{entry.Key} describes the whole device, but is {Prose.Quote(entry.Text)} here and {Prose.Quote(earlier.Text)} above",
                        "state it once",
                        earlier.Place
                    )
                );
            }
        }
    }

    // An empty radio or frequency means "as above" within one device; but a row that names a band has that band's frequency.
    private static void CarryDown(SourceDraft source, SourceDraft? previous, DeviceRow row, DeviceDraft draft, FactCatalog facts)
    {
        bool IsEmpty(string key) => row.Header.For(key)?.All(column => row.Row[column.Index].IsEmpty) == true;
        if (previous?.Radio is { } radio && IsEmpty(Keys.Radio))
        {
            source.Radio = radio;
            draft.Remarks.Add(
                new(
                    NoteKind.Assumption,
                    source.Name?.Text.Trim(),
                    $"Its radio cell is empty, so it is a mode of {radio.Text.Trim()}, as above, and is not summed with that radio's other modes."
                )
            );
        }

        var namesBand = source.Facts.Exists(entry =>
            facts.Find(entry.Key)?.Listed is { } bands
            && (
                bands.Find(entry.Text) is not null
                || previous?.Facts.Exists(above => above.Key == entry.Key && above.Text == entry.Text) != true
            )
        );
        if (
            facts.Swept is { } swept
            && IsEmpty(swept.Name)
            && !namesBand
            && previous?.Facts.Find(entry => entry.Key == swept.Name) is { } frequency
        )
        {
            source.Facts.Add(frequency);
        }
    }

    // The rows under one merged name are its channels: modes of one radio, each with a name of its own.
    private static void NameIt(SourceDraft source, DeviceRow row, DeviceDraft draft)
    {
        var label = FormattableString.Invariant($"row {row.Row.Number}");
        if (source.Name is null)
        {
            source.Name = new(Keys.Name, row.Sheet.Name is null ? label : $"{row.Sheet.Name} {label}", source.Place);
        }
        else if (row.Header.For(Keys.Name)!.All(column => row.Row[column.Index].IsMergedDown))
        {
            if (source.Radio is null)
            {
                source.Radio = source.Name;
                draft.Remarks.Add(
                    new(
                        NoteKind.Warning,
                        source.Name.Text.Trim(),
                        "The rows under this merged name are its modes, and are not summed. If they transmit at once, name each apart."
                    )
                );
            }

            source.Name = source.Name with { Text = $"{source.Name.Text.Trim()} ({label})" };
        }
    }

    private static void ReadGroups(List<Entry> cells, DeviceDraft draft)
    {
        var radios = draft.Sources.Select(source => (source.Radio ?? source.Name)!.Text.Trim()).ToHashSet(NameComparer.Instance);
        var stated = cells.DistinctBy(cell => cell.Text.Trim(), StringComparer.OrdinalIgnoreCase).ToList();
        foreach (var cell in stated)
        {
            var word = cell.Text.Trim().ToUpperInvariant();
            if (word is "NONE" or "NEVER" or "[]" or "ALL")
            {
                draft.Groups = word == "ALL" ? null : [];
                if (stated.Count > 1)
                {
                    draft.Errors.Add(
                        DeviceErrors.Conflict(
                            cell.Place,
                            $"simultaneous is {Prose.Quote(cell.Text)} here, but another row says otherwise",
                            "state it once, for the whole device",
                            stated.Find(other => other != cell)!.Place
                        )
                    );
                }

                continue;
            }

            foreach (var group in Semicolon().Split(cell.Text).Where(group => !string.IsNullOrWhiteSpace(group)))
            {
                // A radio may have a plus in its own name.
                var members = group
                    .Split(" + ")
                    .SelectMany(part => radios.Contains(part.Trim()) ? [part] : part.Split('+'))
                    .Select(member => cell with { Text = member })
                    .ToList();
                if (members.Count > 1)
                {
                    (draft.Groups ??= []).Add(new(cell.Place, members));
                }
                else
                {
                    draft.Errors.Add(
                        DeviceErrors.BadValue(
                            cell.Place,
                            cell.Key,
                            cell.Text,
                            Refusal.Unreadable("a group of two or more radios", "\"Wi-Fi + Cellular; Wi-Fi + NFC\", or \"none\"")
                        )
                    );
                }
            }
        }
    }

    [GeneratedRegex("[;|\r\n]")]
    private static partial Regex Semicolon();
}
