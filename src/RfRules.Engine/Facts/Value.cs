namespace RfRules.Engine.Facts;

/// <summary>What a formula gives: a number in base units, a condition as 1 or 0, a text, several numbers, or an absence.</summary>
internal readonly struct Value
{
    private readonly object? other;

    public Value(double number) => Number = number;

    public Value(string text) => other = text;

    public Value(double[] numbers) => other = numbers;

    public Value(Absence absence) => other = absence;

    private Value(double number, Edge edge)
    {
        Number = number;
        other = edge;
    }

    public static Value None => new(Absence.None);

    public double Number { get; }

    /// <summary>
    /// 1 for the open low end of a band, which lies just above its number; -1 for an open high end; otherwise 0.
    /// It settles a comparison with that very number, and changes no arithmetic.
    /// </summary>
    public int Lean => other is Edge edge ? edge.Lean : 0;

    public string? Text => other as string;

    public double[]? Numbers => other as double[];

    public Absence? Absence => other as Absence;

    public bool IsAbsent => other is Absence;

    /// <summary>It would have a value, but for a missing fact.</summary>
    public bool IsUnknown => other is Absence { Missing.Count: > 0 };

    public bool IsTrue => other is null && Number != 0;

    public bool IsFalse => other is null && Number == 0;

    /// <summary>It is true, or might be with a fact that is missing.</summary>
    public bool MayBeTrue => IsTrue || IsUnknown;

    public static Value Of(bool condition) => new(condition ? 1 : 0);

    public static Value Leaning(double number, int lean) =>
        lean switch
        {
            0 => new(number),
            > 0 => new(number, Edge.Above),
            _ => new(number, Edge.Below),
        };

    /// <summary>-1, 0 or 1, for two numbers. Of two texts, it only tells whether they are the same.</summary>
    public static int Compare(Value a, Value b)
    {
        if (a.Text is { } text)
        {
            return text == b.Text ? 0 : 1;
        }

        return Language.Units.Numbers.Compare(a.Number, b.Number, tie: Math.Sign(a.Lean - b.Lean));
    }

    /// <summary>It is a condition with this very value, and not an absence.</summary>
    public bool Is(bool condition) => !IsAbsent && IsTrue == condition;

    /// <summary>Both are absent, or they have the same text or the same number.</summary>
    public bool IsSameAs(Value value) =>
        IsAbsent == value.IsAbsent && Text == value.Text && Language.Units.Numbers.Equal(Number, value.Number);

    /// <summary>The absence of a result that needs both: if either does not exist, no further fact would help.</summary>
    public static Value NeedingBoth(Value a, Value b)
    {
        if (a.Absence is not { } first)
        {
            return b;
        }

        if (b.Absence is not { } second || !a.IsUnknown)
        {
            return a;
        }

        return b.IsUnknown ? new(first.Union(second)) : b;
    }

    /// <summary>The absence of a result that either would give: it is unknown if either is.</summary>
    public static Value NeedingEither(Value a, Value b)
    {
        if (a.Absence is not { Missing.Count: > 0 } first)
        {
            return b.IsAbsent ? b : a;
        }

        return b.Absence is { Missing.Count: > 0 } second ? new(first.Union(second)) : a;
    }

    private sealed record Edge(int Lean)
    {
        public static readonly Edge Above = new(1);
        public static readonly Edge Below = new(-1);
    }
}

/// <summary>Why there is no value: facts are <see cref="Missing"/>, or else none exists, as outside a table.</summary>
internal sealed class Absence(IReadOnlyList<string> missing, string? reason = null)
{
    public static readonly Absence None = new([]);

    public IReadOnlyList<string> Missing => missing;

    /// <summary>Worded only while tracing.</summary>
    public string? Reason => reason;

    public Absence Union(Absence other) => other == this ? this : new([.. missing.Union(other.Missing)]);
}
