using RfRules.Engine.Facts;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Compiles the operations on a list: those done to each item, and those that make one number of it.</summary>
internal static class Lists
{
    public static bool IsOnList(BoundOperation operation) =>
        operation.Operands[0].Type.Kind == TypeKind.List && operation.Operator != Operator.FirstKnown;

    public static double RootSumOfSquares(IEnumerable<double> numbers) => Math.Sqrt(numbers.Sum(number => number * number));

    public static Compute Compile(BoundOperation at, Compute[] operands) =>
        at.Operator switch
        {
            Operator.Rss => Combined(at, operands[0], RootSumOfSquares),
            Operator.Total => Combined(at, operands[0], Enumerable.Sum),
            Operator.Size => Combined(at, operands[0], items => items.Length),
            Operator.Min => Combined(at, operands[0], Enumerable.Min),
            Operator.Max => Combined(at, operands[0], Enumerable.Max),
            Operator.Sqrt => ForEach(at, operands[0], _ => new(0.5), Math.Pow),
            Operator.Power => ForEach(at, operands[0], operands[1], Math.Pow),
            Operator.Multiply => ForEach(at, operands[0], operands[1], (item, factor) => item * factor),
            Operator.Divide => ForEach(at, operands[0], operands[1], (item, divisor) => item / divisor),

            // The checker has refused any other, so this ruleset is never run.
            _ => _ => Value.None,
        };

    private static Compute Combined(BoundOperation at, Compute list, Func<double[], double> combine) =>
        frame =>
        {
            var value = list(frame);
            return value.Numbers is { } items ? Arithmetic.Finite(combine(items), at, frame) : value;
        };

    private static Compute ForEach(BoundOperation at, Compute list, Compute number, Func<double, double, double> apply) =>
        frame =>
        {
            var left = list(frame);
            var right = number(frame);
            if (left.Numbers is not { } items || right.IsAbsent)
            {
                return Value.NeedingBoth(left, right);
            }

            return new(Array.ConvertAll(items, item => Arithmetic.Finite(apply(item, right.Number), at, frame).Number));
        };
}
