using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>What each operator and built-in function takes, and the dimension that it gives.</summary>
internal sealed class Operations(List<Diagnostic> diagnostics)
{
    private static readonly Dictionary<string, Operator> Signs = new()
    {
        ["+"] = Operator.Add,
        ["-"] = Operator.Subtract,
        ["*"] = Operator.Multiply,
        ["/"] = Operator.Divide,
        ["^"] = Operator.Power,
        ["and"] = Operator.And,
        ["or"] = Operator.Or,
        ["<"] = Operator.Less,
        ["<="] = Operator.AtMost,
        ["=="] = Operator.Equal,
        ["!="] = Operator.NotEqual,
        [">="] = Operator.AtLeast,
        [">"] = Operator.Greater,
    };

    public static IReadOnlyList<string> Functions { get; } =
    [
        "sqrt", "log10", "abs", "round", "round_up", "min", "max", "least", "first_known", "rss", "total", "size",
        "distance", "highest", "lowest", "sum", "largest", "solved",
    ];

    public static BoundExpression Error(Span span) => new BoundLiteral(span, RuleType.Error);

    public BoundExpression Fail(Span span, Diagnostic diagnostic)
    {
        diagnostics.Add(diagnostic);
        return Error(span);
    }

    public BoundExpression Expect(BoundExpression formula, RuleType type) =>
        formula.Type.Fits(type)
            ? formula
            : Fail(
                formula.Span,
                RuleErrors.WrongType(
                    formula.Span,
                    type.ToString(),
                    formula.Type.ToString(),
                    formula is BoundLiteral && formula.Type == RuleType.Plain && type.Kind == TypeKind.Number ? "add its unit"
                        : type == RuleType.Flag ? "compare it with something"
                        : null
                )
            );

    public BoundExpression ExpectNumber(BoundExpression formula) => ExpectKind(formula, TypeKind.Number, "a number");

    public BoundExpression Unary(UnarySyntax syntax, BoundExpression operand) =>
        syntax.Operator == "not" ? new BoundOperation(syntax.Span, RuleType.Flag, Operator.Not, Expect(operand, RuleType.Flag))
        : Ratios.IsDecibel(operand) ? Fail(syntax.Span, RuleErrors.AddedDecibels(syntax.Span, subtracts: true))
        : Alike(syntax.Span, Operator.Negate, "negate", ExpectNumber(operand));

    public BoundExpression Binary(BinarySyntax syntax, BoundExpression left, BoundExpression right)
    {
        var (span, op) = (syntax.Span, Signs[syntax.Operator]);
        return op switch
        {
            Operator.And or Operator.Or => new BoundOperation(
                span,
                RuleType.Flag,
                op,
                Expect(left, RuleType.Flag),
                Expect(right, RuleType.Flag)
            ),
            Operator.Add or Operator.Subtract when Ratios.IsDecibel(left) || Ratios.IsDecibel(right) => Fail(
                span,
                RuleErrors.AddedDecibels(span, op == Operator.Subtract)
            ),
            Operator.Add or Operator.Subtract => Alike(span, op, op.Word(), ExpectNumber(left), ExpectNumber(right)),
            Operator.Multiply or Operator.Divide => Product(span, op, ExpectNumbers(left), ExpectNumber(right)),
            Operator.Power when Expect(right, RuleType.Plain) is var exponent => Raise(
                span,
                op,
                (exponent as BoundLiteral)?.Number,
                ExpectNumbers(left),
                exponent
            ),
            Operator.Equal or Operator.NotEqual when left.Type.Kind is TypeKind.Text or TypeKind.Flag => Compare(
                span,
                op,
                Choice(left, right),
                Choice(right, left)
            ),
            _ => Compare(span, op, ExpectNumber(left), ExpectNumber(right)),
        };
    }

    public BoundExpression If(Span span, BoundExpression condition, BoundExpression yes, BoundExpression no) =>
        new BoundOperation(span, Common(span, "choose between", [yes, no]), Operator.If, condition, yes, no);

    public BoundExpression Presence(PresenceSyntax syntax, BoundExpression operand) =>
        !syntax.Given || operand is BoundReference { Target: FactDefinition } || operand.Type == RuleType.Error
            ? new BoundPresence(syntax.Span, syntax.Given, operand)
            : Fail(syntax.Span, RuleErrors.WrongType(operand.Span, "a fact", "a formula", "write 'is known'"));

    public BoundExpression Function(CallSyntax call, BoundExpression[] arguments)
    {
        var (span, name) = (call.Span, call.Name.Text);
        return (name, arguments) switch
        {
            ("sqrt", [var x]) => Raise(span, Operator.Sqrt, 0.5, ExpectNumbers(x)),
            ("log10", [var x]) => new BoundOperation(span, RuleType.Plain, Operator.Log10, Expect(x, RuleType.Plain)),
            ("abs", [var x]) => Alike(span, Operator.Abs, name, ExpectNumber(x)),
            ("round", [var x, var step]) => Alike(span, Operator.Round, "round with", ExpectNumber(x), ExpectNumber(step)),
            ("round_up", [var x, var step]) => Alike(span, Operator.RoundUp, "round with", ExpectNumber(x), ExpectNumber(step)),
            ("min", [{ Type.Kind: TypeKind.List } list]) => Combine(span, Operator.Min, list),
            ("max", [{ Type.Kind: TypeKind.List } list]) => Combine(span, Operator.Max, list),
            ("min" or "max" or "least", [_, _, ..]) => Alike(
                span,
                Enum.Parse<Operator>(name, ignoreCase: true),
                "compare",
                [.. arguments.Select(ExpectNumber)]
            ),
            ("first_known", [_, _, ..]) => Alike(span, Operator.FirstKnown, "choose between", arguments),
            ("rss", [var list]) => Combine(span, Operator.Rss, list),
            ("total", [var list]) => Combine(span, Operator.Total, list),
            ("size", [var list]) => new BoundOperation(span, RuleType.Plain, Operator.Size, ExpectList(list)),
            ("distance", [_, _]) => new BoundOperation(
                span,
                RuleType.Of(Dimension.Length),
                Operator.Distance,
                [.. arguments.Select(end => ExpectKind(end, TypeKind.Position, "a position"))]
            ),
            _ => Fail(
                span,
                RuleErrors.WrongArguments(
                    span,
                    name,
                    name switch
                    {
                        "round" or "round_up" or "distance" => "2 arguments",
                        "min" or "max" or "least" or "first_known" => "2 or more arguments",
                        _ => "1 argument",
                    },
                    arguments.Length
                )
            ),
        };
    }

