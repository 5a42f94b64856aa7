using RfRules.Language.Diagnostics;
using Sprache;
using static RfRules.Language.Syntax.Lexemes;

namespace RfRules.Language.Syntax;

/// <summary>Formulas, from the tightest binding to the loosest.</summary>
internal static class ExpressionGrammar
{
    public static readonly Parser<ExpressionSyntax> Expression = Nested(() => Conditional!);

    public static readonly Parser<IntervalSyntax> Interval = (
        from open in OneOf("[", "(")
        from low in SignedNumber.Or(Token("- inf").Return<string, NumberSyntax>(null!))
        from high in After(",", SignedNumber.Or(Token("inf").Return<string, NumberSyntax>(null!)))
        from close in OneOf("]", ")")
        select new IntervalSyntax(low, open == "[", high, close == "]")
    ).Spanned();

    private static readonly Parser<ExpressionSyntax> InParentheses = Expression.Contained(Token("("), Token(")"));

    private static readonly Parser<RoutesSyntax> Routes = After("any", Name)
        .Select(kind => new RoutesSyntax(kind, Any: true))
        .Or(Label.Select(name => new RoutesSyntax(name, Any: false)))
        .Spanned();

    private static readonly Parser<string> IsStatus = After("is", Word<RouteStatus>());

    private static readonly Parser<ExpressionSyntax> AboutAny = After(
        "any",
        After("verdict is", Word<Verdict>())
            .Select(verdict => new ConclusionTestSyntax(verdict.As<Verdict>(), null))
            .Or(After("basis is", Word<Basis>()).Select(basis => new ConclusionTestSyntax(null, basis.As<Basis>())))
            .Or<ExpressionSyntax>(
                from kind in Name
                from status in IsStatus
                select new RouteStatusSyntax(new(kind, Any: true) { Span = kind.Span }, status.As<RouteStatus>())
            )
    );

    private static readonly Parser<ExpressionSyntax> AboutRoute = (
        from name in Label
        from status in IsStatus
        select new RouteStatusSyntax(new(name, Any: false) { Span = name.Span }, status.As<RouteStatus>())
    ).Tentative();

    // On the same line, since the next line of a route may be its 'clears when'.
    private static readonly Parser<ExpressionSyntax> Clears = (
        from routes in Routes
        from word in Token("clears").OnSameLine()
        select new RouteClearsSyntax(routes)
    ).Tentative();

    private static readonly Parser<ExpressionSyntax> HighestRatio =
        from words in Token("highest ratio of").Tentative()
        from routes in Routes
        select new HighestRatioSyntax(routes);

    private static readonly Parser<string> Of = Token("of");

    private static readonly Parser<ExpressionSyntax> Figure =
        from figure in Word<RouteFigure>().Then(figure => Of.Return(figure)).Tentative()
        from routes in Routes
        select new RouteFigureSyntax(figure.As<RouteFigure>(), routes);

    private static readonly Parser<string> Members = OneOf("source", "pair");

    private static readonly Parser<ExpressionSyntax> Quantifier =
        from quantifier in OneOf("every", "some")
        from members in Members
        from condition in InParentheses
        select new QuantifierSyntax(quantifier == "every", members == "pair", condition);

    private static readonly Parser<WordSyntax?> Member = After(".", Name).Attached().Called("an operator").Maybe();

    private static readonly Parser<IReadOnlyList<ExpressionSyntax>?> Arguments = Expression
        .Listed()
        .Contained(Token("("), Token(")"))
        .Attached()
        .Called("an operator")
        .Maybe();

    private static readonly Parser<ExpressionSyntax> NameOrCall =
        from name in Name
        from arguments in Arguments
        from member in arguments is not null || name.Text is "first" or "second" ? Member : Parse.Return<WordSyntax?>(null)
        select arguments is not null ? new CallSyntax(name, arguments, member)
        : member is not null ? new PairMemberSyntax(name.Text == "first", new(member.Text) { Span = member.Span })
        : (ExpressionSyntax)new NameSyntax(name.Text);

