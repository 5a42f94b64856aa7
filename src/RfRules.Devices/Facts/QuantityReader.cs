using System.Text.RegularExpressions;
using RfRules.Devices.Drafts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>Ends the reading of one value.</summary>
internal sealed class ValueRefused(Refusal refusal) : Exception(refusal.Problem)
{
    public Refusal Refusal => refusal;
}

/// <summary>A number in a known unit.</summary>
internal readonly record struct Quantity(TypedNumber Typed, Unit Unit)
{
    public double Value => Unit.ToBase(Typed.Number);

    /// <summary>Whether this, put in the other's unit and rounded to its digits, is the other.</summary>
    public bool RoundsTo(Quantity other) =>
        Math.Abs(other.Unit.FromBase(Value) - other.Typed.Number) <= other.Typed.LastPlace * (0.5 + 1e-6);
}

/// <summary>Reads single quantities for one device, never guessing a unit or what a mark means.</summary>
internal sealed partial class QuantityReader
{
    private const double RoundedFormsApart = 1.025;
    private const double CutFormsApart = 1.005;

    private readonly DeviceDraft draft;
    private readonly FactCatalog facts;
    private readonly Func<string, string, bool> settle;
    private readonly List<Remark> remarks;
    private DecimalMarks? marks;
    private Entry entry = null!;
    private string? subject;

    public QuantityReader(DeviceDraft draft, FactCatalog facts, List<Remark> remarks) =>
        (this.draft, this.facts, this.remarks, marks, settle) = (draft, facts, remarks, draft.Marks, IsDecimalMark);

    /// <summary>Names the entry that the following calls read from.</summary>
    public void Begin(Entry typed, string? owner) => (entry, subject) = (typed, owner);

    public void Say(NoteKind kind, string text) => remarks.Add(new(kind, subject, text));

    public TypedNumber? Scan(string text) => NumberScanner.Scan(text.Trim(), settle);

    public TypedNumber Number(string text, Fact fact) => Scan(text) ?? throw Unreadable(fact);

    /// <summary>One quantity, or two forms of it of which one is in brackets.</summary>
    /// <param name="impliedUnit">The unit of a later part of the same value, which counts before the header's.</param>
    public Quantity Read(string text, Fact fact, string? impliedUnit = null)
    {
        if (text.EndsWith(')') && Bracketed().Match(text) is { Success: true, Groups: var parts })
        {
            if (Typing.FindUnit(parts[2].Value) is not null)
            {
                return Read($"{parts[1].Value} {parts[2].Value}", fact);
            }

            var (outside, inside) = (Number(parts[1].Value, fact), Number(parts[2].Value, fact));
            return Agreed(Form(outside, inside, fact), Form(inside, outside, fact));
        }

        if (
            fact.Kind == FactKind.Fraction
            && text.Split('/', ':') is [var on, var period]
            && Scan(on) is { UnitText: "" } slots
            && Scan(period) is { UnitText: "" } frame
        )
        {
            return frame.Number > 0
                ? new(new(Numbers.Show(slots.Number / frame.Number, 15), ""), Unit.Plain)
                : throw Unreadable(fact);
        }

        return InUnit(Number(text, fact), fact, impliedUnit);
    }

    public Quantity InUnit(TypedNumber number, Fact fact, string? impliedUnit = null)
    {
        var spelling =
            number.UnitText.Length > 0 ? number.UnitText
            : impliedUnit is { Length: > 0 } ? impliedUnit
            : entry.HeaderUnit;
        if (spelling is null)
        {
            return fact.Kind switch
            {
                FactKind.Count or FactKind.Number => new(number, Unit.Plain),
                FactKind.Fraction => new(number, number.Number <= 1 ? Unit.Plain : fact.Unit),
                FactKind.Gain => throw new ValueRefused(
                    Refusal.NoUnit(
                        $"it could be decibels or a ratio: write \"{number.Digits} dBi\" or \"{number.Digits} numeric\""
                    )
                ),
                _ => throw new ValueRefused(
                    Refusal.NoUnit(
                        $"add {Prose.List(fact.Units.Select(unit => unit.Symbol), "or")}, in the value or in its column's header"
                    )
                ),
            };
        }

        var found = Typing.FindUnit(spelling);
        if (found is null || !Accepts(fact, found))
        {
            var problem =
                found is null ? $"has the unit {Prose.Quote(spelling)}, which is not known"
                : found.Dimension == fact.Unit.Dimension ? $"cannot be given in {spelling}"
                : $"is {found.Dimension}, not {(fact.Unit.Dimension == Dimension.None ? "a ratio" : fact.Unit.Dimension)}";
            throw new ValueRefused(
                Refusal.WrongUnit(problem, fact.Units.Select(unit => unit == Unit.Plain ? "a plain number" : unit.Symbol))
            );
        }

        if (spelling.StartsWith("MW", StringComparison.Ordinal))
        {
            Say(NoteKind.Warning, "\"MW\" was read as milliwatts, not megawatts.");
        }
        else if (fact.Kind == FactKind.Fraction && number is { UnitText: "", Number: <= 1 } && found != Unit.Plain)
        {
            Say(
                NoteKind.Warning,
                $"The {fact.Title} {entry.Text} is under a header in per cent, and was read as {number.Digits} %. If a fraction was meant, this understates it."
            );
        }

        return new(number, found);
    }

