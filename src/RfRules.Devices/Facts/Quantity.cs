using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>A number in a known unit.</summary>
internal readonly record struct Quantity(TypedNumber Typed, Unit Unit)
{
    private const double RoundedFormsApart = 1.025;
    private const double CutFormsApart = 1.005;

    public double Value => Unit.ToBase(Typed.Number);

    /// <summary>Of two forms of one value, the one that the other was rounded from; decibels where either could be.</summary>
    /// <exception cref="ValueRefused">They differ.</exception>
    public static Quantity Agreed(Quantity a, Quantity b)
    {
        var (shown, other) = b.Unit.IsDecibel && !a.Unit.IsDecibel ? (b, a) : (a, b);
        var difference = $"{shown.Unit.Label(shown.Typed.Digits)} is {other.Unit.Show(shown.Value, 4)}, not {other.Typed.Digits}";
        return TryAgree(a, b) ?? throw new ValueRefused(Refusal.Disagrees($"comes in two forms that differ: {difference}"));
    }

    /// <summary>As <see cref="Agreed"/>; null if they differ.</summary>
    public static Quantity? TryAgree(Quantity a, Quantity b)
    {
        if (b.Unit.IsDecibel && !a.Unit.IsDecibel)
        {
            return TryAgree(b, a);
        }

        var apart = a.Value == b.Value ? 1 : Math.Max(a.Value, b.Value) / Math.Min(a.Value, b.Value);
        if (a.RoundsTo(b) && (a.Unit.IsDecibel || apart <= RoundedFormsApart))
        {
            return a;
        }

        if (b.RoundsTo(a) && apart <= RoundedFormsApart)
        {
            return b;
        }

        if (apart <= CutFormsApart)
        {
            return a.Value > b.Value ? a : b;
        }

        return null;
    }

    /// <summary>Whether this, put in the other's unit and rounded to its digits, is the other.</summary>
    public bool RoundsTo(Quantity other) =>
        Numbers.RoundsTo(other.Unit.FromBase(Value), other.Typed.Number, other.Typed.LastPlace);
}
