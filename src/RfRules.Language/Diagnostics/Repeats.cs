namespace RfRules.Language.Diagnostics;

internal static class Repeats
{
    /// <summary>Each item whose key an earlier item has, with the first that has it.</summary>
    public static IEnumerable<(T First, T Again)> Among<T, TKey>(IEnumerable<T> items, Func<T, TKey> key)
    {
        foreach (var same in items.GroupBy(key))
        {
            foreach (var again in same.Skip(1))
            {
                yield return (same.First(), again);
            }
        }
    }
}
