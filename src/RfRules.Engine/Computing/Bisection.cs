namespace RfRules.Engine.Computing;

/// <summary>Finds the edges between the branches of a formula, by halving.</summary>
internal static class Bisection
{
    /// <summary>Adds <paramref name="next"/> to the samples, after those that close in on each edge between it and the last one.</summary>
    /// <param name="between">A sample between two, or null if they took the same branches or lie close enough together.</param>
    public static void Reach<T>(List<T> samples, T next, Func<T, T, T?> between)
        where T : struct
    {
        while (samples.Count > 0 && between(samples[^1], next) is { } middle)
        {
            Reach(samples, middle, between);
        }

        samples.Add(next);
    }
}
