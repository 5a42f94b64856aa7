using RfRules.Devices.Drafts;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>Reads an entry, and holds it against the other columns that give the same fact.</summary>
internal sealed class EntryReader(ReadingContext context)
{
    private const double MeasuredSlack = 1.005;

    /// <exception cref="ValueRefused">It cannot be used.</exception>
    public FactReading Read(Fact fact, Entry entry)
    {
        var reading = new FactReader(fact, entry, context).Read();
        if (entry.OtherForm is { } other)
        {
            reading = Reconciled(fact, reading, entry, other);
        }

        foreach (var lesser in entry.Outranked)
        {
            if (UpperOf(fact, lesser) > reading.Upper * MeasuredSlack)
            {
                throw new ValueRefused(
                    Refusal.Disagrees($"takes the place of the {Prose.Quote(lesser.Text)} beside it, but lies below that")
                );
            }
        }

        return reading;
    }

    // An outranked column is only a check, so what cannot be read there is no error.
    private double? UpperOf(Fact fact, Entry entry)
    {
        try
        {
            return new FactReader(fact, entry, context).Read().Upper;
        }
        catch (ValueRefused)
        {
            return null;
        }
    }

    private Quantity? Plain(Fact fact, Entry entry)
    {
        try
        {
            var quantities = new QuantityReader(entry, context);
            return entry.Text.Length <= InputLimits.ValueLength && quantities.Scan(Typing.Normalize(entry.Text)) is { } number
                ? quantities.InUnit(number, fact)
                : null;
        }
        catch (ValueRefused)
        {
            return null;
        }
    }

    // Where one of two columns holds more than a number, such as a tolerance, the greater of the two stands.
    private FactReading Reconciled(Fact fact, FactReading first, Entry entry, Entry other)
    {
        var second = new FactReader(fact, other, context).Read();
        if (Plain(fact, entry) is { } a && Plain(fact, other) is { } b)
        {
            return Quantity.Agreed(a, b) == a ? first : second;
        }

        if (fact.Plus is not null)
        {
            return second.Upper > first.Upper * MeasuredSlack ? second : first;
        }

        var isClose = Math.Abs(second.Upper - first.Upper) <= (MeasuredSlack - 1) * first.Upper;
        return isClose && Numbers.Equal(first.Value.High ?? 0, second.Value.High ?? 0)
            ? first
                : throw new ValueRefused(Refusal.Disagrees($"differs from {Prose.Quote(other.Text)} in its other column"));
    }
}
