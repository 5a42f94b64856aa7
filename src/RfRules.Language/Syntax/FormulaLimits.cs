using RfRules.Language.Diagnostics;
using Sprache;
using static RfRules.Language.Syntax.Lexemes;

namespace RfRules.Language.Syntax;

/// <summary>Chains and nests formulas, refusing those that are too long or too deep.</summary>
internal static class FormulaLimits
{
    public static BinarySyntax Join(ExpressionSyntax left, string sign, ExpressionSyntax right) =>
        new(left, sign, right) { Span = left.Span.To(right.Span) };

    // Sprache's ChainOperator recurses for each operator; this loops, and stops at the limit.
    public static Parser<ExpressionSyntax> Chain(Parser<ExpressionSyntax> operand, params string[] signs)
    {
        var links = (
            from sign in OneOf(signs).Called("an operator")
            from right in operand
            select new UnarySyntax(sign, right)
        ).Repeat(0, RuleLimits.Terms);
        return from first in operand
               from rest in links
               select JoinAll(first, [.. rest]);
    }

    // A stack overflow cannot be caught, so depth is counted before it can happen.
    public static Parser<ExpressionSyntax> Nested(Func<Parser<ExpressionSyntax>> parser) =>
        input =>
        {
            var cursor = (Cursor)input;
            if (++cursor.State.Depth > RuleLimits.Nesting)
            {
                throw new SyntaxRefusal(RuleErrors.TooDeep(cursor.SpanTo(cursor.Past(0))));
            }

            var result = parser()(input);
            cursor.State.Depth--;
            return result;
        };

    private static ExpressionSyntax JoinAll(ExpressionSyntax first, List<UnarySyntax> links)
    {
        if (links.Count >= RuleLimits.Terms)
        {
            throw new SyntaxRefusal(RuleErrors.TooManyTerms(first.Span));
        }

        return links.Aggregate(first, (left, link) => Join(left, link.Operator, link.Operand));
    }
}
