using RfRules.Devices.Drafts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Text;

namespace RfRules.Devices.Facts;

/// <summary>Reads the figures that a report printed, keeping their digits.</summary>
internal static class ReportedReader
{
    public static IReadOnlyList<string> DeviceKeys { get; } = [Keys.Verdict, Keys.Ratio];

    /// <exception cref="ValueRefused">It cannot be used.</exception>
    public static ReportedFigure Read(Entry entry, QuantityReader quantities, string? subject)
    {
        var text = entry.Text.Length <= InputLimits.ValueLength ? Typing.Normalize(entry.Text) : "";
        if (entry.Key == Keys.Verdict)
        {
            return Vocabulary.Find<Verdict>(text.Replace(' ', '-').ToLowerInvariant()) is { } verdict
                ? new(entry.Key, entry.Text, entry.Place, 0, 0, null) { Verdict = verdict }
                : throw new ValueRefused(Refusal.Unreadable("a verdict", Prose.List(Vocabulary.Words<Verdict>(), "or")));
        }

        quantities.Begin(entry, subject);
        var number =
            quantities.Scan(text)
            ?? throw new ValueRefused(Refusal.Unreadable("a number", "the report printed it, such as \"0.0866 mW/cm2\""));
        var spelling = number.UnitText.Length > 0 ? number.UnitText : entry.HeaderUnit;
        var unit = spelling is null
            ? null
            : Typing.FindUnit(spelling)
                ?? throw new ValueRefused(
                    Refusal.WrongUnit(
                        $"has the unit {Prose.Quote(spelling)}, which is not known",
                        ["a unit such as mW", "dBm", "mW/cm2"]
                    )
                );
        return double.IsFinite(unit?.ToBase(number.Number) ?? number.Number) && double.IsNormal(number.LastPlace)
            ? new(
                entry.Key,
                number.UnitText.Length == 0 && unit is not null ? unit.Label(entry.Text) : entry.Text,
                entry.Place,
                number.Number,
                number.LastPlace,
                unit
            )
            : throw new ValueRefused(Refusal.Overflow());
    }
}
