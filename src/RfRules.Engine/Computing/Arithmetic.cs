using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>What each operator and built-in function does, absent values included.</summary>
internal static class Arithmetic
{
    public static Compute Compile(BoundOperation at, Compute[] operands) =>
        at.Operator switch
        {
            Operator.Parentheses => operands[0],
            _ when Lists.IsOnList(at) => Lists.Compile(at, operands),
            Operator.RoundUp => Binary(at, operands, (a, b, _) => Numbers.RoundUp(a.Number, b.Number)),
            Operator.Negate => Unary(at, operands[0], x => -x),
            Operator.Not => Unary(at, operands[0], x => 1 - x),
            Operator.Sqrt => Unary(at, operands[0], Math.Sqrt),
            Operator.Log10 => Unary(at, operands[0], Math.Log10),
            Operator.Abs => Unary(at, operands[0], Math.Abs),
            Operator.Add => Binary(at, operands, (a, b, _) => a.Number + b.Number),
            Operator.Subtract => Binary(at, operands, (a, b, _) => Numbers.Equal(a.Number, b.Number) ? 0 : a.Number - b.Number),
            Operator.Multiply => Product(at, operands[0], operands[1], divides: false),
            Operator.Divide => Product(at, operands[0], operands[1], divides: true),
            Operator.Power => Binary(
                at,
                operands,
                (a, b, _) => b.Number == 2 ? a.Number * a.Number : Math.Pow(a.Number, b.Number)
            ),
            Operator.Round => Binary(at, operands, Round),
            Operator.Distance => Binary(
                at,
                operands,
                (a, b, _) => Lists.RootSumOfSquares(a.Numbers!.Zip(b.Numbers!, (from, to) => to - from))
            ),
            Operator.And => Logical(operands[0], operands[1], decidedBy: false),
            Operator.Or => Logical(operands[0], operands[1], decidedBy: true),
            Operator.If => frame =>
                operands[0](frame) is var condition && condition.IsAbsent ? condition : operands[condition.IsTrue ? 1 : 2](frame),
            Operator.Min or Operator.Max or Operator.Least => Extreme(at.Operator, operands),
            Operator.FirstKnown => FirstKnown(operands),
            _ => Binary(at, operands, (a, b, frame) => Holds(at.Operator, Order(a, b, frame)) ? 1 : 0),
        };

    public static Value Finite(double number, BoundExpression at, Frame frame) =>
        double.IsFinite(number) ? new(number) : throw NotFinite(at, frame);

    public static Value Within(Value operand, Interval interval, Frame frame)
    {
        if (operand.IsAbsent)
        {
            return operand;
        }

        var side = interval.Side(operand.Number, operand.Lean);
        frame.Branch(side);
        return Value.Of(side == 0);
    }

    /// <summary>Joins two conditions of which neither decides alone. What does not exist is not true, but neither is its negation.</summary>
    public static Value Undecided(Value a, Value b, bool decidedBy) =>
        decidedBy ? Value.NeedingEither(a, b) : Value.NeedingBoth(a, b);

    private static RfRulesException NotFinite(BoundExpression at, Frame frame) =>
        new(RuleErrors.NotFinite(at.Span, $"'{frame.Name}'", "this overflows, or has no result,"));

    private static int Order(Value a, Value b, Frame frame)
    {
        var order = a.Text is { } text
            ? text == b.Text
                ? 0
                : 1
            : Value.Compare(a, b);
        frame.Branch(order);
        return order;
    }

    private static bool Holds(Operator relation, int order) =>
        relation switch
        {
            Operator.Less => order < 0,
            Operator.AtMost => order <= 0,
            Operator.Equal => order == 0,
            Operator.NotEqual => order != 0,
            Operator.AtLeast => order >= 0,
            _ => order > 0,
        };

    private static double Round(Value number, Value step, Frame frame)
    {
        frame.Rounded = true;
        return frame.Smooth || frame.Run.SkipsRounding ? number.Number : Numbers.Round(number.Number, step.Number);
    }

    private static Compute Unary(BoundExpression at, Compute operand, Func<double, double> apply) =>
        frame => operand(frame) is var value && value.IsAbsent ? value : Finite(apply(value.Number), at, frame);

    private static Compute Binary(BoundExpression at, Compute[] operands, Func<Value, Value, Frame, double> apply)
    {
        var (left, right) = (operands[0], operands[1]);
        return frame =>
        {
            var (a, b) = (left(frame), right(frame));
            return a.IsAbsent || b.IsAbsent ? Value.NeedingBoth(a, b) : Finite(apply(a, b, frame), at, frame);
        };
    }

    // Most of all arithmetic, so it goes without the call that the other operators make.
    private static Compute Product(BoundExpression at, Compute left, Compute right, bool divides) =>
        frame =>
        {
            var (a, b) = (left(frame), right(frame));
            return a.IsAbsent || b.IsAbsent
                ? Value.NeedingBoth(a, b)
                : Finite(divides ? a.Number / b.Number : a.Number * b.Number, at, frame);
        };

    private static Compute Logical(Compute left, Compute right, bool decidedBy) =>
        frame =>
        {
            var a = left(frame);
            if (!a.IsAbsent && a.IsTrue == decidedBy)
            {
                return a;
            }

            var b = right(frame);
            return !b.IsAbsent && b.IsTrue == decidedBy ? b : Undecided(a, b, decidedBy);
        };

    private static bool IsAbove(Value a, Value b) => a.Number > b.Number || (a.Number == b.Number && a.Lean > b.Lean);

    // 'least' passes over what is absent; 'min' and 'max' need every operand.
    private static Compute Extreme(Operator kind, Compute[] operands) =>
        frame =>
        {
            var (best, chosen) = (operands[0](frame), 0);
            for (var i = 1; i < operands.Length; i++)
            {
                var next = operands[i](frame);
                if (best.IsAbsent || next.IsAbsent)
                {
                    best =
                        kind != Operator.Least ? Value.NeedingBoth(best, next)
                        : !best.IsAbsent ? best
                        : !next.IsAbsent ? next
                        : Value.NeedingEither(best, next);
                }
                else if (kind == Operator.Max ? IsAbove(next, best) : IsAbove(best, next))
                {
                    (best, chosen) = (next, Numbers.Equal(next.Number, best.Number) ? chosen : i);
                }
            }

            frame.Branch(chosen);
            return best;
        };

    private static Compute FirstKnown(Compute[] operands) =>
        frame =>
        {
            var absence = Value.None;
            foreach (var operand in operands)
            {
                if (operand(frame) is var value && !value.IsAbsent)
                {
                    return value;
                }

                absence = Value.NeedingEither(absence, value);
            }

            return absence;
        };
}
