using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Tracing;

/// <summary>Words why a condition came out as it did, from its trace, so that a reason can never go stale.</summary>
internal static class Reasons
{
    public static string Why(Step step) => Why(step, step.Formula!);

    private static string Why(Step step, BoundExpression formula)
    {
        var (value, operands) = (step.Values[formula], formula.Operands);
        return formula switch
        {
            _ when value.IsAbsent => value.Absence!.Reason ?? $"{Display.Label(formula)} has no value",
            BoundOperation { Operator: Operator.Parentheses or Operator.Not } => Why(step, operands[0]),
            BoundOperation { Operator: Operator.And or Operator.Or } => string.Join(
                ", and ",
                operands
                    .Where(operand =>
                        step.Values.TryGetValue(operand, out var part) && !part.IsAbsent && part.IsTrue == value.IsTrue
                    )
                    .Select(operand => Why(step, operand))
            ),
            BoundOperation { Operator: >= Operator.Less and <= Operator.Greater } => Compared(step, formula),
            BoundWithin within => Placed(step, within),
            BoundPresence presence =>
                $"{(value.IsTrue ? "the" : "no")} {Display.Label(operands[0])} is {(presence.Given ? "given" : "known")}",
            BoundReference { Target: Formula, Operands: [] } named
                when step.Children.Find(child => child.Provision == named.Target) is { } derived =>
                $"{Flagged(named.Target.Title, value)} ({Why(derived)})",
            BoundReference { Target: FactDefinition fact } => Flagged(fact.Title, value),
            _ => $"{Display.Label(formula)} is {(value.IsTrue ? "true" : "false")}",
        };
    }

    private static string Flagged(string title, Value value) => $"it is {(value.IsTrue ? "" : "not ")}{title}";

    private static string Compared(Step step, BoundExpression comparison)
    {
        var (left, right) = (comparison.Operands[0], comparison.Operands[1]);
        var (a, b) = (step.Values[left], step.Values[right]);
        if (left.Type.Kind != TypeKind.Number)
        {
            return $"the {Display.Label(left)} is {Display.Show(a, left.Type, null)}";
        }

        var unit = right is BoundLiteral ? right.Unit : left.Unit ?? right.Unit;
        var digits = FormulaText.DigitsNeeded(step, comparison, 4);
        var bound =
            right is BoundLiteral ? right.Span.Text : $"{Display.Label(right)}, {Display.Show(b, right.Type, unit, digits)}";
        var shown = Numbers.Equal(a.Number, b.Number) ? null : Display.Show(a, left.Type, unit, digits);
        return Sentence(left, shown, Value.Compare(a, b), bound);
    }

    private static string Placed(Step step, BoundWithin within)
    {
        var (operand, interval) = (within.Operands[0], within.Interval);
        var value = step.Values[operand];
        var number = value.Number;
        var side = interval.Side(number, value.Lean);
        var (end, written) =
            side < 0 ? (interval.Low, within.Written.Low) : (interval.High, within.Written.High);
        var shown = Display.Show(new(number), operand.Type, operand.Unit, FormulaText.DigitsNeeded(step, within, 4));
        return side == 0
            ? $"the {Display.Label(operand)}, {shown}, is within {FormulaText.Written(within.Written.Span.Text)}"
            : Sentence(operand, Numbers.Equal(number, end) ? null : shown, Value.Compare(value, new(end)), written!.Span.Text);
    }

    /// <param name="shown">Null where it is the bound's own number, as the open end of a band can be.</param>
    private static string Sentence(BoundExpression subject, string? shown, int order, string bound)
    {
        var relation = order switch
        {
            < 0 => "under",
            0 => "exactly",
            _ => "over",
        };
        return $"the {Display.Label(subject)}{(shown is null ? "" : $", {shown},")} is {relation} {bound}";
    }
}
