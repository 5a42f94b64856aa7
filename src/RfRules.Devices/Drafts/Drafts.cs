using RfRules.Language.Diagnostics;

namespace RfRules.Devices.Drafts;

/// <summary>One key and its value as typed, in any format.</summary>
internal sealed record Entry(string Key, string Text, Place Place)
{
    /// <summary>Set where the file itself parts the value, as a JSON array does.</summary>
    public IReadOnlyList<Entry>? Items { get; init; }

    /// <summary>The file stored a number, so its point is a decimal point whatever the other values use.</summary>
    public bool IsNumber { get; init; }

    /// <summary>The unit that its column's header gives.</summary>
    public string? HeaderUnit { get; init; }

    /// <summary>The same value in another unit, from a second column.</summary>
    public Entry? OtherForm { get; init; }

    /// <summary>The values that this one takes the place of and may not lie below, as a tune-up power does a measured one.</summary>
    public IReadOnlyList<Entry> Outranked { get; init; } = [];

    /// <summary>Where its key stands, if that is on the value's own line.</summary>
    public Place KeyPlace
    {
        get
        {
            var line = Place.Source?.Line(Place.Line) ?? "";
            var before = line[..Math.Min(line.Length, Place.Column)];
            var start = before.LastIndexOf(Key, StringComparison.Ordinal);
            return start > 0 ? Place with { Column = start, Length = Key.Length + 2 } : Place;
        }
    }
}

/// <summary>Radios that are said to transmit together.</summary>
internal sealed record GroupDraft(Place Place, IReadOnlyList<Entry> Radios);

/// <summary>A source as typed, before any value is read.</summary>
internal class SourceDraft(Place place)
{
    public Place Place => place;

    public Entry? Name { get; set; }

    public Entry? Radio { get; set; }

    public List<Entry> Facts { get; } = [];

    public List<Entry> Reported => field ??= [];
}

/// <summary>A device as typed. Its own facts and radio stand for each source that gives none.</summary>
internal sealed class DeviceDraft(Place place, string fallbackName) : SourceDraft(place)
{
    public string Title => Name?.Text.Trim() is { Length: > 0 } name ? name : fallbackName;

    public List<SourceDraft> Sources { get; } = [];

    public List<GroupDraft>? Groups { get; set; }

    public List<Diagnostic> Errors { get; } = [];

    public List<Engine.Facts.Remark> Remarks { get; } = [];

    /// <summary>The text is broken off, so what seems missing may only be unread.</summary>
    public bool IsCutShort { get; set; }

    /// <summary>Its sources were refused for their shape, so having none is no second error.</summary>
    public bool HasMisshapenSources { get; set; }

    /// <summary>The decimal marks of the whole sheet; null where the device is all there is to go by.</summary>
    public Facts.DecimalMarks? Marks { get; init; }

    public IEnumerable<Entry> Values =>
        Sources.Append(this).SelectMany(part => part.Facts.Concat(part.Reported)).SelectMany(entry => entry.Items ?? [entry]);
}

/// <summary>A device, or all that is wrong with it.</summary>
internal sealed record DeviceReading(string Name, Device? Device, IReadOnlyList<Diagnostic> Errors);

/// <summary>The keys that give a device its shape, as opposed to the facts that rules read.</summary>
internal static class Keys
{
    public const string Device = "device";
    public const string Name = "name";
    public const string Radio = "radio";
    public const string Sources = "sources";
    public const string Simultaneous = "simultaneous";
    public const string Reported = "reported";
    public const string Verdict = "verdict";
    public const string Ratio = "ratio";

    public static bool IsStructural(string key) => key is Device or Name or Radio or Simultaneous;
}
