using System.Diagnostics.CodeAnalysis;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Tells a bare number from a ratio. Both have no dimension, but under a unit such as % or dB only the first takes that unit.</summary>
internal static class Ratios
{
    internal enum Form
    {
        Bare,
        Ratio,
        Unclear,
    }

    public static bool IsRatioUnit([NotNullWhen(true)] Unit? unit) =>
        unit is not null && unit != Unit.Plain && unit.Dimension == Dimension.None;

    public static Form FormOf(BoundExpression formula) =>
        formula switch
        {
            BoundOperation { Operator: Operator.Log10 } => Form.Bare,
            BoundOperation { Operator: Operator.Decibels } => Form.Ratio,
            BoundOperation { Operator: Operator.Power } => FormOf(formula.Operands[0]),
            BoundOperation operation => FormOfOperands(operation),
            BoundVariable { Variable.Formula: not null } local => local.Variable.Form,
            _ when IsRatioUnit(formula.Unit) => Form.Ratio,
            BoundLiteral { Unit: null } or BoundVariable { ReadAs: not null } => Form.Bare,
            _ => Form.Unclear,
        };

    /// <summary>A power that is merely shown in dBm adds like any other; a typed decibel, or a ratio shown in them, does not.</summary>
    public static bool IsDecibel(BoundExpression formula)
    {
        if (formula is BoundOperation operation && PicksAnOperand(operation.Operator))
        {
            return Values(formula).Any(IsDecibel);
        }

        return formula.Unit is { IsDecibel: true } unit && (formula is BoundLiteral || unit.Dimension == Dimension.None);
    }

    private static bool PicksAnOperand(Operator op) =>
        op is Operator.Parentheses or Operator.If or Operator.Min or Operator.Max or Operator.Least or Operator.FirstKnown;

    // One ratio makes a product a ratio. Otherwise all the operands must agree.
    private static Form FormOfOperands(BoundOperation operation)
    {
        var isProduct = operation.Operator is Operator.Multiply or Operator.Divide;
        Form? common = null;
        foreach (var operand in Values(operation))
        {
            var form = FormOf(operand);
            if (isProduct && form == Form.Ratio)
            {
                return Form.Ratio;
            }

            common = common is null || common == form ? form : Form.Unclear;
        }

        return common ?? Form.Unclear;
    }

    private static IEnumerable<BoundExpression> Values(BoundExpression formula) =>
        formula.Operands.Where(operand => operand.Type.Kind == TypeKind.Number);
}
