using RfRules.Devices.Facts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Drafts;

/// <summary>Turns a draft from any format into a device, or into every error that it has.</summary>
internal sealed class DeviceBuilder
{
    private readonly DeviceDraft draft;
    private readonly FactCatalog catalog;
    private readonly QuantityReader quantities;
    private readonly EntryReader reader;
    private readonly List<Diagnostic> errors;
    private readonly List<Remark> remarks;

    private DeviceBuilder(DeviceDraft draft, FactCatalog catalog)
    {
        (this.draft, this.catalog, errors, remarks) = (draft, catalog, [.. draft.Errors], [.. draft.Remarks]);
        quantities = new(draft, catalog, remarks);
        reader = new(quantities);
    }

    /// <param name="settings">Facts from outside the file, for the sources that lack them.</param>
    public static DeviceReading Build(DeviceDraft draft, FactCatalog catalog, IReadOnlyList<Entry> settings) =>
        new DeviceBuilder(draft, catalog).Build(settings);

    /// <summary>The errors in facts from outside any file, so that they are reported once and not for each device.</summary>
    public static List<Diagnostic> Check(IReadOnlyList<Entry> settings, FactCatalog catalog)
    {
        var builder = new DeviceBuilder(new(new("--set"), ""), catalog);
        builder.Read(settings, null);
        return builder.errors;
    }

    private static string? Named(Entry? entry) => entry is null || Typing.IsBlank(entry.Text) ? null : entry.Text.Trim();

    private DeviceReading Build(IReadOnlyList<Entry> settings)
    {
        if (draft.Sources.Count > InputLimits.Sources || draft.Groups?.Count > InputLimits.Groups)
        {
            return new(
                draft.Title,
                null,
                [
                    DeviceErrors.PastLimit(
                        draft.Place,
                        $"a device may have {Prose.Count(InputLimits.Sources)} sources and {Prose.Count(InputLimits.Groups)} groups"
                    ),
                ]
            );
        }

        var (shared, supplied) = (Read(draft.Facts, null), Read(settings, null));
        var radios = new RadioList(draft);
        var sources = new List<Source>(draft.Sources.Count);
        var names = new Dictionary<string, Place>(draft.Sources.Count);
        foreach (var source in draft.Sources)
        {
            var name = Named(source.Name) ?? FormattableString.Invariant($"Source {sources.Count + 1}");
            var place = source.Name?.Place ?? source.Place;
            if (!names.TryAdd(name, place))
            {
                errors.Add(DeviceErrors.SameName(place, name, names[name]));
            }

            var facts = Merge(Read(source.Facts, name), shared, supplied, name);
            CheckNames(facts, source, name);
            sources.Add(
                new(name, radios.Add(name, Named(source.Radio) ?? Named(draft.Radio)), place, facts)
                {
                    Reported = Reported(source, name),
                }
            );
        }

        if (sources.Count == 0 && !draft.IsCutShort && !draft.HasMisshapenSources)
        {
            errors.Add(DeviceErrors.NoSources(draft.Place));
        }

        var groups = radios.Groups(errors, remarks);
        var reported = Reported(draft, null);
        var ownFacts = Merge([], shared, supplied, null);
        return errors.Count > 0
            ? new(draft.Title, null, Diagnostic.InOrder(errors))
            : new(
                draft.Title,
                new(draft.Title, draft.Place, catalog, ownFacts, sources, groups) { Reported = reported, Remarks = remarks },
                []
            );
    }

    private List<FactReading> Read(IReadOnlyList<Entry> entries, string? source)
    {
        var readings = new List<FactReading>(entries.Count);
        foreach (var entry in entries)
        {
            if (catalog.Find(entry.Key) is not { } fact || Keys.IsStructural(entry.Key))
            {
                errors.Add(
                    entry.Key is Keys.Device or Keys.Simultaneous
                        ? DeviceErrors.DeviceOnly(entry.KeyPlace, entry.Key)
                        : UnknownKey(entry, source)
                );
            }
            else if (fact.OnDevice && source is not null)
            {
                errors.Add(DeviceErrors.DeviceOnly(entry.KeyPlace, entry.Key));
            }
            else if (entry.Items is not null || !Typing.IsBlank(entry.Text))
            {
                try
                {
                    readings.Add(reader.Read(fact, entry, source));
                }
                catch (ValueRefused refused)
                {
                    errors.Add(DeviceErrors.BadValue(entry.Place, entry.Key, entry.Text, refused.Refusal));
                }
            }
        }

        return readings;
    }

