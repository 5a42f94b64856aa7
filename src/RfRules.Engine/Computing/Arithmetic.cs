using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>Compiles the operators and the built-in functions. Arithmetic passes an absent value on.</summary>
internal static class Arithmetic
{
    public static Compute Compile(BoundOperation at, Compute[] operands) =>
        at.Operator switch
        {
            Operator.Parentheses => operands[0],
            _ when Lists.IsOnList(at) => Lists.Compile(at, operands),
            Operator.Negate => Unary(at, operands[0], x => -x),
            Operator.Not => Unary(at, operands[0], x => 1 - x),
            Operator.Sqrt => Unary(at, operands[0], Math.Sqrt),
            Operator.Log10 => Unary(at, operands[0], Math.Log10),
            Operator.Decibels => Unary(at, operands[0], Unit.Decibel.ToBase),
            Operator.Abs => Unary(at, operands[0], Math.Abs),
            Operator.Add => Binary(at, operands, (a, b) => a + b),
            Operator.Subtract => Binary(at, operands, (a, b) => Numbers.Equal(a, b) ? 0 : a - b),
            Operator.Multiply => Product(at, operands[0], operands[1], divides: false),
            Operator.Divide => Product(at, operands[0], operands[1], divides: true),
            Operator.Power => Binary(at, operands, (a, b) => b == 2 ? a * a : Math.Pow(a, b)),
            Operator.RoundUp => Binary(at, operands, Numbers.RoundUp),
            Operator.Round => Round(at, operands[0], operands[1]),
            Operator.Distance => Lists.Distance(at, operands[0], operands[1]),
            Operator.And => Choices.Logical(operands[0], operands[1], decidedBy: false),
            Operator.Or => Choices.Logical(operands[0], operands[1], decidedBy: true),
            Operator.If => Choices.If(operands[0], operands[1], operands[2]),
            Operator.Min => Choices.Extreme(operands, takesGreatest: false),
            Operator.Max => Choices.Extreme(operands, takesGreatest: true),
            Operator.Least => Choices.Least(operands),
            Operator.FirstKnown => Choices.FirstKnown(operands),
            _ => Choices.Comparison(at.Operator, operands[0], operands[1]),
        };

    /// <exception cref="RfRulesException">The number is not finite, which is never a pass.</exception>
    public static Value Finite(double number, BoundExpression at, in Env env) =>
        double.IsFinite(number) ? new(number) : throw env.Frame.Fault(at.Span, "this overflows, or has no result,");

    public static Compute Unary(BoundExpression at, Compute operand, Func<double, double> apply) =>
        (in env) =>
        {
            var value = operand(env);
            return value.IsAbsent ? value : Finite(apply(value.Number), at, env);
        };

    private static Compute Binary(BoundExpression at, Compute[] operands, Func<double, double, double> apply)
    {
        var left = operands[0];
        var right = operands[1];
        return (in env) =>
        {
            var a = left(env);
            var b = right(env);
            return a.IsAbsent || b.IsAbsent ? Value.NeedingBoth(a, b) : Finite(apply(a.Number, b.Number), at, env);
        };
    }

    // Most of all arithmetic, so it goes without the call that the other operators make.
    private static Compute Product(BoundExpression at, Compute left, Compute right, bool divides) =>
        (in env) =>
        {
            var a = left(env);
            var b = right(env);
            if (a.IsAbsent || b.IsAbsent)
            {
                return Value.NeedingBoth(a, b);
            }

            return Finite(divides ? a.Number / b.Number : a.Number * b.Number, at, env);
        };

    private static Compute Round(BoundExpression at, Compute operand, Compute multiple) =>
        (in env) =>
        {
            var value = operand(env);
            var step = multiple(env);
            if (value.IsAbsent || step.IsAbsent)
            {
                return Value.NeedingBoth(value, step);
            }

            env.Probe.HasRounded = true;
            var isSkipped = env.Probe.IsSmooth || env.Frame.Run.SkipsRounding;
            return Finite(isSkipped ? value.Number : Numbers.Round(value.Number, step.Number), at, env);
        };
}
