using System.Text;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Tracing;

/// <summary>A formula as its author wrote it, or with other words in the place of its operands.</summary>
internal static class FormulaText
{
    /// <summary>On one line, with no comments.</summary>
    public static string Written(string source)
    {
        var text = new StringBuilder();
        var inQuotes = false;
        var inComment = false;
        foreach (var c in source)
        {
            if (c is '\n' or '\r')
            {
                inComment = false;
            }
            else if (c == '#' && !inQuotes)
            {
                inComment = true;
            }
            else if (c == '"' && !inComment)
            {
                inQuotes = !inQuotes;
            }

            if (inQuotes || !(inComment || char.IsWhiteSpace(c)))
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

    /// <summary>A part of a step's formula with the values put in. Only the branch that was taken is shown.</summary>
    public static string Substituted(Step step, BoundExpression formula) =>
        new Substitution(step).Of(formula, Numbers.UsualDigits);

    /// <summary>A formula's own text, with other words in the place of each operand.</summary>
    public static string Spliced(BoundExpression formula, Func<BoundExpression, string> word)
    {
        var text = new StringBuilder();
        var source = formula.Span.File.Text;
        var from = formula.Span.Start;
        foreach (var operand in formula.Operands)
        {
            var put = word(operand);
            text.Append(Written(source[from..operand.Span.Start]));
            text.Append(NeedsBracketsAsBase(formula, operand, put) ? $"({put})" : put);
            from = operand.Span.End;
        }

        return text.Append(Written(source[from..formula.Span.End])).ToString();
    }

    /// <summary>The parts that were reached but that the substituted formula hides: the conditions of <c>if</c>s, and worked arguments.</summary>
    public static IEnumerable<BoundExpression> Asides(Step step)
    {
        var reached = (step.Formula?.Parts() ?? []).Where(step.Values.ContainsKey);
        return reached.SelectMany(part =>
            part switch
            {
                BoundOperation { Operator: Operator.If } => part.Operands.Take(1),
                BoundReference => part.Operands.OfType<BoundOperation>(),
                _ => [],
            }
        );
    }

    public static bool IsComparison(BoundExpression formula) =>
        formula is BoundOperation { Operator: >= Operator.Less and <= Operator.Greater };

    // "20 cm^2" would square the unit alone.
    private static bool NeedsBracketsAsBase(BoundExpression formula, BoundExpression operand, string put)
    {
        var isBase = formula is BoundOperation { Operator: Operator.Power } && operand == formula.Operands[0];
        return isBase && operand is not BoundOperation && (put.Contains(' ', StringComparison.Ordinal) || put.StartsWith('-'));
    }
}
