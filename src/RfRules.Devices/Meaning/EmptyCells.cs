using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Questions;

namespace RfRules.Devices.Meaning;

/// <summary>Fills a row's empty cells from the row above: a frequency as a rule, and other facts only as a question.</summary>
internal sealed class EmptyCells(RowSource source, RowSource? previous, ReadingContext context)
{
    public void Fill()
    {
        if (previous is null)
        {
            return;
        }

        // A row that names a band has that band's frequency.
        var hasOwnBand =
            source.BandText != previous.BandText
            || context.Catalog.Find(Keys.Band)?.Listed?.Find(source.Draft.Find(Keys.Band)?.Text ?? "") is not null;
        if (Above(Keys.Frequency) is { } frequency && !hasOwnBand)
        {
            var isAnotherKind = source.Technology is not null && source.Technology != previous.Technology;
            Carry(Keys.Frequency, frequency, !isAnotherKind || IsAsAbove(frequency, isLikely: true));
        }

        var hasPower = source.Draft.Find(Keys.Power) is not null;
        foreach (var key in (ReadOnlySpan<string>)[Keys.Tolerance, Keys.Gain, Keys.Separation])
        {
            if (Above(key) is { } above && (hasPower || key != Keys.Gain) && !(key == Keys.Tolerance && HasOwnTolerance()))
            {
                Carry(key, above, IsAsAbove(above, isLikely: false));
            }
        }
    }

    private void Carry(string key, Entry above, bool isTaken)
    {
        (source.Carried ??= [])[key] = above;
        if (isTaken)
        {
            source.Draft.Facts.Add(above);
        }
    }

    private bool HasOwnTolerance() => context.Peek(source.Draft.Find(Keys.Power))?.Companion is not null;

    private bool IsAsAbove(Entry above, bool isLikely)
    {
        var place = source.Plan.For(above.Key) is { } fact ? source.Row.PlaceOf(fact.Columns[0].Column) : source.Row.Place;
        return context.Questions.IsAsAbove(above, place, isLikely);
    }

    /// <summary>The nearest value above, if this row's cell for the fact is empty, and not marked as not stated.</summary>
    private Entry? Above(string key)
    {
        if (
            source.Plan.For(key) is not { } fact
            || source.Draft.Find(key) is not null
            || !fact.Columns.All(column => column.Column.In(source.Row.Row).IsEmpty)
        )
        {
            return null;
        }

        var stated = fact.Columns.Where(column => column.Antenna is null || column.Antenna == source.Antenna);
        var inItsCell = previous is null
            ? null
            : stated.FirstOrDefault(column => column.IsStatedIn(previous.Row))?.EntryIn(previous.Row);
        return previous?.Carried?.GetValueOrDefault(key) ?? (inItsCell is null ? null : previous?.Draft.Find(key) ?? inItsCell);
    }
}
