using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Questions;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Devices.Meaning;

/// <summary>Gives each source a name of its own, and a radio where the sheet states none: rows of one mode are its channels.</summary>
/// <param name="namesAreRadios">Groups are stated, and so the user has said what is summed.</param>
internal sealed class Radios(SheetContext sheet, ReadingContext context, bool namesAreRadios)
{
    /// <summary>How far one radio's top channel may lie above its bottom one: land mobile radios tune from 380 to 520 MHz.</summary>
    private const double WidestTuning = 1.4;

    /// <summary>The sources that no group can name.</summary>
    public List<RowSource> Nameless { get; } = [];

    public void Assign(List<RowSource> sources)
    {
        Name(sources);
        var unstated = sheet.Setting(Keys.Radio) is null
            ? sources.FindAll(source => source.Draft.Radio is null || source.IsOwnRadio)
            : [];
        Nameless.AddRange(unstated.Where(source => source.Mode is null));
        if (sources.Count < 2 || unstated.Count == 0)
        {
            return;
        }

        // Antennas that could not be made one source stay summed, each with its own kin.
        foreach (var source in unstated.Where(source => source.IsOwnRadio))
        {
            source.Draft.Radio = null;
        }

        var modes = unstated.GroupBy(ModeKey, NameComparer.Instance).SelectMany(same => OfOneMode([.. same])).ToList();
        if (!namesAreRadios)
        {
            JoinKin(modes);
        }
    }

    // Its "Low" or "High" under "Channel" is all the name that it has.
    private bool IsBareChannel(RowSource source) =>
        source is { Mode: null, Antenna: null, SharedRadio: null }
        && sheet.Words.Read(source.Channel).IsJust(WordKind.BandPart, WordKind.Channel);

    private string ModeKey(RowSource source)
    {
        if (IsBareChannel(source))
        {
            return $"\n\n{source.BandText}\n{source.Technology}";
        }

        var key = source.SharedRadio ?? source.Mode?.Text ?? $"\n{source.Draft.Name?.Text}";
        return source.IsOwnRadio ? $"{key}\n{source.Antenna}" : key;
    }

    private static void Name(List<RowSource> sources)
    {
        var taken = new HashSet<string>(sources.Count);
        foreach (var source in sources)
        {
            var place = source.Row.Place;
            var position = source.Row.Row.Places is null || place.Page is not null ? "row" : "column";
            var label =
                position == "row"
                    ? FormattableString.Invariant($"row {source.Row.Row.Number}")
                    : $"column {Place.Letters(place.Column - 1)}";
            var stem = source.Mode?.Text ?? (place.Sheet is null ? label : $"{place.Sheet} {label}");
            var antenna = source.Antenna is { Length: <= 2 } tag ? $"antenna {tag}" : source.Antenna;
            var parts = string.Join(", ", new[] { antenna, source.Part }.OfType<string>());
            var name = parts.Length == 0 ? stem : $"{stem} ({parts})";
            for (var attempt = 1; !taken.Add(name); attempt++)
            {
                var count = attempt == 1 ? "" : FormattableString.Invariant($", {attempt}");
                name = $"{stem} ({(parts.Length == 0 ? "" : $"{parts}, ")}{label}{count})";
            }

            source.Draft.Name = new(Keys.Name, name, source.Mode?.Place ?? place);
        }
    }

    private static void Join(List<RowSource> sources, Entry? radio)
    {
        foreach (var source in sources)
        {
            source.Draft.Radio = radio;
        }
    }

    private static Entry? RadioOf(RowSource source) => source.Draft.Radio ?? source.Draft.Name;

    /// <summary>The radios that the rows of one name make.</summary>
    private List<List<RowSource>> OfOneMode(List<RowSource> rows)
    {
        var first = rows[0];
        var radio = first.IsOwnRadio ? first.Draft.Name : first.Mode ?? first.Draft.Name;
        if (rows.Count == 1)
        {
            first.Draft.Radio = first.Draft.Name?.Text == radio?.Text ? null : radio;
            return [rows];
        }

        var sets = ChannelSets(rows);
        if (sets.Count == 1 || !context.Questions.AreSeparate(sets[1][0].Row.Place, radio?.Text ?? ""))
        {
            Join(rows, radio);
            context.Remarks.Add(
                new(NoteKind.Assumption, radio?.Text, "The rows of this mode are its channels, and are not summed.")
            );
            return [rows];
        }

        Join(sets[0], radio);
        foreach (var set in sets.Skip(1))
        {
            Join(set, set[0].Draft.Name);
            Nameless.Add(set[0]);
        }

        return sets;
    }

