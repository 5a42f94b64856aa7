using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Reports.Exhibits;

/// <summary>Reads from a trace which part of a formula gave its value.</summary>
internal static class TakenBranch
{
    public static BoundExpression Of(Step step, BoundExpression formula) =>
        formula switch
        {
            BoundInUnit => Of(step, formula.Operands[0]),
            BoundOperation { Operator: Operator.If } => OfIf(step, formula),
            BoundOperation { Operator: Operator.Parentheses } => OfParentheses(step, formula),
            BoundOperation { Operator: Operator.FirstKnown } => OfFirstKnown(step, formula),
            BoundOperation { Operator: Operator.Max } => OfMax(step, formula),
            _ => formula,
        };

    /// <summary>The step that a mere alias stands for, as "peak EIRP" may for "EIRP from conducted power".</summary>
    public static Step BehindAlias(Step step)
    {
        if (step.Formula is null || Of(step, step.Formula) is not BoundReference { Operands: [] } alias)
        {
            return step;
        }

        var target = step.Children.Find(child => child.Provision == alias.Target);
        return target is null ? step : BehindAlias(target);
    }

    /// <summary>The steps that its formula shows by name, and so that need a formula of their own.</summary>
    public static IEnumerable<Step> NamedSteps(Step step)
    {
        var locals = step.Children.Where(child => child.Provision is null);
        var references = locals.Prepend(step).SelectMany(TakenParts).OfType<BoundReference>();
        var named = references.Select(reference => reference.Target).ToHashSet<Provision>();
        return step.Children.Where(IsWorthAFormula).Where(child => child.Provision is null || named.Contains(child.Provision));
    }

    private static bool IsWorthAFormula(Step step) =>
        !step.Value.IsAbsent && (step.Type.Kind == TypeKind.Number || step.Provision is Formula);

    private static IEnumerable<BoundExpression> TakenParts(Step step) =>
        step.Formula is null ? [] : TakenParts(step, step.Formula);

    private static IEnumerable<BoundExpression> TakenParts(Step step, BoundExpression formula)
    {
        var taken = Of(step, formula);
        return taken.Operands.SelectMany(operand => TakenParts(step, operand)).Prepend(taken);
    }

    private static BoundExpression OfIf(Step step, BoundExpression formula)
    {
        if (!step.Values.TryGetValue(formula.Operands[0], out var condition) || condition.IsAbsent)
        {
            return formula;
        }

        return Of(step, condition.IsTrue ? formula.Operands[1] : formula.Operands[2]);
    }

    // A lone number or name needs no brackets.
    private static BoundExpression OfParentheses(Step step, BoundExpression formula)
    {
        var inner = Of(step, formula.Operands[0]);
        return inner is BoundLiteral or BoundReference ? inner : formula;
    }

    // The evaluation stopped at the first operand that is known, so that is the last one with a value.
    private static BoundExpression OfFirstKnown(Step step, BoundExpression formula) =>
        step.Values.ContainsKey(formula) ? Of(step, formula.Operands.Last(step.Values.ContainsKey)) : formula;

    // The greater of one figure and zeros is shown as that figure.
    private static BoundExpression OfMax(Step step, BoundExpression formula)
    {
        var operands = formula.Operands.Select(operand => Of(step, operand));
        var notZero = operands.Where(operand => operand is not BoundLiteral { Number: 0 }).ToList();
        return notZero.Count == 1 ? notZero[0] : formula;
    }
}
