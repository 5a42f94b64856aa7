using System.Text.RegularExpressions;
using RfRules.Devices.Drafts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>A fact's value, and the tolerance or the distance that was typed with it.</summary>
internal sealed record FactReading(Fact Fact, FactValue Value, Fact? CompanionFact = null, FactValue? Companion = null)
{
    /// <summary>With its tolerance.</summary>
    public double Upper => Value.Value.Number * (Companion?.Value.Number ?? 1);
}

/// <summary>Reads what was typed for a fact: a range, a list, a position, a power with its tolerance, a flag or a name.</summary>
internal sealed partial class FactReader(QuantityReader quantities)
{
    private static readonly string[] Yes = ["true", "yes", "y", "1", "wahr", "vrai", "ja", "oui"];
    private static readonly string[] No = ["false", "no", "n", "0", "falsch", "faux", "nein", "non"];

    /// <exception cref="ValueRefused">It cannot be used.</exception>
    public FactReading Read(Fact fact, Entry entry, string? subject)
    {
        quantities.Begin(entry, subject);
        if (entry.Items is not null && !fact.IsList && !fact.IsRange && fact.Kind is not (FactKind.Position or FactKind.Text))
        {
            throw new ValueRefused(Refusal.Unreadable("one value", "one text, not a list"));
        }

        if (fact.Kind == FactKind.Text)
        {
            var words = entry.Items is null ? entry.Text.Trim() : string.Join("\n", entry.Items.Select(line => line.Text));
            return new(fact, new(new(fact.Listed?.Find(Typing.Normalize(words)) ?? words), entry.Text, entry.Place));
        }

        var text =
            entry.Text.Length <= InputLimits.ValueLength ? Typing.Normalize(entry.Text) : throw QuantityReader.Unreadable(fact);
        return fact.Kind switch
        {
            FactKind.Flag => new(fact, new(Value.Of(Flag(text)), entry.Text, entry.Place)),
            FactKind.Choice => new(fact, new(new(Choice(fact, text)), entry.Text, entry.Place)),
            _ when fact.IsList || fact.Kind == FactKind.Position => Several(fact, entry, text),
            _ when fact.IsRange => new(fact, Range(fact, entry, text)),
            _ => Single(fact, entry, text),
        };
    }

    private static bool Flag(string text) =>
        Yes.Contains(text, StringComparer.OrdinalIgnoreCase)
        || (
            No.Contains(text, StringComparer.OrdinalIgnoreCase)
                ? false
                : throw new ValueRefused(Refusal.Unreadable("true or false", "true, false, yes or no"))
        );

    private static string Choice(Fact fact, string text) =>
        fact.Choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        ?? throw new ValueRefused(Refusal.Unreadable("one of its choices", Prose.List(fact.Choices, "or")));

    private static double Allowed(Fact fact, Quantity quantity)
    {
        var value = quantity.Value;
        var isLost =
            value == 0 && (quantity.Unit.IsDecibel || quantity.Typed.Digits.Split('e')[0].AsSpan().ContainsAnyInRange('1', '9'));
        return isLost || Math.Abs(value) is not (0 or (> 1e-60 and < 1e60)) ? throw new ValueRefused(Refusal.Overflow())
            : fact.Allowed?.Contains(value) == false
                ? throw new ValueRefused(Refusal.OutOfRange(fact.Allowed.Describe(fact.Unit)))
            : fact.Kind == FactKind.Count && !(double.IsInteger(value) && value is >= 0 and <= InputLimits.Copies)
                ? throw new ValueRefused(Refusal.OutOfRange($"a whole number, up to {Prose.Count(InputLimits.Copies)}"))
            : value + 0.0;
    }

