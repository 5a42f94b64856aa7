using RfRules.Devices.Drafts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>A fact's value, and the tolerance or the distance that was typed with it.</summary>
internal sealed record FactReading(Fact Fact, FactValue Value, Place Place, FactReading? Companion = null)
{
    public double Number => Value.Value.Number;

    /// <summary>With its tolerance.</summary>
    public double Upper => Number * (Companion?.Number ?? 1);
}

/// <summary>Reads what was typed for a fact: a range, a list, a position, a power with its tolerance, a flag or a name.</summary>
internal sealed class FactReader(Fact fact, Entry entry, ReadingContext context)
{
    public static readonly string[] Yes = ["true", "yes", "y", "1", "wahr", "vrai", "ja", "oui"];
    public static readonly string[] No = ["false", "no", "n", "0", "falsch", "faux", "nein", "non"];

    private readonly QuantityReader quantities = new(entry, context);

    /// <exception cref="ValueRefused">It cannot be used.</exception>
    public FactReading Read()
    {
        if (entry.Items is not null && !fact.IsList && !fact.IsRange && fact.Kind is not (FactKind.Position or FactKind.Text))
        {
            throw new ValueRefused(Refusal.Unreadable("one value", "one text, not a list"));
        }

        if (fact.Kind == FactKind.Text)
        {
            var words = entry.Items is null ? entry.Text.Trim() : string.Join("\n", entry.Items.Select(line => line.Text));
            return Reading(fact, new(fact.Listed?.Find(Typing.Normalize(words)) ?? words));
        }

        if (entry.Text.Length > InputLimits.ValueLength)
        {
            throw QuantityReader.Unreadable(fact);
        }

        var text = Typing.Normalize(entry.Text);
        return fact.Kind switch
        {
            FactKind.Flag => Reading(fact, Value.Of(Flag(text))),
            FactKind.Choice => Reading(fact, new(Choice(text))),
            FactKind.Position => Position(text),
            _ when fact.IsList => List(Items() ?? ValueText.ListItems(text)),
            _ when fact.IsRange => Range(Items() ?? ValueText.RangeEnds(text)),
            _ when fact.IsBounded && text.StartsWith('<') => UpperBound(text.TrimStart('<', '=', ' ')),
            _ => Single(text),
        };
    }

    private static bool Flag(string text)
    {
        var isYes = Yes.Contains(text, StringComparer.OrdinalIgnoreCase);
        if (!isYes && !No.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            throw new ValueRefused(Refusal.Unreadable("true or false", "true, false, yes or no"));
        }

        return isYes;
    }

    private string Choice(string text) =>
        fact.Choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        ?? throw new ValueRefused(Refusal.Unreadable("one of its choices", Prose.List(fact.Choices, "or")));

    private string[]? Items() => entry.Items?.Select(item => Typing.Normalize(item.Text)).ToArray();

    private FactReading Reading(Fact of, Value value, double? high = null) => new(of, new(value, entry.Text, entry.Place, high), entry.Place);

    private double Allowed(Quantity quantity) => QuantityReader.Allowed(fact, quantity);

    private FactReading UpperBound(string text)
    {
        if (double.IsFinite(fact.HighestBound) && Numbers.Compare(Allowed(quantities.Read(text, fact)), fact.HighestBound) > 0)
        {
            context.Say(
                NoteKind.Warning,
                $"The {fact.Title} {Prose.Quote(entry.Text.Trim())} is only an upper bound, so it is taken as not known. State the least value."
            );
            return Reading(fact, new(new Absence([fact.Name])));
        }

        if (fact.BoundWarning is { } warning)
        {
            context.Say(NoteKind.Warning, warning);
        }

        return Single(text);
    }

    private FactReading Single(string text)
    {
        var mayHaveSpread = fact.Plus is not null || fact.Kind == FactKind.Decibels;
        if (mayHaveSpread && Spread.Find(text) is { } spread)
        {
            return fact.Plus is null ? ToleranceAlone(spread) : WithTolerance(spread, fact.Plus);
        }

        return Reading(fact, new(Allowed(quantities.Read(text, fact))));
    }

    private FactReading ToleranceAlone(Spread spread)
    {
        var upper = spread.Upper(quantities, fact);
        if (spread.Nominal.Length > 0)
        {
            const string Cure = "keep only the part from the sign on, or read its column as the power with --column \"HEADER=power\"";
            throw new ValueRefused(Refusal.Ambiguous("holds a power as well as a tolerance", Cure));
        }

        return Reading(fact, new(Allowed(quantities.InUnit(upper, fact, entry.HeaderUnit ?? fact.Unit.Symbol))));
    }

    private FactReading WithTolerance(Spread spread, Fact tolerance)
    {
        var upper = spread.Upper(quantities, fact);
        var nominal = spread.ReadNominal(upper, quantities, fact);
        var factor = Spread.Factor(nominal, upper, tolerance);
        if (factor is not (>= 1 and < 1e60))
        {
            throw QuantityReader.Unreadable(fact);
        }

        return Reading(fact, new(Allowed(nominal))) with { Companion = Reading(tolerance, new(factor)) };
    }

    private FactReading Range(string[] ends)
    {
        if (ends.Length is not (1 or 2))
        {
            throw QuantityReader.Unreadable(fact);
        }

        var last = quantities.Read(ends[^1], fact);
        var first = ends.Length == 1 ? last : quantities.Read(ends[0], fact, last.Typed.UnitText);
        var low = Allowed(first);
        var high = Allowed(last);
        if (Numbers.Compare(low, high) > 0)
        {
            throw new ValueRefused(Refusal.Swapped());
        }

        return Reading(fact, new(low), Numbers.Equal(low, high) ? null : high);
    }

    private FactReading Position(string text)
    {
        var inner = text.Trim('(', ')', '[', ']');
        var parts = Items() ?? ValueText.ListItems(inner);
        if (parts.Length == 1)
        {
            parts = inner.Split(',');
        }

        return parts.Length == 3 ? List(parts) : throw QuantityReader.Unreadable(fact);
    }

    private FactReading List(string[] parts)
    {
        if (parts.Length == 0)
        {
            throw QuantityReader.Unreadable(fact);
        }

        var distance = fact.At is null ? null : Distance(parts, fact.At);
        var levels = Array.ConvertAll(parts, part => (distance is null ? part : ValueText.LevelAndDistance(part)[0]).Trim());
        var impliedUnit = quantities.Read(levels[^1], fact).Typed.UnitText;
        var numbers = Array.ConvertAll(levels, level => Allowed(quantities.Read(level, fact, impliedUnit)));
        return Reading(fact, new(numbers)) with { Companion = distance };
    }

    /// <summary>The distance that stands after an <c>@</c> in any of the parts.</summary>
    private FactReading? Distance(string[] parts, Fact at)
    {
        FactReading? distance = null;
        foreach (var halves in parts.Select(ValueText.LevelAndDistance).Where(halves => halves.Length == 2))
        {
            var number = QuantityReader.Allowed(at, quantities.Read(halves[1], at));
            if (distance is not null && !Numbers.Equal(distance.Number, number))
            {
                throw new ValueRefused(Refusal.Disagrees("gives two different distances"));
            }

            distance = Reading(at, new(number));
        }

        return distance;
    }
}
