using RfRules.Devices.Drafts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>Reads the figures that a report printed, keeping their digits.</summary>
internal static class ReportedReader
{
    public static IReadOnlyList<string> DeviceKeys { get; } = [Keys.Verdict, Keys.Ratio];

    /// <exception cref="ValueRefused">It cannot be used.</exception>
    public static ReportedFigure Read(Entry entry, ReadingContext context)
    {
        if (entry.Fault is { } fault)
        {
            throw new ValueRefused(fault);
        }

        var text = entry.Text.Length <= InputLimits.ValueLength ? Typing.Normalize(entry.Text) : "";
        if (entry.Key == Keys.Verdict)
        {
            return Vocabulary.Find<Verdict>(text.Replace(' ', '-').ToLowerInvariant()) is { } verdict
                ? new(entry.Key, entry.Text, entry.Place, 0, 0, null) { Verdict = verdict }
                : throw new ValueRefused(Refusal.Unreadable("a verdict", Prose.List(Vocabulary.Words<Verdict>(), "or")));
        }

        var number = new QuantityReader(entry, context).Scan(text)
            ?? throw new ValueRefused(Refusal.Unreadable("a number", "the report printed it, such as \"0.0866 mW/cm2\""));
        var unit = UnitSpelt(number.UnitText.Length > 0 ? number.UnitText : entry.HeaderUnit);
        if (!double.IsFinite(unit?.ToBase(number.Number) ?? number.Number) || !double.IsNormal(number.LastPlace))
        {
            throw new ValueRefused(Refusal.Overflow());
        }

        var typed = number.UnitText.Length == 0 && unit is not null ? unit.Label(entry.Text) : entry.Text;
        return new(entry.Key, typed, entry.Place, number.Number, number.LastPlace, unit);
    }

    private static Unit? UnitSpelt(string? spelling)
    {
        if (spelling is null)
        {
            return null;
        }

        var problem = $"has the unit {Prose.Quote(spelling)}, which is not known";
        return Typing.FindUnit(spelling)
            ?? throw new ValueRefused(Refusal.WrongUnit(problem, ["a unit such as mW", "dBm", "mW/cm2"]));
    }
}
