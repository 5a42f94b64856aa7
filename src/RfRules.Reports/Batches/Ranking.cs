namespace RfRules.Reports.Batches;

internal static class Ranking
{
    /// <summary>Keeps a list of the <paramref name="most"/> highest scores, highest first; of equals, the earlier stays ahead.</summary>
    public static void InsertRanked<T>(this List<T> top, T item, Func<T, double> score, int most)
    {
        var own = score(item);
        var place = top.FindLastIndex(other => score(other) >= own) + 1;
        if (place < most)
        {
            top.Insert(place, item);
            top.RemoveRange(Math.Min(most, top.Count), Math.Max(0, top.Count - most));
        }
    }
}
