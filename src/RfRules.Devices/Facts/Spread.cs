using System.Text.RegularExpressions;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>The parts of a text such as <c>17±1 dBm</c> or <c>23 +1/-3 dB</c>.</summary>
/// <param name="Nominal">Empty where the text starts with the sign.</param>
/// <param name="Down">Null where one figure stands for both ends.</param>
internal sealed partial record Spread(string Nominal, string Up, string? Down)
{
    public static Spread? Find(string text)
    {
        if (!text.AsSpan().ContainsAny('±', '+'))
        {
            return null;
        }

        var match = Pattern().Match(InBrackets().Replace(text, " $1 ").Trim());
        if (!match.Success)
        {
            return null;
        }

        var down = match.Groups["down"];
        return new(match.Groups["nominal"].Value, match.Groups["up"].Value, down.Success ? down.Value : null);
    }

    /// <summary>The factor by which the upper end lies above the nominal value.</summary>
    /// <exception cref="ValueRefused">The unit of the upper end is not clear.</exception>
    public static double Factor(Quantity nominal, TypedNumber upper, Fact tolerance)
    {
        var hasOwnUnit = upper.UnitText.Length > 0;
        var unit = hasOwnUnit ? Typing.FindUnit(upper.UnitText) : nominal.Unit;
        if (unit is { IsDecibel: true } && (unit == nominal.Unit || unit == tolerance.Unit))
        {
            return tolerance.Unit.ToBase(upper.Number);
        }

        if (unit is { Symbol: "%" })
        {
            return 1 + unit.ToBase(upper.Number);
        }

        if (hasOwnUnit && unit is { IsDecibel: false } && unit.Dimension == nominal.Unit.Dimension)
        {
            return 1 + (unit.ToBase(upper.Number) / nominal.Value);
        }

        throw new ValueRefused(
            Refusal.Ambiguous("has a tolerance whose unit is not clear", "give it in dB, as in \"100 mW ± 1 dB\"")
        );
    }

    /// <summary>The upper end, which is the one that counts. A unit after either end is the unit of both.</summary>
    public TypedNumber Upper(QuantityReader quantities, Fact fact)
    {
        var upper = quantities.Number(Up, fact);
        var lowerUnit = Down is null ? "" : quantities.Number(Down, fact).UnitText;
        return upper.UnitText.Length > 0 ? upper : upper with { UnitText = lowerUnit };
    }

    /// <summary>The nominal value, which takes the unit after the tolerance unless that is a mere ratio.</summary>
    public Quantity ReadNominal(TypedNumber upper, QuantityReader quantities, Fact fact)
    {
        var isRatio = Typing.FindUnit(upper.UnitText)?.Dimension == Dimension.None;
        return quantities.Read(Nominal, fact, isRatio ? null : upper.UnitText);
    }

    [GeneratedRegex(@"\(\s*((?:±|\+\s*/?\s*-|\+[^()/]+/)[^()]+)\)")]
    private static partial Regex InBrackets();

    [GeneratedRegex(
        """
            ^(?<nominal>[^±]*?)\s*
            ( (±|\+\s*/?\s*-)\s*(?<up>[^+/-]+)
            | \+\s*(?<up>[^+/-]+?)\s*/\s*-\s*(?<down>[^+/-]+)
            | -\s*(?<down>[^+/-]+?)\s*/\s*\+\s*(?<up>[^+/-]+) )\z
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
