namespace RfRules.Engine.Results;

internal static class Margin
{
    /// <summary>How far a ratio is under 1; negative if it is over. A ratio of 1 gives zero, and never minus zero.</summary>
    public static double? Decibels(double? ratio) => ratio is { } number ? 0 - (10 * Math.Log10(number)) : null;
}
