using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>Fits added editions in among a ruleset's own.</summary>
internal static class EditionDates
{
    /// <summary>An added edition takes the days that it covers from the ruleset's own, and from added ones that begin earlier.</summary>
    public static List<EditionClause> Merge(IEnumerable<EditionClause> own, IEnumerable<EditionClause> added)
    {
        var editions = own.ToList();

        // Two that begin on one day are both kept, so that the overlap is reported and neither wins in silence.
        foreach (var sameDay in added.GroupBy(edition => edition.From).OrderBy(group => group.Key))
        {
            foreach (var edition in sameDay)
            {
                editions = [.. editions.SelectMany(earlier => Without(earlier, edition))];
            }

            editions.AddRange(sameDay.DistinctBy(edition => (edition.Ruleset.Text, edition.Before)));
        }

        return [.. editions.OrderBy(edition => edition.From)];
    }

    private static IEnumerable<EditionClause> Without(EditionClause edition, EditionClause taken)
    {
        if (taken.From is { } start && !(edition.From >= start))
        {
            yield return edition.Before < start ? edition : edition with { Before = start };
        }

        if (taken.Before is { } end && !(edition.Before <= end))
        {
            yield return edition.From > end ? edition : edition with { From = end };
        }
    }
}
