using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Tracing;

/// <summary>A value as a reader sees it.</summary>
internal static class Display
{
    public static string Show(Value value, RuleType type, Unit? unit, int digits = Numbers.UsualDigits)
    {
        if (value.Absence is { } absence)
        {
            return value.IsUnknown ? $"unknown (needs {Prose.List(absence.Missing)})" : "none";
        }

        if (value.Text is { } text)
        {
            return text;
        }

        if (value.Numbers is { } numbers)
        {
            var items = string.Join(", ", numbers.Select(number => ShowNumber(number, type, unit, digits)));
            return numbers.Length == 1 ? items : $"[{items}]";
        }

        if (type.Kind == TypeKind.Flag)
        {
            return value.IsTrue ? "true" : "false";
        }

        return ShowNumber(value.Number, type, unit, digits);
    }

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
            BoundGathering { Kind: Gathering.Highest, Operands: [BoundReference { Operands: [] } named] } =>
                $"highest {named.Target.Title}",
            BoundGathering { Kind: Gathering.Lowest, Operands: [BoundReference { Operands: [] } named] } =>
                $"lowest {named.Target.Title}",
            _ => FormulaText.Written(formula.Span.Text),
        };

    // Zero has no value in decibels.
    private static string ShowNumber(double number, RuleType type, Unit? unit, int digits) =>
        (unit is null || (unit.IsDecibel && number <= 0) ? Unit.Usual(type.Dimension) : unit).Show(number, digits);
}
