using RfRules.Devices.Drafts;
using RfRules.Devices.Words;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>Reads a power: alone, with its tolerance, as a range, with a word such as ERP after it, or as so much a megahertz.</summary>
internal sealed class PowerReader(Fact fact, Fact tolerance, Entry entry, ReadingContext context)
{
    /// <exception cref="ValueRefused">It cannot be used.</exception>
    public FactReading Read(string text)
    {
        var (withoutWord, word) = ValueText.LastWord(text);
        var meant = word is null ? fact : FactNamedBy(word);
        var (level, ownBandwidth) = ValueText.PerBandwidth(withoutWord);
        var (headerUnit, headerBandwidth) = ValueText.PerBandwidth(entry.HeaderUnit ?? "");
        var quantities = new QuantityReader(headerBandwidth is null ? entry : entry with { HeaderUnit = headerUnit }, context);
        var reading = Spread.Find(level) is { } spread ? WithTolerance(spread, quantities) : UpperEnd(level, quantities);
        var bandwidth = ownBandwidth ?? headerBandwidth;
        return meant == fact && bandwidth is null ? reading : reading with { Fact = meant, PerBandwidth = Hertz(bandwidth) };
    }

    private double? Hertz(string? bandwidth)
    {
        if (bandwidth is null)
        {
            return null;
        }

        var number = NumberScanner.ScanClean(char.IsAsciiDigit(bandwidth[0]) ? bandwidth : $"1 {bandwidth}");
        return number is { Number: > 0 } width && Typing.FindUnit(width.UnitText) is { } unit
            ? unit.ToBase(width.Number)
            : throw QuantityReader.Unreadable(fact);
    }

    private Fact FactNamedBy(string word)
    {
        var words = Lexicon.For(context.Catalog).Read(word);
        if (words.IsJust(WordKind.Peak))
        {
            return fact;
        }

        return words.Facts is [var named] && named.Plus == tolerance && named.IsObserved
            ? named
            : throw QuantityReader.Unreadable(fact);
    }

    private FactReading Reading(Fact of, double number) => new(of, new(new(number), entry.Text, entry.Place), entry.Place);

    private FactReading UpperEnd(string text, QuantityReader quantities)
    {
        var ends = text.AsSpan(Math.Min(1, text.Length)).ContainsAny("-~tT") ? ValueText.RangeEnds(text) : [text];
        var upper = quantities.Read(ends[^1], fact);
        var reading = Reading(fact, QuantityReader.Allowed(fact, upper));
        if (ends.Length == 1)
        {
            return reading;
        }

        // Whether -5--3 ends at 3 or at -3, and whether 23-1 is a range at all, cannot be told.
        if (text.Contains("--", StringComparison.Ordinal))
        {
            throw new ValueRefused(
                Refusal.Ambiguous("has a dash that may be a minus sign", "write the range with \"to\" or \"~\"")
            );
        }

        var lower = QuantityReader.Allowed(fact, quantities.Read(ends[0], fact, upper.Typed.UnitText));
        return Numbers.Compare(lower, reading.Number) <= 0
            ? reading with
            {
                IsUpperEnd = true,
            }
            : throw new ValueRefused(Refusal.Swapped());
    }

    private FactReading WithTolerance(Spread spread, QuantityReader quantities)
    {
        var upper = spread.Upper(quantities, fact);
        var nominal = spread.ReadNominal(upper, quantities, fact);
        var factor = Spread.Factor(nominal, upper, tolerance);
        if (factor is not (>= 1 and < 1e60))
        {
            throw QuantityReader.Unreadable(fact);
        }

        return Reading(fact, QuantityReader.Allowed(fact, nominal)) with
        {
            Companion = Reading(tolerance, factor),
        };
    }
}
