using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Exhibits;

/// <summary>The facts of an exhibit, as they were stated.</summary>
internal static class InputSection
{
    private const int FactsInATable = 6;

    public static void Write(DocumentBuilder document, ExhibitPart market)
    {
        document.Section("Inputs");
        var (device, sources) = (market.Decision.Device, market.Decision.SourceFindings);
        string Stated(SourceFinding source, Fact fact) =>
            DocumentBuilder.Short(
                source.Source.Facts[fact.Index] is { } value ? Shown(fact, value)
                : fact.IsRange && source.Band is { } band ? $"{Wording.Frequency(band.Low.Number)}–{Wording.Frequency(band.High.Number)} MHz"
                : ""
            );
        var facts = device
            .Catalog.All.Where(fact =>
                !(fact.OnDevice && fact.Kind == FactKind.Text) && sources.Any(source => Stated(source, fact).Length > 0)
            )
            .ToLookup(fact =>
                fact.OnDevice
                || (
                    sources.Count > 1
                    && fact.Kind is not (FactKind.Power or FactKind.Gain or FactKind.Frequency)
                    && sources.DistinctBy(source => Stated(source, fact)).Count() == 1
                )
            );
        var namesRadios = sources.Any(source => source.Source.Radio != source.Source.Name);
        string InWords(Fact fact) =>
            Wording.InWords(fact, sources[0].Source.Facts[fact.Index]?.Value ?? default, Stated(sources[0], fact));
        foreach (var (index, some) in facts[false].Chunk(FactsInATable).DefaultIfEmpty([]).Index())
        {
            document.Table(
                index == 0 ? "The sources, as stated." : "The sources, continued.",
                [
                    ColumnHeader.Right("No."),
                    "Source",
                    "Radio",
                    .. some.Select(fact =>
                        fact.Units.Count > 0 && !fact.IsList && fact.Kind != FactKind.Position ? ColumnHeader.Right(Prose.Capital(fact.Title)) : Prose.Capital(fact.Title)
                    ),
                ],
                sources.Select(source => new TableRow([
                    .. market.Naming(source),
                    index == 0 && namesRadios ? DocumentBuilder.Short(source.Source.Radio) : "",
                    .. some.Select(fact => Stated(source, fact)),
                ]))
            );
        }

        document.Say(
            facts[true].Any()
                ? $"For all sources: {string.Join("; ", facts[true].Select(InWords))}."
                : null
        );
    }

    // As typed where that stands alone; otherwise in the fact's unit, as when a header gave the unit or one cell held two facts.
    private static string Shown(Fact fact, Engine.Facts.FactValue value)
    {
        if (fact.Kind == FactKind.Flag)
        {
            return value.Value.IsTrue ? "yes" : "no";
        }

        var typed = value.Typed.Trim();
        var standsAlone =
            fact.Units.Count > 0
            && fact.Units.Any(unit => unit.Symbol.Length > 0 && typed.EndsWith(" " + unit.Symbol, StringComparison.Ordinal))
            && !typed.AsSpan().ContainsAny("±+@<≤");
        return ExhibitPart.Typeset(
            standsAlone || value.Value.IsAbsent ? typed
            : value.High is { } high ? $"{Numbers.Show(fact.Unit.FromBase(value.Value.Number), 9)}–{fact.Unit.Show(high, 9)}"
            : Display.Show(value.Value, fact.Type, fact.Unit, digits: 7)
        );
    }
}