    private Diagnostic UnknownKey(Entry entry, string? source)
    {
        var facts = catalog.All.Where(fact => !Keys.IsStructural(fact.Name) && (source is null || !fact.OnDevice)).ToList();
        string[] structure = source is null ? [Keys.Device, Keys.Sources, Keys.Simultaneous] : [Keys.Name, Keys.Radio];
        var error = DeviceErrors.UnknownKey(
            entry.KeyPlace,
            entry.Key,
            source is null ? "a device" : "a source",
            [.. structure, .. facts.Select(fact => fact.Name), Keys.Reported]
        );
        return
            facts.Find(fact =>
                fact.Syntax.Words("also")
                    .Any(alias =>
                        alias
                            .Text.Replace(" ", "", StringComparison.Ordinal)
                            .Equals(entry.Key, StringComparison.OrdinalIgnoreCase)
                    )
            )
                is { } meant
            ? error with
            {
                Hint = $"did you mean '{meant.Name}'?",
            }
            : error;
    }

    // The nearest statement of a fact stands. A tolerance typed inside a power goes with that power, and is never added twice.
    private FactValue?[] Merge(List<FactReading> own, List<FactReading> shared, List<FactReading> supplied, string? source)
    {
        var facts = new FactValue?[catalog.All.Count];
        foreach (var level in (ReadOnlySpan<List<FactReading>>)[own, shared, supplied])
        {
            foreach (var reading in level)
            {
                var fact = reading.Fact;
                if (
                    level == supplied
                    && facts[fact.Index] is { } stated
                    && source is not null
                    && stated.Typed != reading.Value.Typed
                )
                {
                    remarks.Add(
                        new(
                            NoteKind.Warning,
                            source,
                            $"The file's own {fact.Name}, {stated.Typed}, stands: --set only supplies what is missing."
                        )
                    );
                }

                facts[fact.Index] ??= reading.Value;
            }

            foreach (var reading in level)
            {
                var fact = reading.Fact;
                if (
                    reading is { CompanionFact: { } other, Companion: { } typedWith }
                    && ReferenceEquals(facts[fact.Index], reading.Value)
                    && (facts[other.Index] ??= typedWith) is var apart
                    && !Numbers.Equal(apart.Value.Number, typedWith.Value.Number)
                )
                {
                    errors.Add(
                        DeviceErrors.Conflict(
                            typedWith.Place!,
                            $"{fact.Name} {Prose.Quote(typedWith.Typed)} holds its own {other.Name}, which differs from {Prose.Quote(apart.Typed)}",
                            "state it once",
                            apart.Place!
                        )
                    );
                }
            }
        }

        return facts;
    }

    // A name that is not on file supplies no default, which must not pass for a mere missing fact.
    private void CheckNames(FactValue?[] facts, SourceDraft source, string name)
    {
        foreach (var fact in catalog.Listed)
        {
            if (facts[fact.Index] is not { Value.Text: { } text } value || fact.Listed!.Find(text) is not null)
            {
                continue;
            }

            if (
                catalog.Swept is { } swept
                && facts[swept.Index] is null
                && !source.Facts.Concat(draft.Facts).Any(entry => entry.Key == swept.Name && !Typing.IsBlank(entry.Text))
            )
            {
                var cure = Spelling.Suggest(text, fact.Listed.Names);
                errors.Add(
                    DeviceErrors.BadValue(
                        value.Place!,
                        fact.Name,
                        value.Typed,
                        Refusal.NotListed(cure is null ? $"state its {swept.Name}" : $"{cure} If not, state its {swept.Name}")
                    )
                );
            }
            else
            {
                remarks.Add(
                    new(
                        NoteKind.Warning,
                        name,
                        $"The {fact.Title} {Prose.Quote(text)} is not on file, so nothing that depends on it was checked."
                    )
                );
            }
        }
    }

    private List<ReportedFigure> Reported(SourceDraft part, string? source)
    {
        var figures = new List<ReportedFigure>();
        foreach (var entry in part.Reported)
        {
            var known = source is null ? ReportedReader.DeviceKeys : catalog.ReportedKeys;
            try
            {
                if (!known.Contains(entry.Key))
                {
                    errors.Add(
                        DeviceErrors.UnknownKey(
                            entry.KeyPlace,
                            entry.Key,
                            $"a {(source is null ? "device" : "source")}'s \"reported\"",
                            known
                        )
                    );
                }
                else if (!Typing.IsBlank(entry.Text))
                {
                    figures.Add(ReportedReader.Read(entry, quantities, source));
                }
            }
            catch (ValueRefused refused)
            {
                errors.Add(DeviceErrors.BadValue(entry.Place, $"reported {entry.Key}", entry.Text, refused.Refusal));
            }
        }

        return figures;
    }
}
