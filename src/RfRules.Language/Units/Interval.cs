namespace RfRules.Language.Units;

/// <summary>A stretch of numbers. A value equal to an end, within the tolerance, is inside only if that end is closed.</summary>
internal sealed record Interval(double Low, bool LowClosed, double High, bool HighClosed)
{
    public bool IsEmpty => Numbers.Equal(Low, High) ? !(LowClosed && HighClosed) : Numbers.Compare(Low, High) > 0;

    public bool Contains(double value) => Side(value) == 0;

    /// <summary>-1 below the interval, 0 inside, 1 above.</summary>
    /// <param name="lean">1 for a value that lies just above this number, and -1 for one just below it.</param>
    public int Side(double value, int lean = 0)
    {
        var fromLow = Numbers.Compare(value, Low, lean);
        if (fromLow < 0 || (fromLow == 0 && !LowClosed))
        {
            return -1;
        }

        var fromHigh = Numbers.Compare(value, High, lean);
        return fromHigh > 0 || (fromHigh == 0 && !HighClosed) ? 1 : 0;
    }

    /// <summary>"at least 0 cm", "over 0 % and at most 100 %".</summary>
    public string Describe(Unit unit) =>
        string.Join(
            " and ",
            new[]
            {
                double.IsFinite(Low) ? $"{(LowClosed ? "at least" : "over")} {(Low == 0 ? "zero" : unit.Show(Low))}" : null,
                double.IsFinite(High) ? $"{(HighClosed ? "at most" : "under")} {unit.Show(High)}" : null,
            }.OfType<string>()
        );
}
