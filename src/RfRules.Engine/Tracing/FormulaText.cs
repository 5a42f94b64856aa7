using System.Text;
using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Tracing;

/// <summary>A step's formula as its author wrote it, and again with the values put in.</summary>
internal static class FormulaText
{
    /// <summary>On one line, with no comments.</summary>
    public static string Written(string source)
    {
        var (text, quoted, comment) = (new StringBuilder(), false, false);
        foreach (var c in source)
        {
            comment = c is not ('\n' or '\r') && (comment || (c == '#' && !quoted));
            quoted ^= c == '"' && !comment;
            if (quoted || !(comment || char.IsWhiteSpace(c)))
            {
                text.Append(c);
            }
            else if (text.Length == 0 || text[^1] is not (' ' or '('))
            {
                text.Append(' ');
            }
        }

        return text.ToString();
    }

    /// <summary>
    /// Only the branch that was taken is shown. With <paramref name="digits"/> digits, or more where a comparison
    /// or a rounding would otherwise look wrong, the text computes to the step's result.
    /// </summary>
    public static string Substituted(Step step, BoundExpression formula, int digits = Numbers.UsualDigits)
    {
        if (!step.Values.TryGetValue(formula, out var value))
        {
            return Written(formula.Span.Text);
        }

        var operands = formula.Operands;
        return formula switch
        {
            BoundInUnit => Substituted(step, operands[0], digits),
            BoundLiteral { Unit: null or { IsDecibel: false } } => formula.Span.Text,
            BoundOperation { Operator: Operator.If } when step.Values[operands[0]] is { IsAbsent: false } taken => Substituted(
                step,
                operands[taken.IsTrue ? 1 : 2],
                digits
            ),
            BoundOperation
            {
                Operator: Operator.Parentheses,
                Operands: [BoundOperation { Operator: Operator.If, Operands: [var test, var yes, var no] } choice]
            }
                when step.Values[test] is { IsAbsent: false } outcome
                    && (formula == step.Formula || (outcome.IsTrue ? yes : no) is not BoundOperation) => Substituted(
                step,
                choice,
                digits
            ),
            BoundOperation { Operator: Operator.And or Operator.Or } when !step.Values.ContainsKey(operands[1]) => Substituted(
                step,
                operands[0],
                digits
            ),
            BoundOperation { Operator: Operator.FirstKnown } when !value.IsAbsent => Bracketed(
                Substituted(step, operands.Last(step.Values.ContainsKey), digits),
                operands.Last(step.Values.ContainsKey)
            ),
            BoundOperation or BoundWithin => Spliced(
                formula,
                operand => LeanOf(step, formula, operand) + Substituted(step, operand, DigitsNeeded(step, formula, digits))
            ),
            _ when step.Terms.TryGetValue(formula, out var terms) => Bracketed(
                string.Join(
                    " + ",
                    terms.Select(term =>
                        (term.Copies > 1 ? FormattableString.Invariant($"{term.Copies} * ") : "")
                        + Operand(new(term.Term), formula, digits)
                    )
                ),
                formula != step.Formula && (terms.Count > 1 || terms[0].Copies > 1)
            ),
            _ => Operand(value, formula, digits),
        };
    }

    /// <summary>A formula's own text, with other words in the place of each operand.</summary>
    public static string Spliced(BoundExpression formula, Func<BoundExpression, string> word)
    {
        var (text, source, from) = (new StringBuilder(), formula.Span.File.Text, formula.Span.Start);
        foreach (var operand in formula.Operands)
        {
            var put = word(operand);
            var isBase =
                formula is BoundOperation { Operator: Operator.Power }
                && operand == formula.Operands[0]
                && operand is not BoundOperation;
            text.Append(Written(source[from..operand.Span.Start]))
                .Append(Bracketed(put, isBase && (put.Contains(' ', StringComparison.Ordinal) || put.StartsWith('-'))));
            from = operand.Span.End;
        }

        return text.Append(Written(source[from..formula.Span.End])).ToString();
    }

    /// <summary>The parts that were reached but that the substituted formula hides: the conditions of <c>if</c>s, and worked arguments.</summary>
    public static IEnumerable<BoundExpression> Asides(Step step) =>
        (step.Formula?.Parts() ?? [])
            .Where(step.Values.ContainsKey)
            .SelectMany(part =>
                part switch
                {
                    BoundOperation { Operator: Operator.If } => part.Operands.Take(1),
                    BoundReference => part.Operands.OfType<BoundOperation>(),
                    _ => [],
                }
            );

    /// <summary>Enough digits that the two sides of a comparison look as they truly compare, and that a rounding goes as it went.</summary>
    public static int DigitsNeeded(Step step, BoundExpression formula, int least)
    {
        if (
            formula.Operands.Any(operand =>
                !step.Values.TryGetValue(operand, out var value) || value.IsAbsent || operand.Type.Kind != TypeKind.Number
            )
        )
        {
            return least;
        }

        var unit = Display.Linear(formula.Operands[0].Type, formula.Operands[0].Unit);
        var (first, last) = (step.Values[formula.Operands[0]].Number, step.Values[formula.Operands[^1]].Number);
        double[] edges = formula switch
        {
            BoundWithin within => [within.Interval.Low, within.Interval.High],
            BoundOperation { Operator: Operator.Round } => [(Math.Floor(first / last) + 0.5) * last],
            BoundOperation { Operator: >= Operator.Less and <= Operator.Greater } => [last],
            _ => [],
        };
        var apart = edges
            .Where(double.IsFinite)
            .Select(edge => Numbers.DigitsApart(unit.FromBase(first), unit.FromBase(edge), least))
            .Append(least)
            .Max();
        return apart > least ? apart + 1 : least;
    }

    // The open end of a band is told apart from its number only where it is held against that very number.
    private static string LeanOf(Step step, BoundExpression formula, BoundExpression operand)
    {
        if (!step.Values.TryGetValue(operand, out var value) || value.Lean == 0)
        {
            return "";
        }

        IEnumerable<double> edges = formula switch
        {
            BoundWithin within => [within.Interval.Low, within.Interval.High],
            BoundOperation { Operator: >= Operator.Less and <= Operator.Greater } => formula
                .Operands.Where(other => other != operand)
                .Select(other => step.Values[other].Number),
            _ => [],
        };
        return edges.Any(edge => Numbers.Equal(edge, value.Number)) ? Display.Lean(value) : "";
    }

    private static string Bracketed(string text, BoundExpression formula) =>
        Bracketed(text, formula is BoundOperation { Operator: > Operator.Parentheses and < Operator.Sqrt });

    private static string Bracketed(string text, bool needed) => needed ? $"({text})" : text;

    private static string Operand(Value value, BoundExpression formula, int digits) =>
        value.IsUnknown ? "unknown" : Display.Show(value, formula.Type, Display.Linear(formula.Type, formula.Unit), digits);
}
