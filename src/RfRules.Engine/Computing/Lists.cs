using RfRules.Engine.Facts;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Compiles the operations on a list: those done to each item, and those that make one number of it.</summary>
internal static class Lists
{
    public static bool IsOnList(BoundOperation operation) =>
        operation.Operands[0].Type.Kind == TypeKind.List && operation.Operator != Operator.FirstKnown;

    private static double RootSumOfSquares(IEnumerable<double> numbers) => Math.Sqrt(numbers.Sum(number => number * number));

    public static Compute Compile(BoundOperation at, Compute[] operands) =>
        at.Operator switch
        {
            Operator.Rss => Combined(at, operands[0], RootSumOfSquares),
            Operator.Total => Combined(at, operands[0], Enumerable.Sum),
            Operator.Size => Combined(at, operands[0], items => items.Length),
            Operator.Min => Combined(at, operands[0], Enumerable.Min),
            Operator.Max => Combined(at, operands[0], Enumerable.Max),
            Operator.Sqrt => ForEach(at, operands[0], (in _) => new(0.5), Math.Pow),
            Operator.Power => ForEach(at, operands[0], operands[1], Math.Pow),
            Operator.Multiply => ForEach(at, operands[0], operands[1], (item, factor) => item * factor),
            Operator.Divide => ForEach(at, operands[0], operands[1], (item, divisor) => item / divisor),

            // The checker has refused any other, so this ruleset is never run.
            _ => (in _) => Value.None,
        };

    public static Compute Distance(BoundOperation at, Compute from, Compute to) =>
        (in env) =>
        {
            var start = from(env);
            var end = to(env);
            if (start.Numbers is not { } first || end.Numbers is not { } second)
            {
                return Value.NeedingBoth(start, end);
            }

            return Arithmetic.Finite(RootSumOfSquares(first.Zip(second, (a, b) => b - a)), at, env);
        };

    private static Compute Combined(BoundOperation at, Compute list, Func<double[], double> combine) =>
        (in env) =>
        {
            var value = list(env);
            return value.Numbers is { } items ? Arithmetic.Finite(combine(items), at, env) : value;
        };

    private static Compute ForEach(BoundOperation at, Compute list, Compute number, Func<double, double, double> apply) =>
        (in env) =>
        {
            var left = list(env);
            var right = number(env);
            if (left.Numbers is not { } items || right.IsAbsent)
            {
                return Value.NeedingBoth(left, right);
            }

            var results = new double[items.Length];
            for (var i = 0; i < items.Length; i++)
            {
                results[i] = Arithmetic.Finite(apply(items[i], right.Number), at, env).Number;
            }

            return new(results);
        };
}
