using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>
/// Turns checked formulas into delegates, once. A tracing compiler wraps the same delegates so that they record
/// their own steps; the plain one leaves the wrappers out, so a trace that is off costs nothing.
/// </summary>
internal sealed class Compiler
{
    private readonly Dictionary<BoundExpression, Compute> compiled = [];
    private readonly DefinitionCompiler definitions;

    /// <param name="plain">Given to make a tracing compiler, which searches bands with it.</param>
    public Compiler(Compiler? plain = null) => (Plain, definitions) = (plain ?? this, new(this));

    public Compiler Plain { get; }

    public bool Traces => Plain != this;

    public static Value ValueOf(BoundLiteral literal) =>
        literal.Type.FitsAll ? Value.None
        : literal.Text is { } text ? new(text)
        : new(literal.Number);

    public Compute Compile(BoundExpression formula)
    {
        lock (compiled)
        {
            if (!compiled.TryGetValue(formula, out var compute))
            {
                compiled[formula] = compute = Traces ? Noting(formula, Build(formula)) : Build(formula);
            }

            return compute;
        }
    }

    /// <summary>A formula that stands on its own, and so is a step of its own in a trace.</summary>
    public Compute CompileStep(BoundExpression formula, string name, StepKind kind = StepKind.Formula, Unit? unit = null)
    {
        var compute = Compile(formula);
        return Traces
            ? frame =>
                frame.Record(
                    new(kind, frame.Name, name)
                    {
                        Formula = formula,
                        Type = formula.Type,
                        Unit = unit ?? formula.Unit,
                    },
                    compute
                )
            : compute;
    }

    private static Compute Noting(BoundExpression formula, Compute compute) =>
        frame => frame.Step!.Values[formula] = compute(frame);

    private static Compute Constant(Value value) => _ => value;

    private static Compute Read(BoundVariable variable)
    {
        var index = variable.Variable.Index;
        return variable.ReadAs is { } unit
            ? frame =>
                frame.Arguments[index] is { IsAbsent: false } argument
                    ? Value.Leaning(Arithmetic.Finite(unit.FromBase(argument.Number), variable, frame).Number, argument.Lean)
                    : frame.Arguments[index]
            : frame => frame.Arguments[index];
    }

    private static Compute Read(BoundConclusionTest test)
    {
        Predicate<Conclusion> matches = part => test.Basis is null ? part.Verdict == test.Verdict : part.Basis == test.Basis;
        return frame => Value.Of(Array.Exists(frame.Parts, matches));
    }

    private static Compute Read(BoundRoutes test)
    {
        int[] indexes = [.. test.Routes.Select(route => route.Index)];
        return frame =>
        {
            RouteFinding? best = null;
            var absence = Value.None;
            foreach (var index in indexes)
            {
                var route = frame.Routes[index];
                if (route.Matches(test) && test.Status is not null)
                {
                    return Value.Of(true);
                }

                if (route.Matches(test) && route.Ratio is not null && (best is null || Outranks(route, best, test)))
                {
                    best = route;
                }

                absence = route.Absence is { } missing ? Value.NeedingEither(absence, new(missing)) : absence;
            }

            return test.Status is not null ? Value.Of(false)
                : best is null ? absence
                : new(
                    test.Figure switch
                    {
                        RouteFigure.Value => best.Value!.Value,
                        RouteFigure.Limit => best.Limit!.Value,
                        _ => best.Ratio!.Value,
                    }
                );
        };
    }

    private static bool Outranks(RouteFinding route, RouteFinding other, BoundRoutes test) =>
        test.TakesHighest ? route.Ratio > other.Ratio : route.Ratio < other.Ratio;

    private Compute Build(BoundExpression formula) =>
        formula switch
        {
            BoundLiteral literal => Constant(ValueOf(literal)),
            BoundVariable variable => Read(variable),
            BoundReference reference => definitions.Compile(reference),
            BoundOperation operation => Arithmetic.Compile(operation, [.. operation.Operands.Select(Compile)]),
            BoundInUnit result when Compile(result.Operands[0]) is var number => frame =>
                number(frame) is var value && value.IsAbsent
                    ? value
                    : Arithmetic.Finite(result.Unit.ToBase(value.Number), result, frame),
            BoundWithin within when Compile(within.Operands[0]) is var operand => frame =>
                Arithmetic.Within(operand(frame), within.Interval, frame),
            BoundPresence { Given: true, Operands: [BoundReference { Target: FactDefinition { Fact.Index: var index } }] } =>
                frame => Value.Of(frame.Facts[index] is not null),
            BoundPresence presence when Compile(presence.Operands[0]) is var operand => frame =>
                Value.Of(!operand(frame).IsAbsent),
            BoundGathering gathering => Gatherings.Compile(gathering, this),
            BoundRoutes routes => Read(routes),
            BoundConclusionTest test => Read(test),
            BoundSolution solution => frame => frame.Solve?.Invoke(solution.Fact) ?? Value.None,
            _ => throw new ArgumentOutOfRangeException(nameof(formula)),
        };
}