    private FactReading Single(Fact fact, Entry entry, string text)
    {
        if (fact.IsBounded && text.StartsWith('<'))
        {
            text = text.TrimStart('<', '=', ' ');
            if (double.IsFinite(fact.HighestBound) && Numbers.Compare(Allowed(fact, quantities.Read(text, fact)), fact.HighestBound) > 0)
            {
                quantities.Say(
                    NoteKind.Warning,
                    $"The {fact.Title} {Prose.Quote(entry.Text.Trim())} is only an upper bound, so it is taken as not known. State the least value."
                );
                return new(fact, new(new(new Absence([fact.Name])), entry.Text, entry.Place));
            }

            if (fact.BoundWarning is { } warning)
            {
                quantities.Say(NoteKind.Warning, warning);
            }
        }

        var spread =
            (fact.Plus is not null || fact.Kind == FactKind.Decibels) && text.AsSpan().ContainsAny('±', '+')
                ? Spread().Match(text)
                : Match.Empty;
        if (!spread.Success)
        {
            return new(fact, new(new(Allowed(fact, quantities.Read(text, fact))), entry.Text, entry.Place));
        }

        // Of "+1/-3 dB" the upper end counts, and a unit after either end is the unit of both.
        var upper = quantities.Number(spread.Groups["up"].Value, fact);
        var lowerUnit = spread.Groups["down"].Success ? quantities.Number(spread.Groups["down"].Value, fact).UnitText : "";
        upper = upper.UnitText.Length > 0 ? upper : upper with { UnitText = lowerUnit };
        var nominalText = spread.Groups["nominal"].Value;
        if (fact.Plus is null)
        {
            return nominalText.Length == 0
                ? new(
                    fact,
                    new(
                        new(Allowed(fact, quantities.InUnit(upper, fact, entry.HeaderUnit ?? fact.Unit.Symbol))),
                        entry.Text,
                        entry.Place
                    )
                )
                : throw new ValueRefused(
                    Refusal.Ambiguous(
                        "holds a power as well as a tolerance",
                        $"keep only the part from the sign on, or read its column as the power with --column \"HEADER=power\""
                    )
                );
        }

        var spreadUnit = Typing.FindUnit(upper.UnitText);
        var nominal = quantities.Read(nominalText, fact, spreadUnit?.Dimension == Dimension.None ? null : upper.UnitText);
        var factor = (upper.UnitText.Length == 0 ? nominal.Unit : spreadUnit) switch
        {
            { IsDecibel: true } unit when unit == nominal.Unit || unit == fact.Plus.Unit => fact.Plus.Unit.ToBase(upper.Number),
            { IsDecibel: false, Symbol: "%" } unit => 1 + unit.ToBase(upper.Number),
            { IsDecibel: false } unit when unit.Dimension == nominal.Unit.Dimension && upper.UnitText.Length > 0 => 1
                + (unit.ToBase(upper.Number) / nominal.Value),
            _ => throw new ValueRefused(
                Refusal.Ambiguous("has a tolerance whose unit is not clear", "give it in dB, as in \"100 mW ± 1 dB\"")
            ),
        };
        return factor is >= 1 and < 1e60
            ? new(
                fact,
                new(new(Allowed(fact, nominal)), entry.Text, entry.Place),
                fact.Plus,
                new(new(factor), entry.Text, entry.Place)
            )
            : throw QuantityReader.Unreadable(fact);
    }

    private FactValue Range(Fact fact, Entry entry, string text)
    {
        string[] ends =
            entry.Items is { } items ? [.. items.Select(item => Typing.Normalize(item.Text))]
            : text.AsSpan().IndexOfAnyExceptInRange('0', '9') is > 0 and var hyphen
            && text.AsSpan(hyphen) is ['-', >= '0' and <= '9', ..]
                ? [text[..hyphen], text[(hyphen + 1)..]]
            : text.AsSpan().ContainsAny("-~tT") && RangeSign().Match(text) is { Success: true } sign
                ? [text[..sign.Index], text[(sign.Index + sign.Length)..]]
            : [text];
        if (ends.Length is not (1 or 2))
        {
            throw QuantityReader.Unreadable(fact);
        }

        var last = quantities.Read(ends[^1], fact);
        var low = Allowed(fact, ends.Length == 1 ? last : quantities.Read(ends[0], fact, last.Typed.UnitText));
        var high = Allowed(fact, last);
        return Numbers.Compare(low, high) switch
        {
            > 0 => throw new ValueRefused(Refusal.Swapped()),
            var order => new(new(low), entry.Text, entry.Place, order == 0 ? null : high),
        };
    }

    private FactReading Several(Fact fact, Entry entry, string text)
    {
        var isPosition = fact.Kind == FactKind.Position;
        text = isPosition ? text.Trim('(', ')', '[', ']') : text;
        var parts = entry.Items?.Select(item => Typing.Normalize(item.Text)).ToArray() ?? ListSign().Split(text);
        parts = isPosition && parts.Length == 1 ? text.Split(',') : parts;
        if (isPosition ? parts.Length != 3 : parts.Length == 0)
        {
            throw QuantityReader.Unreadable(fact);
        }

        FactValue? distance = null;
        for (var i = 0; i < parts.Length && fact.At is not null; i++)
        {
            if (AtSign().Split(parts[i], 2) is [var level, var at])
            {
                var here = new FactValue(new(Allowed(fact.At, quantities.Read(at, fact.At))), entry.Text, entry.Place);
                (parts[i], distance) =
                    distance is null || Numbers.Equal(distance.Value.Number, here.Value.Number)
                        ? (level, here)
                        : throw new ValueRefused(Refusal.Disagrees("gives two different distances"));
            }
        }

        var impliedUnit = quantities.Read(parts[^1].Trim(), fact).Typed.UnitText;
        return new(
            fact,
            new(
                new([.. parts.Select(part => Allowed(fact, quantities.Read(part.Trim(), fact, impliedUnit)))]),
                entry.Text,
                entry.Place
            ),
            distance is null ? null : fact.At,
            distance
        );
    }

    [GeneratedRegex(
        @"^(?<nominal>[^±]*?)\s*((±|\+\s*/?\s*-)\s*(?<up>[^+/-]+)|\+\s*(?<up>[^+/-]+?)\s*/\s*-\s*(?<down>[^+/-]+)|-\s*(?<down>[^+/-]+?)\s*/\s*\+\s*(?<up>[^+/-]+))\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Spread();

    // A minus that starts the value, or follows "e" or "x 10", is a sign.
    [GeneratedRegex(
        @"(?<=[0-9a-df-z)])(?<![x*] ?10)\s*(--?|~|to)\s*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex RangeSign();

    [GeneratedRegex(@"\s*[;\n]\s*|,\s+|(?<=[a-zA-Z]),|\s+/\s+(?=[-+0-9])")]
    private static partial Regex ListSign();

    [GeneratedRegex(@"\s*@\s*|\s+at\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AtSign();
}