    public static bool Accepts(Fact fact, Unit unit) =>
        fact.Units.Contains(unit) || (unit == Unit.Plain && fact.Kind is FactKind.Gain or FactKind.Fraction);

    public static ValueRefused Unreadable(Fact fact) =>
        new(
            fact.Kind switch
            {
                FactKind.Count or FactKind.Number => Refusal.Unreadable("a number", "\"2\""),
                FactKind.Position => Refusal.Unreadable("a position", "[\"10 mm\", \"-25 mm\", \"0 mm\"]"),
                _ when fact.IsRange => Refusal.Unreadable(
                    $"{fact.Unit.Dimension}, or a range",
                    $"\"2440 {fact.Unit.Symbol}\" or \"2402-2480 {fact.Unit.Symbol}\""
                ),
                _ => Refusal.Unreadable("a number with a unit", $"\"10 {fact.Unit.Symbol}\""),
            }
        );

    /// <summary>Of two forms of one value, the one that the other was rounded from; decibels where either could be.</summary>
    public static Quantity Agreed(Quantity a, Quantity b)
    {
        (a, b) = b.Unit.IsDecibel && !a.Unit.IsDecibel ? (b, a) : (a, b);
        var apart = Math.Max(a.Value, b.Value) / Math.Min(a.Value, b.Value);
        return a.RoundsTo(b) && (a.Unit.IsDecibel || !(apart > RoundedFormsApart)) ? a
            : b.RoundsTo(a) && apart <= RoundedFormsApart ? b
            : apart <= CutFormsApart
                ? a.Value > b.Value ? a
                    : b
            : throw new ValueRefused(
                Refusal.Disagrees(
                    $"comes in two forms that differ: {a.Unit.Label(a.Typed.Digits)} is {b.Unit.Show(a.Value, 4)}, not {b.Typed.Digits}"
                )
            );
    }

    // Beside a gain in decibels, a bare number is the numeric gain.
    private Quantity Form(TypedNumber form, TypedNumber other, Fact fact) =>
        fact.Kind == FactKind.Gain && form.UnitText.Length == 0 && Typing.FindUnit(other.UnitText) is { IsDecibel: true }
            ? new(form, Unit.Plain)
            : InUnit(form, fact);

    private bool IsDecimalMark(string digits, string unit)
    {
        var mark = digits[^4];
        if (
            entry.IsNumber
            || (
                mark == '.'
                && (unit.Length > 0 ? unit : entry.HeaderUnit)?.StartsWith("dB", StringComparison.OrdinalIgnoreCase) == true
            )
        )
        {
            return true;
        }

        var used = (marks ??= new(draft.Values, facts)).Only;
        var (asThousands, asDecimal) = (digits.Remove(digits.Length - 4, 1), digits.Replace(',', '.'));
        if ((mark, used) is (',', null) or ('.', ','))
        {
            throw new ValueRefused(
                Refusal.Ambiguous(
                    $"is ambiguous: {digits} could be {asThousands} or {asDecimal}{(used is null ? "" : ", since other values have decimal commas")}",
                    $"write {asThousands}, or {(used is null ? asDecimal : digits.Replace('.', ','))}"
                )
            );
        }

        if (mark == ',')
        {
            Say(
                NoteKind.Assumption,
                $"{digits} was read as {(used == ',' ? asDecimal : asThousands)}, since other values have decimal {(used == ',' ? "commas" : "points")}."
            );
        }

        return mark == '.' || used == ',';
    }

    [GeneratedRegex(@"^([^()]+?)\s*\(([^()]+)\)\z")]
    private static partial Regex Bracketed();
}
