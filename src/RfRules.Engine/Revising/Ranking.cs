namespace RfRules.Engine.Revising;

/// <summary>
/// Keeps the <paramref name="most"/> items with the highest scores, highest first; of equals, the earlier stays ahead.
/// </summary>
internal sealed class Ranking<T>(int most)
{
    private readonly List<T> items = [];
    private readonly List<double> scores = [];

    public IReadOnlyList<T> Items => items;

    public void Add(T item, double score)
    {
        var place = scores.FindLastIndex(other => other >= score) + 1;
        items.Insert(place, item);
        scores.Insert(place, score);
        if (items.Count > most)
        {
            items.RemoveAt(most);
            scores.RemoveAt(most);
        }
    }
}