    private static BoundOperation Product(Span span, Operator op, BoundExpression left, BoundExpression right)
    {
        var dimension =
            op == Operator.Multiply ? left.Type.Dimension * right.Type.Dimension : left.Type.Dimension / right.Type.Dimension;
        return new(
            span,
            left.Type.FitsAll ? left.Type
                : right.Type.FitsAll ? right.Type
                : left.Type with { Dimension = dimension },
            op,
            left,
            right
        );
    }

    private BoundExpression ExpectList(BoundExpression formula) => ExpectKind(formula, TypeKind.List, "a list");

    /// <summary>A number, or a list to each of whose items the operation is then applied.</summary>
    private BoundExpression ExpectNumbers(BoundExpression formula) =>
        formula.Type.Kind == TypeKind.List ? formula : ExpectNumber(formula);

    /// <summary>An operation that makes one number of a list.</summary>
    private BoundOperation Combine(Span span, Operator op, BoundExpression list)
    {
        var type = list.Type.Kind == TypeKind.List ? RuleType.Of(list.Type.Dimension) : RuleType.Error;
        return new(span, type, op, ExpectList(list));
    }

    private BoundExpression ExpectKind(BoundExpression formula, TypeKind kind, string what) =>
        formula.Type.FitsAll || formula.Type.Kind == kind
            ? formula
            : Fail(
                formula.Span,
                RuleErrors.WrongType(
                    formula.Span,
                    what,
                    formula.Type.ToString(),
                    formula.Type.Kind == TypeKind.List ? "combine its values with total(…), max(…) or rss(…)" : "check the name"
                )
            );

    private BoundOperation Alike(Span span, Operator op, string verb, params BoundExpression[] operands) =>
        new(span, Common(span, verb, operands), op, operands);

    private BoundOperation Compare(Span span, Operator op, BoundExpression left, BoundExpression right) =>
        new(span, Common(span, "compare", [left, right]) == RuleType.Error ? RuleType.Error : RuleType.Flag, op, left, right);

    private RuleType Common(Span span, string verb, BoundExpression[] operands)
    {
        var types = operands.Select(operand => operand.Type).Where(type => type != RuleType.None).Distinct().ToList();
        return types.Contains(RuleType.Error) ? RuleType.Error
            : types.Count <= 1 ? types.FirstOrDefault(RuleType.None)
            : Fail(span, RuleErrors.Mismatch(span, verb, types[0].ToString(), types[1].ToString())).Type;
    }

    private BoundExpression Raise(Span span, Operator op, double? exponent, params BoundExpression[] operands)
    {
        var type = operands[0].Type;
        return type.Dimension == Dimension.None || operands[^1].Type == RuleType.Error
                ? new BoundOperation(span, operands[^1].Type == RuleType.Error ? RuleType.Error : type, op, operands)
            : type.Dimension.Raise(exponent ?? double.NaN) is { } raised
                ? new BoundOperation(span, type with { Dimension = raised }, op, operands)
            : Fail(span, RuleErrors.BadPower(span, type.ToString()));
    }

    /// <summary>Refuses a text that the fact it is compared with can never hold.</summary>
    public BoundExpression Choice(BoundExpression formula, BoundExpression other) =>
        other is BoundReference { Target: FactDefinition compared } ? Choice(formula, compared.Fact) : formula;

    public BoundExpression Choice(BoundExpression formula, Fact fact) =>
        formula is BoundLiteral { Text: { } text } && NeverHeld(formula.Span, text, fact) is { } refusal
            ? Fail(formula.Span, refusal)
            : formula;

    /// <summary>A device's spelling of a listed name is put right before any rule sees it, so only the name on file can match.</summary>
    public static Diagnostic? NeverHeld(Span at, string text, Fact fact) =>
        fact.Choices.Count > 0 && !fact.Choices.Contains(text)
            ? RuleErrors.Unknown(at, $"choice of {fact.Name}", text, fact.Choices)
        : fact.Listed?.Find(text) is { } proper && proper != text
            ? RuleErrors.Misplaced(at, $"no {fact.Name} is spelt this way once it is read", $"write \"{proper}\"")
        : null;

    /// <summary>Refuses a bare number where it would be taken as a factor, though it looks like a number of % or dB.</summary>
    public BoundExpression ExpectUnit(BoundExpression formula, Unit? unit) =>
        Ratios.IsRatioUnit(unit) && formula.Type == RuleType.Plain && Ratios.FormOf(formula) == Ratios.Form.Bare
            ? Fail(
                formula.Span,
                RuleErrors.WrongType(formula.Span, $"a value in {unit!.Symbol}", "a bare number", "add its unit")
            )
            : formula;
}
