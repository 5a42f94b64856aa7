using RfRules.Language.Diagnostics;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Holds a formula against what its place takes. One that does not fit is reported, and gives way to an error value.</summary>
internal sealed class TypeRules(List<Diagnostic> diagnostics)
{
    public static BoundExpression Error(Span span) => new BoundLiteral(span, RuleType.Error);

    /// <summary>A device's spelling of a listed name is put right before any rule sees it, so only the name on file can match.</summary>
    public static Diagnostic? NeverHeld(Span at, string text, Fact fact)
    {
        if (fact.Choices.Count > 0 && !fact.Choices.Contains(text))
        {
            return RuleErrors.Unknown(at, $"choice of {fact.Name}", text, fact.Choices);
        }

        if (fact.Listed?.Find(text) is { } proper && proper != text)
        {
            return RuleErrors.Misplaced(at, $"no {fact.Name} is spelt this way once it is read", $"write \"{proper}\"");
        }

        return null;
    }

    public BoundExpression Fail(Span span, Diagnostic diagnostic)
    {
        diagnostics.Add(diagnostic);
        return Error(span);
    }

    public BoundExpression Expect(BoundExpression formula, RuleType type) =>
        formula.Type.Fits(type) ? formula : WrongType(formula, type.ToString(), Cure(formula, type));

    public BoundExpression ExpectNumber(BoundExpression formula) => ExpectKind(formula, TypeKind.Number, "a number");

    public BoundExpression ExpectList(BoundExpression formula) => ExpectKind(formula, TypeKind.List, "a list");

    public BoundExpression ExpectPosition(BoundExpression formula) => ExpectKind(formula, TypeKind.Position, "a position");

    /// <summary>A number, or a list to each of whose items the operation is then applied.</summary>
    public BoundExpression ExpectNumbers(BoundExpression formula) =>
        formula.Type.Kind == TypeKind.List ? formula : ExpectNumber(formula);

    /// <summary>Refuses a bare number where it would be taken as a factor, though it looks like a number of % or dB.</summary>
    public BoundExpression ExpectUnit(BoundExpression formula, Unit? unit)
    {
        if (Ratios.IsRatioUnit(unit) && formula.Type == RuleType.Plain && Ratios.FormOf(formula) == Ratios.Form.Bare)
        {
            var cure = unit.IsDecibel && formula is not BoundLiteral ? "put the formula in decibels(…)" : "add its unit";
            var error = RuleErrors.WrongType(formula.Span, $"a value in {unit.Symbol}", "a bare number", cure);
            return Fail(formula.Span, error);
        }

        return formula;
    }

    /// <summary>A result that is a plain number takes the declared unit; any other must have its dimension already.</summary>
    public BoundExpression ExpectResult(BoundExpression result, Column column)
    {
        if (result.Type != RuleType.Plain || column.Unit is not { } unit || unit == Unit.Plain)
        {
            return Expect(result, column.Type);
        }

        if (!Ratios.IsRatioUnit(unit))
        {
            return result.Unit?.Symbol is null or "" ? new BoundInUnit(result, unit) : Expect(result, column.Type);
        }

        return Ratios.FormOf(result) switch
        {
            Ratios.Form.Bare => new BoundInUnit(result, unit),
            Ratios.Form.Ratio => result,
            _ => Fail(result.Span, RuleErrors.UnclearRatio(result.Span, unit.Symbol)),
        };
    }

    /// <summary>Refuses a text that the fact it is compared with can never hold.</summary>
    public BoundExpression Choice(BoundExpression formula, BoundExpression other) =>
        other is BoundReference { Target: FactDefinition compared } ? Choice(formula, compared.Fact) : formula;

    public BoundExpression Choice(BoundExpression formula, Fact fact) =>
        formula is BoundLiteral { Text: { } text } && NeverHeld(formula.Span, text, fact) is { } refusal
            ? Fail(formula.Span, refusal)
            : formula;

    /// <summary>The one type that the operands share, <c>none</c> aside.</summary>
    public RuleType Common(Span span, string verb, params BoundExpression[] operands)
    {
        var types = operands.Select(operand => operand.Type).Where(type => type != RuleType.None).Distinct().ToList();
        if (types.Contains(RuleType.Error))
        {
            return RuleType.Error;
        }

        if (types.Count > 1)
        {
            diagnostics.Add(RuleErrors.Mismatch(span, verb, types[0].ToString(), types[1].ToString()));
            return RuleType.Error;
        }

        return types.FirstOrDefault(RuleType.None);
    }

    private static string? Cure(BoundExpression formula, RuleType expected)
    {
        if (formula is BoundLiteral && formula.Type == RuleType.Plain && expected.Kind == TypeKind.Number)
        {
            return "add its unit";
        }

        return expected == RuleType.Flag ? "compare it with something" : null;
    }

    private BoundExpression ExpectKind(BoundExpression formula, TypeKind kind, string what)
    {
        if (formula.Type.FitsAll || formula.Type.Kind == kind)
        {
            return formula;
        }

        var isList = formula.Type.Kind == TypeKind.List;
        return WrongType(formula, what, isList ? "combine its values with total(…), max(…) or rss(…)" : "check the name");
    }

    private BoundExpression WrongType(BoundExpression formula, string expected, string? cure) =>
        Fail(formula.Span, RuleErrors.WrongType(formula.Span, expected, formula.Type.ToString(), cure));
}
