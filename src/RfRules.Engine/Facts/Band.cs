using RfRules.Language.Units;

namespace RfRules.Engine.Facts;

/// <summary>The frequencies of a source, or of one part of it, in hertz. An end that leans is open.</summary>
internal readonly record struct Band(Value Low, Value High)
{
    /// <summary>Closer to an open end than this, a comparison could not tell a frequency from the end.</summary>
    private const double AtTheEnd = 10 * Numbers.Tolerance;

    public static Band None => new(Value.None, Value.None);

    public bool IsRange => High.Number > Low.Number;

    /// <summary>"5925-6000 MHz".</summary>
    public string Label
    {
        get
        {
            var unit = Unit.Usual(Dimension.Frequency);
            var high = unit.Show(High.Number, digits: 8);
            return IsRange ? $"{Numbers.Show(unit.FromBase(Low.Number), digits: 8)}-{high}" : high;
        }
    }

    /// <summary>A frequency of this band, which is never on the far side of an open end.</summary>
    public Value At(double frequency)
    {
        if (Low.Lean != 0 && frequency <= Low.Number * (1 + AtTheEnd))
        {
            return Low;
        }

        if (High.Lean != 0 && frequency >= High.Number * (1 - AtTheEnd))
        {
            return High;
        }

        return new(frequency);
    }
}
