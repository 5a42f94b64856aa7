using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;

namespace RfRules.Language.Checking;

/// <summary>Finds formulas that have a meaning, but not the one that they seem to have.</summary>
internal static class SilentMistakes
{
    /// <summary>Looks at one operation, and not at those inside it.</summary>
    public static Diagnostic? In(ExpressionSyntax syntax, BoundExpression formula) =>
        syntax switch
        {
            CallSyntax call => CommaInNumber(call),
            RouteFigureSyntax { Figure: RouteFigure.Ratio, Routes.Any: true } ratio => UnclearRoutes(ratio),
            BinarySyntax { Operator: Signs.Times } => ScaledDecibel(formula),
            _ => null,
        };

    /// <summary>A comma between thousands, or a decimal comma, that parts one argument in two.</summary>
    public static Diagnostic? CommaInNumber(CallSyntax call)
    {
        if (!TakesAnyNumber(call))
        {
            return null;
        }

        var pairs = call.Arguments.Zip(call.Arguments.Skip(1)).ToList();
        var spacesItsCommas = pairs.Exists(pair => !Touch(pair.First, pair.Second));
        foreach (var (left, right) in pairs)
        {
            var before = WholeNumberAtEnd(left.Span.Text);
            var after = string.Concat(right.Span.Text.TakeWhile(char.IsAsciiDigit));
            var isPadded = after is ['0', _, ..];
            var isGlued = Touch(left, right) && pairs.Count > 1 && after.Length > 0 && (after.Length == 3 || spacesItsCommas);
            if (before.Length > 0 && (isPadded || isGlued))
            {
                var number = new Span(left.Span.File, left.Span.End - before.Length, right.Span.Start + after.Length);
                return RuleErrors.CommaInNumber(number);
            }
        }

        return null;
    }

    // Any other function would refuse the extra argument.
    private static bool TakesAnyNumber(CallSyntax call) =>
        call.Name.Text is BuiltIn.Min or BuiltIn.Max or BuiltIn.Least or BuiltIn.FirstKnown;

    private static bool Touch(ExpressionSyntax left, ExpressionSyntax right) => left.Span.End + 1 == right.Span.Start;

    // Exemptions and evaluations are alternatives, so there the lowest is the one that counts.
    private static Diagnostic? UnclearRoutes(RouteFigureSyntax ratio)
    {
        var kind = ratio.Routes.Name.Text;
        var areAlternatives = Vocabulary.Find<RouteKind>(kind) is RouteKind.Exemption or RouteKind.Evaluation;
        return areAlternatives ? null : RuleErrors.UnclearRoutes(ratio.Span, $"any {kind}");
    }

    private static Diagnostic? ScaledDecibel(BoundExpression product)
    {
        var factors = Factors(product).ToList();
        var decibel = factors.Find(factor => factor is BoundLiteral { Unit.IsDecibel: true });
        if (decibel is not BoundLiteral { Unit: { } unit } literal)
        {
            return null;
        }

        factors.Remove(literal);
        var standsForItsUnit = Units.Numbers.Equal(unit.FromBase(literal.Number), 1);
        var isMistaken = standsForItsUnit
            ? factors.Exists(HoldsALogarithm) || factors.TrueForAll(IsBare)
            : literal.Type == RuleType.Plain && factors is [BoundOperation { Operator: Operator.Log10 }];
        return isMistaken ? RuleErrors.ScaledDecibel(literal.Span, unit.Symbol) : null;
    }

    private static IEnumerable<BoundExpression> Factors(BoundExpression formula) =>
        formula is BoundOperation { Operator: Operator.Multiply or Operator.Parentheses }
            ? formula.Operands.SelectMany(Factors)
            : [formula];

    private static bool IsBare(BoundExpression factor) =>
        factor.Type == RuleType.Plain && Ratios.FormOf(factor) == Ratios.Form.Bare;

    private static bool HoldsALogarithm(BoundExpression factor) =>
        factor switch
        {
            _ when factor.Type != RuleType.Plain || Ratios.IsRatioUnit(factor.Unit) => false,
            BoundOperation { Operator: Operator.Log10 } => true,
            BoundVariable { Variable.Formula: { } local } => local.Parts().Any(IsLogarithm),
            BoundReference { Target: Formula named } => named.Body.Parts().Any(IsLogarithm),
            _ => factor.Operands.Any(HoldsALogarithm),
        };

    private static bool IsLogarithm(BoundExpression part) => part is BoundOperation { Operator: Operator.Log10 };

    private static string WholeNumberAtEnd(string text)
    {
        var word = string.Concat(text.Reverse().TakeWhile(c => char.IsLetterOrDigit(c) || c is '_' or '.').Reverse());
        return word.Length <= 3 && word.All(char.IsAsciiDigit) ? word : "";
    }
}
