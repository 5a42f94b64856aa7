using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;

namespace RfRules;

/// <summary>A device's facts, read for the library whose rules will judge it.</summary>
public sealed class Device
{
    internal Device(
        string name,
        Place place,
        FactCatalog catalog,
        FactValue?[] facts,
        IReadOnlyList<Source> sources,
        IReadOnlyList<IReadOnlyList<string>>? groups
    ) => (Name, Place, Catalog, Facts, Sources, Groups) = (name, place, catalog, facts, sources, groups);

    public string Name { get; }

    internal Place Place { get; }

    internal FactCatalog Catalog { get; }

    /// <summary>What is stated on the device itself, by <see cref="Fact.Index"/>.</summary>
    internal FactValue?[] Facts { get; }

    internal IReadOnlyList<Source> Sources { get; }

    /// <summary>The radios that transmit together; null where the file does not say, and so all of them do.</summary>
    internal IReadOnlyList<IReadOnlyList<string>>? Groups { get; }

    internal IReadOnlyList<ReportedFigure> Reported { get; init; } = [];

    /// <summary>What the reader had to say about the way that it was typed.</summary>
    internal IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>The measured or radiated facts that any of these sources states, which do not follow a change in another fact.</summary>
    internal List<string> Observed(IReadOnlyList<Source> sources) =>
        [
            .. Catalog
                .All.Where(fact => fact.IsObserved && sources.Any(source => source.Facts[fact.Index] is not null))
                .Select(fact => fact.Name),
        ];

    internal Device With(IReadOnlyList<Source> sources, IReadOnlyList<IReadOnlyList<string>>? groups) =>
        new(Name, Place, Catalog, Facts, sources, groups);
}
