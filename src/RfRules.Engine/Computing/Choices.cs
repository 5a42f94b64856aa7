using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>Compiles what compares or chooses. Each comparison marks the probe's path, so that a search can find its edge.</summary>
internal static class Choices
{
    public static Compute If(Compute condition, Compute yes, Compute no) =>
        (in env) =>
        {
            var holds = condition(env);
            if (holds.IsAbsent)
            {
                return holds;
            }

            return holds.IsTrue ? yes(env) : no(env);
        };

    /// <param name="decidedBy">The value of either side that settles the whole: false for <c>and</c>, true for <c>or</c>.</param>
    public static Compute Logical(Compute left, Compute right, bool decidedBy) =>
        (in env) =>
        {
            var a = left(env);
            return a.Is(decidedBy) ? a : Join(a, right(env), decidedBy);
        };

    /// <summary>
    /// Joins two conditions, of which the first did not decide. What does not exist is not true, but neither is its negation.
    /// </summary>
    public static Value Join(Value a, Value b, bool decidedBy)
    {
        if (b.Is(decidedBy))
        {
            return b;
        }

        return decidedBy ? Value.NeedingEither(a, b) : Value.NeedingBoth(a, b);
    }

    public static Compute Comparison(Operator relation, Compute left, Compute right) =>
        (in env) =>
        {
            var a = left(env);
            var b = right(env);
            if (a.IsAbsent || b.IsAbsent)
            {
                return Value.NeedingBoth(a, b);
            }

            var order = Value.Compare(a, b);
            env.Probe.Branch(order);
            return Value.Of(Holds(relation, order));
        };

    public static Compute Within(Compute operand, Interval interval) =>
        (in env) =>
        {
            var value = operand(env);
            if (value.IsAbsent)
            {
                return value;
            }

            var side = interval.Side(value.Number, value.Lean);
            env.Probe.Branch(side);
            return Value.Of(side == 0);
        };

    /// <summary><c>min</c> and <c>max</c>, which need every operand.</summary>
    public static Compute Extreme(Compute[] operands, bool takesGreatest) =>
        (in env) =>
        {
            var best = operands[0](env);
            var chosen = 0;
            for (var i = 1; i < operands.Length; i++)
            {
                var next = operands[i](env);
                if (best.IsAbsent || next.IsAbsent)
                {
                    best = Value.NeedingBoth(best, next);
                }
                else if (takesGreatest ? IsAbove(next, best) : IsAbove(best, next))
                {
                    chosen = Numbers.Equal(next.Number, best.Number) ? chosen : i;
                    best = next;
                }
            }

            env.Probe.Branch(chosen);
            return best;
        };

    /// <summary>The lowest of the operands that have a value.</summary>
    public static Compute Least(Compute[] operands) =>
        (in env) =>
        {
            var best = operands[0](env);
            var chosen = 0;
            for (var i = 1; i < operands.Length; i++)
            {
                var next = operands[i](env);
                if (best.IsAbsent)
                {
                    best = next.IsAbsent ? Value.NeedingEither(best, next) : next;
                }
                else if (!next.IsAbsent && IsAbove(best, next))
                {
                    chosen = Numbers.Equal(next.Number, best.Number) ? chosen : i;
                    best = next;
                }
            }

            env.Probe.Branch(chosen);
            return best;
        };

    public static Compute FirstKnown(Compute[] operands) =>
        (in env) =>
        {
            var absence = Value.None;
            foreach (var operand in operands)
            {
                var value = operand(env);
                if (!value.IsAbsent)
                {
                    return value;
                }

                absence = Value.NeedingEither(absence, value);
            }

            return absence;
        };

    private static bool IsAbove(Value a, Value b) => a.Number > b.Number || (a.Number == b.Number && a.Lean > b.Lean);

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
}
