using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>Turns a formula's syntax into a checked formula, each kind of syntax by its own method.</summary>
/// <param name="definitions">Checks a definition on its first use; null once all are checked.</param>
/// <param name="owner">The provision that holds the formula, if any does.</param>
internal sealed partial class ExpressionChecker(
    CheckedRuleset ruleset,
    DefinitionChecker? definitions,
    List<Diagnostic> diagnostics,
    Provision? owner = null
)
{
    public TypeRules Types { get; } = new(diagnostics);

    /// <summary>The parameters and <c>where</c> names that a formula can see.</summary>
    public List<Variable> Variables { get; } = [];

    private Operations Operations => field ??= new(Types);

    public BoundExpression Check(ExpressionSyntax syntax, Context context, RuleType? type = null)
    {
        var formula = Check(syntax, type);
        return context.Refuse(formula) is { } refusal ? Types.Fail(formula.Span, refusal) : formula;
    }

    public BoundExpression Check(ExpressionSyntax syntax, RuleType? type = null)
    {
        if (definitions?.Enter(syntax.Span, owner) == false)
        {
            return TypeRules.Error(syntax.Span);
        }

        var bound = Resolve(syntax);
        definitions?.Leave();
        if (definitions is not null && SilentMistakes.In(syntax, bound) is { } mistake)
        {
            ruleset.Mistakes.Add(mistake);
        }

        if (IsTooInvolved(bound))
        {
            return Types.Fail(syntax.Span, RuleErrors.TooInvolved(syntax.Span, owner?.Name ?? "this formula"));
        }

        return type is null ? bound : Types.Expect(bound, type);
    }

    /// <summary>Checks the body of a function, or a table's cell, against what is declared after the arrow.</summary>
    public BoundExpression CheckResult(ExpressionSyntax syntax, Column column) => Types.ExpectResult(Check(syntax), column);

    /// <summary>Reads the <c>{name}</c> marks in a text.</summary>
    public Message Check(WordSyntax text, Context context)
    {
        var pieces = text.Text.Split('{');
        List<(string Text, BoundExpression? Value)> parts = [(pieces[0], null)];
        foreach (var piece in pieces.Skip(1))
        {
            if (piece.Split('}', 2) is [var name, var rest])
            {
                parts.Add(("", Check(new NameSyntax(name) { Span = text.Span }, context)));
                parts.Add((rest, null));
            }
            else
            {
                parts.Add(("{", null));
                parts.Add((piece, null));
            }
        }

        return new(parts);
    }

    private static bool IsTooInvolved(BoundExpression formula)
    {
        var probes = Math.Pow(BoundGathering.ProbesInABand, formula.Sweeps + 1);
        return formula.Depth > RuleLimits.Depth || Math.Max(formula.Operations, probes) > RuleLimits.Operations;
    }

    private BoundExpression Resolve(ExpressionSyntax syntax) =>
        syntax switch
        {
            NumberSyntax number => Number(number),
            TextSyntax text => new BoundLiteral(text.Span, RuleType.Text, text: text.Text),
            NameSyntax name => Name(name, keepUnit: false),
            CallSyntax call => Call(call),
            ParenthesesSyntax group => Parentheses(group),
            UnarySyntax unary => Operations.Unary(unary, Check(unary.Operand)),
            BinarySyntax binary => Operations.Binary(binary, Check(binary.Left), Check(binary.Right)),
            IfSyntax choice => If(choice),
            WithinSyntax within => Within(within),
            PresenceSyntax presence => Operations.Presence(presence, Check(presence.Operand)),
            RouteStatusSyntax test => RouteTest(test, test.Routes, test.Status),
            RouteClearsSyntax test => RouteTest(test, test.Routes, RouteStatus.Met),
            HighestRatioSyntax highest => FigureOf(highest, highest.Routes, RouteFigure.Ratio),
            LowestRatioSyntax lowest => FigureOf(lowest, lowest.Routes, RouteFigure.Ratio),
            RouteFigureSyntax figure => FigureOf(figure, figure.Routes, figure.Figure),
            ConclusionTestSyntax test => new BoundConclusionTest(test),
            QuantifierSyntax quantifier => Quantifier(quantifier),
            PairMemberSyntax member => PairMember(member),
            _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
        };

    private BoundExpression Number(NumberSyntax number)
    {
        if (number.Unit is null)
        {
            return new BoundLiteral(number.Span, RuleType.Plain, number.Number);
        }

        if (FindUnit(number.Unit) is not { } unit)
        {
            return TypeRules.Error(number.Span);
        }

        var value = unit.ToBase(number.Number);
        return double.IsFinite(value)
            ? new BoundLiteral(number.Span, RuleType.Of(unit.Dimension), value, unit: unit)
            : Types.Fail(number.Span, RuleErrors.Overflow(number.Span));
    }

    private BoundOperation Parentheses(ParenthesesSyntax group)
    {
        var inner = Check(group.Inner);
        return new(group.Span, inner.Type, Operator.Parentheses, inner);
    }

    private BoundExpression If(IfSyntax choice) =>
        Operations.If(choice.Span, Check(choice.Condition, RuleType.Flag), Check(choice.Then), Check(choice.Else));

    private BoundExpression Within(WithinSyntax within)
    {
        var operand = Types.ExpectNumber(Check(within.Operand));
        var endsAreSound = true;
        var interval = within.Interval.ToInterval(syntax =>
        {
            var end = (BoundLiteral)Types.Expect(Number(syntax), operand.Type);
            endsAreSound &= !end.Type.FitsAll;
            return end.Number;
        });
        return interval.IsEmpty && endsAreSound
            ? Types.Fail(within.Span, RuleErrors.Unordered(within.Interval.Span, "this interval is empty"))
            : new BoundWithin(within.Span, operand, interval, within.Interval);
    }

    private BoundGathering Quantifier(QuantifierSyntax syntax)
    {
        if (syntax.Pairs)
        {
            var pairs = syntax.Every ? Gathering.EveryPair : Gathering.SomePair;
            return new(syntax.Span, pairs, Check(syntax.Condition, Context.Pair, RuleType.Flag));
        }

        var sources = syntax.Every ? Gathering.EverySource : Gathering.SomeSource;
        return new(syntax.Span, sources, Member(syntax.Condition, Context.Source, RuleType.Flag));
    }

    private BoundGathering PairMember(PairMemberSyntax member) =>
        new(member.Span, member.First ? Gathering.First : Gathering.Second, Member(member.Name, Context.Source));

    // A member of a group is computed on its own, where no caller's parameters reach.
    private BoundExpression Member(ExpressionSyntax syntax, Context context, RuleType? type = null) =>
        new ExpressionChecker(ruleset, definitions, diagnostics, owner).Check(syntax, context, type);
}