    // Rows are plainly channels of one mode if they are in one band and section, and differ in frequency or label but in nothing else.
    private List<List<RowSource>> ChannelSets(List<RowSource> rows)
    {
        var sets = new List<ChannelSet>();
        foreach (var row in rows)
        {
            var frequency = row.Frequency(context);
            var antenna = row.SharedRadio is null ? row.Antenna : null;
            var isWeakName = row.Plan.Names.Exists(column => column.Heading.IsDoubtful);
            var kind =
                $"{row.Technology}\n{row.OtherTexts}\n{antenna}\n{row.Row.Subheading?.Row.Number}\n{(isWeakName ? row.Row.Row.Number : 0)}";
            var channel =
                $"{row.Draft.Find(Keys.Frequency)?.Text.Trim()}\n{row.BandText}\n{row.Labels}\n{row.Part}\n{row.Antenna}\n{row.Mode?.Text.ToUpperInvariant()}";
            var isBare = IsBareChannel(row);
            if (isBare)
            {
                // A second "Low", or another gain, may be another radio's.
                channel = row.Channel.ToUpperInvariant();
                kind += $"\n{row.Draft.Find(Keys.Gain)?.Text.Trim()}";
            }

            var isOfListedBand = row.Draft.Find(Keys.Band) is not null && row.Technology is not null;
            var set = sets.TakeLast(50)
                .FirstOrDefault(known =>
                    known.Rows[0].Row.Table == row.Row.Table
                    && (
                        known.Rows[^1].Row == row.Row
                        || (
                            known.Kind == kind
                            && (isOfListedBand || IsNear(known.Frequency, frequency, isBare))
                            && !known.Channels.Contains(channel)
                        )
                    )
                );
            if (set is null)
            {
                set = new(kind, frequency);
                sets.Add(set);
            }

            set.Rows.Add(row);
            set.Channels.Add(channel);
        }

        return sets.ConvertAll(set => set.Rows);
    }

    private static bool IsNear(double? a, double? b, bool areChannels)
    {
        if (a is not { } one || b is not { } other)
        {
            return true;
        }

        return Bands.AreNear(one, other) || (areChannels && Math.Max(one, other) <= WidestTuning * Math.Min(one, other));
    }

    // Modes of one kind in one band are probably one radio, but only the user knows.
    private void JoinKin(List<List<RowSource>> modes)
    {
        foreach (var mode in modes.Where(mode => mode[0].RadioAbove is not null))
        {
            if (
                mode[0].RadioAbove is { } above
                && context.Questions.AreModes(mode[0].Row.Place, above.Text.Trim(), RadioOf(mode[0])?.Text ?? "")
            )
            {
                Join(mode, above);
            }
        }

        foreach (
            var kin in modes
                .Where(mode => mode[0].RadioAbove is null && !mode[0].IsOwnRadio)
                .GroupBy(mode => KindOf(mode[0]))
                .Where(kin => kin.Count() > 1)
        )
        {
            var leaders = new List<(List<RowSource> Mode, double? Frequency)>();
            foreach (var mode in kin)
            {
                var frequency =
                    mode[0].Draft.Find(Keys.Band) is not null && mode[0].Technology is not null
                        ? null
                        : mode[0].Frequency(context);
                var isChannel = mode[0].Mode is null && mode[0].Channel.Length > 0;
                var leader = leaders.Find(known => IsNear(known.Frequency, frequency, isChannel)).Mode;
                if (leader is null)
                {
                    leaders.Add((mode, frequency));
                }
                else if (
                    context.Questions.AreModes(mode[0].Row.Place, RadioOf(leader[0])?.Text ?? "", RadioOf(mode[0])?.Text ?? "")
                )
                {
                    Join([.. leader, .. mode], RadioOf(leader[0]));
                }
            }
        }
    }

    private string KindOf(RowSource source)
    {
        var isNamedOutright = source.Mode is not null && !source.Plan.Names.Exists(column => column.Heading.IsDoubtful);
        var name = isNamedOutright ? sheet.Words.Read(source.Mode?.Text ?? "").WithoutChannelAndRate() : "";
        return source.Technology ?? source.Row.Subheading?.Text ?? name;
    }

    private sealed record ChannelSet(string Kind, double? Frequency)
    {
        public List<RowSource> Rows { get; } = [];

        public HashSet<string> Channels { get; } = [];
    }
}
