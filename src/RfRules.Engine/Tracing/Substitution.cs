using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Tracing;

/// <summary>Puts a step's values into its formula, with enough digits that the text computes to the step's result.</summary>
internal sealed class Substitution(Step step)
{
    public string Of(BoundExpression formula, int digits)
    {
        if (!step.Values.TryGetValue(formula, out var value))
        {
            return FormulaText.Written(formula.Span.Text);
        }

        if (PartThatGaveTheValue(formula) is { } part)
        {
            var isBracketed = formula is BoundOperation { Operator: Operator.FirstKnown } && IsInfix(part);
            return isBracketed ? $"({Of(part, digits)})" : Of(part, digits);
        }

        if (formula is BoundOperation or BoundWithin)
        {
            var needed = DigitsNeeded(formula, digits);
            return FormulaText.Spliced(formula, operand => LeanOf(formula, operand) + Of(operand, needed));
        }

        if (formula is BoundLiteral { Unit: null or { IsDecibel: false } })
        {
            return formula.Span.Text;
        }

        return step.Terms.TryGetValue(formula, out var terms) ? Sum(formula, terms, digits) : Shown(value, formula, digits);
    }

    /// <summary>Enough digits that the two sides of a comparison look as they truly compare, and that a rounding goes as it went.</summary>
    public int DigitsNeeded(BoundExpression formula, int least)
    {
        if (!formula.Operands.All(IsNumber))
        {
            return least;
        }

        var subject = formula.Operands[0];
        var unit = Display.Linear(subject.Type, subject.Unit);
        var number = unit.FromBase(step.Values[subject].Number);
        var most = least;
        foreach (var edge in EdgesFor(formula, subject).Where(double.IsFinite))
        {
            most = Math.Max(most, Numbers.DigitsApart(number, unit.FromBase(edge), least));
        }

        return most > least ? most + 1 : least;
    }

    private static bool IsInfix(BoundExpression formula) =>
        formula is BoundOperation { Operator: > Operator.Parentheses and < Operator.Sqrt };

    private static string Shown(Value value, BoundExpression formula, int digits) =>
        value.IsUnknown ? "unknown" : Display.Show(value, formula.Type, Display.Linear(formula.Type, formula.Unit), digits);

    /// <summary>The one part that a formula stands for here; null if all of it is shown.</summary>
    private BoundExpression? PartThatGaveTheValue(BoundExpression formula)
    {
        var operands = formula.Operands;
        return formula switch
        {
            BoundInUnit => operands[0],
            BoundOperation { Operator: Operator.If } => BranchTaken(formula),
            BoundOperation { Operator: Operator.Parentheses } when AreBracketsIdle(formula) => operands[0],
            BoundOperation { Operator: Operator.And or Operator.Or } when !step.Values.ContainsKey(operands[1]) => operands[0],
            BoundOperation { Operator: Operator.FirstKnown } when !step.Values[formula].IsAbsent => operands.Last(
                step.Values.ContainsKey
            ),
            _ => null,
        };
    }

    private BoundExpression? BranchTaken(BoundExpression choice)
    {
        var condition = step.Values[choice.Operands[0]];
        return condition.IsAbsent ? null : choice.Operands[condition.IsTrue ? 1 : 2];
    }

    // Brackets round an 'if' are not needed once it is reduced to one value, or where they hold the whole formula.
    private bool AreBracketsIdle(BoundExpression brackets) =>
        brackets.Operands[0] is BoundOperation { Operator: Operator.If } choice
        && BranchTaken(choice) is { } branch
        && (brackets == step.Formula || branch is not BoundOperation);

    private bool IsNumber(BoundExpression operand) =>
        operand.Type.Kind == TypeKind.Number && step.Values.TryGetValue(operand, out var value) && !value.IsAbsent;

    /// <summary>The numbers at which the formula's result would change, as this operand moves.</summary>
    private double[] EdgesFor(BoundExpression formula, BoundExpression operand)
    {
        if (formula is BoundWithin within)
        {
            return [within.Interval.Low, within.Interval.High];
        }

        if (FormulaText.IsComparison(formula))
        {
            return [.. formula.Operands.Where(other => other != operand).Select(other => step.Values[other].Number)];
        }

        if (formula is BoundOperation { Operator: Operator.Round })
        {
            var multiple = step.Values[formula.Operands[1]].Number;
            return [(Math.Floor(step.Values[operand].Number / multiple) + 0.5) * multiple];
        }

        return [];
    }

    // The open end of a band is told apart from its number only where it is held against that very number.
    private string LeanOf(BoundExpression formula, BoundExpression operand)
    {
        if (!step.Values.TryGetValue(operand, out var value) || value.Lean == 0)
        {
            return "";
        }

        return Array.Exists(EdgesFor(formula, operand), edge => Numbers.Equal(edge, value.Number)) ? Display.Lean(value) : "";
    }

    private string Sum(BoundExpression formula, IReadOnlyList<(double Term, int Copies)> terms, int digits)
    {
        var added = new List<string>();
        foreach (var (term, copies) in terms)
        {
            var shown = Shown(new(term), formula, digits);
            added.Add(copies > 1 ? FormattableString.Invariant($"{copies} * {shown}") : shown);
        }

        var isCompound = terms.Count > 1 || terms[0].Copies > 1;
        return isCompound && formula != step.Formula ? $"({string.Join(" + ", added)})" : string.Join(" + ", added);
    }
}