    private static readonly Parser<ExpressionSyntax> Primary = Number
        .Or<ExpressionSyntax>(Quoted.Select(text => new TextSyntax(text.Text)))
        .Or(InParentheses.Select(inner => new ParenthesesSyntax(inner)))
        .Or(Clears)
        .Or(HighestRatio)
        .Or(AboutAny)
        .Or(Quantifier)
        .Or(Figure)
        .Or(AboutRoute)
        .Or(NameOrCall)
        .Spanned();

    private static readonly Parser<ExpressionSyntax?> Exponent = Token("^")
        .Called("an operator")
        .Then(_ => Nested(() => Signed!))
        .Maybe();

    private static readonly Parser<ExpressionSyntax> Power =
        from number in Primary
        from exponent in Exponent
        select exponent is null ? number : Join(number, "^", exponent);

    // The sign of "-3 dBm" belongs to the number: it is half a milliwatt, not minus two.
    private static readonly Parser<ExpressionSyntax> Signed = After("-", Nested(() => Signed!))
        .Select(operand =>
            operand is NumberSyntax { Digits: [not '-', ..] } number
                ? number with
                {
                    Digits = "-" + number.Digits,
                    Number = -number.Number,
                }
                : (ExpressionSyntax)new UnarySyntax("-", operand)
        )
        .Spanned()
        .Or(Power)
        .Called("a value");

    /// <summary>Arithmetic with no comparison or condition outside brackets.</summary>
    public static readonly Parser<ExpressionSyntax> Sum = Chain(Chain(Signed, "*", "/"), "+", "-");

    private static readonly Parser<Func<ExpressionSyntax, ExpressionSyntax>?> Test = OneOf("<=", ">=", "==", "!=", "<", ">")
        .Then(relation => Sum.Select(right => Completing(left => new BinarySyntax(left, relation, right))))
        .Or(After("within", Interval).Select(interval => Completing(left => new WithinSyntax(left, interval))))
        .Or(After("is", OneOf("given", "known")).Select(word => Completing(left => new PresenceSyntax(left, word == "given"))))
        .Called("an operator")
        .Maybe();

    private static readonly Parser<ExpressionSyntax> Comparison = (
        from left in Sum
        from test in Test
        select test is null ? left : test(left)
    ).Spanned();

    private static readonly Parser<ExpressionSyntax> Negation = After("not", Nested(() => Negation!))
        .Select(operand => new UnarySyntax("not", operand))
        .Spanned()
        .Or(Comparison)
        .Called("a value");

    private static readonly Parser<ExpressionSyntax> Then = After("then", Expression);

    private static readonly Parser<ExpressionSyntax> Else = After("else", Expression);

    private static readonly Parser<ExpressionSyntax> Conditional = (
        from condition in After("if", Expression)
        from yes in Then
        from no in Else
        select new IfSyntax(condition, yes, no)
    )
        .Spanned()
        .Or(Chain(Chain(Negation, "and"), "or"))
        .Called("a value");

    private static Func<ExpressionSyntax, ExpressionSyntax> Completing(Func<ExpressionSyntax, ExpressionSyntax> test) => test;

    private static BinarySyntax Join(ExpressionSyntax left, string sign, ExpressionSyntax right) =>
        new(left, sign, right) { Span = left.Span.To(right.Span) };

    // Sprache's ChainOperator recurses for each operator; this loops, and stops at the limit.
    private static Parser<ExpressionSyntax> Chain(Parser<ExpressionSyntax> operand, params string[] signs)
    {
        var links = (
            from sign in OneOf(signs).Called("an operator")
            from right in operand
            select new UnarySyntax(sign, right)
        ).Repeat(0, RuleLimits.Terms);
        return from first in operand
               from rest in links
               select rest.Count() < RuleLimits.Terms
                   ? rest.Aggregate(first, (left, link) => Join(left, link.Operator, link.Operand))
                   : throw new SyntaxRefusal(RuleErrors.TooManyTerms(first.Span));
    }

    // A stack overflow cannot be caught, so depth is counted before it can happen.
    private static Parser<ExpressionSyntax> Nested(Func<Parser<ExpressionSyntax>> parser) =>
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
}
