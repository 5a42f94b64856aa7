using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Tracing;

/// <summary>A value as a reader sees it.</summary>
internal static class Display
{
    public static string Show(Value value, RuleType type, Unit? unit, int digits = Numbers.UsualDigits) =>
        value switch
        {
            { IsUnknown: true } => $"unknown (needs {Prose.List(value.Absence!.Missing)})",
            { IsAbsent: true } => "none",
            { Text: { } text } => text,
            { Numbers: { } numbers } => numbers.Length == 1
                ? Show(new(numbers[0]), type, unit, digits)
                : $"[{string.Join(", ", numbers.Select(number => Show(new(number), type, unit, digits)))}]",
            _ when type.Kind == TypeKind.Flag => value.IsTrue ? "true" : "false",
            _ => (unit is null || (unit.IsDecibel && value.Number <= 0) ? Unit.Usual(type.Dimension) : unit).Show(
                value.Number,
                digits
            ),
        };

    /// <summary>The words before the open end of a band, where it is held against an edge.</summary>
    public static string Lean(Value value) =>
        value.Lean switch
        {
            > 0 => "just above ",
            < 0 => "just below ",
            _ => "",
        };

    /// <summary>The unit in which a calculator can multiply it: never decibels or per cent.</summary>
    public static Unit Linear(RuleType type, Unit? unit) =>
        unit is null or { IsDecibel: true } || unit.Dimension == Dimension.None ? Unit.Usual(type.Dimension) : unit;

    /// <summary>What a reader calls a formula: its title if it is only a name, otherwise its text.</summary>
    public static string Label(BoundExpression formula) =>
        formula switch
        {
            BoundReference { Operands: [] } named => named.Target.Title,
            BoundGathering
            {
                Kind: Gathering.Highest or Gathering.Lowest,
                Operands: [BoundReference { Operands: [] } named]
            } end => $"{end.Kind.ToString().ToLowerInvariant()} {named.Target.Title}",
            _ => FormulaText.Written(formula.Span.Text),
        };
}
