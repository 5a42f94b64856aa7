using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Engine.Revising;

/// <summary>Finds what a comparison on one day leaves out, so that "nothing changes" is not taken for "nothing will".</summary>
internal static class LaterChanges
{
    private const int MostNamed = 4;

    public static List<string> Between(Ruleset before, Ruleset after)
    {
        var asOf = before.AsOf > after.AsOf ? before.AsOf : after.AsOf;
        var seen = Differences(before, after).Select(Key).ToHashSet();
        var notices = new List<string>();
        foreach (var day in Turns(before).Union(Turns(after)).Where(day => day > asOf).Order())
        {
            var fresh = Differences(On(before, day), On(after, day)).FindAll(change => seen.Add(Key(change)));
            if (fresh.Count > 0)
            {
                notices.Add(
                    $"A change to {Prose.Some(fresh.ConvertAll(change => change.Name), MostNamed)} takes effect on {day.Iso()}, "
                        + $"after {asOf.Iso()}, the date asked for. To see it, add --as-of {day.Iso()}."
                );
            }
        }

        return [.. notices, .. Unpicked(before, after)];
    }

    private static string Key(Change change) => $"{change.Kind} {change.Name} {string.Join(' ', change.Parts)}";

    private static List<Change> Differences(Ruleset? before, Ruleset? after) =>
        before is null || after is null
            ? []
            : RuleDiff.Between(before.Checked, after.Checked).FindAll(change => change.Provision is not null);

    private static IEnumerable<RulesetOutline> Candidates(Ruleset side)
    {
        var asked = side.Library.Outline(side.RequestedName);
        return asked
            .Editions.Concat(asked.Successors)
            .Select(edition => side.Library.Outline(edition.Ruleset.Text))
            .Append(asked);
    }

    // The days on which another edition is picked, or a pack joins or leaves one.
    private static IEnumerable<DateOnly> Turns(Ruleset side)
    {
        var asked = side.Library.Outline(side.RequestedName);
        var edges = asked.Editions.Concat(asked.Successors).SelectMany(edition => new[] { edition.From, edition.Before });
        return edges
            .OfType<DateOnly>()
            .Concat(Candidates(side).SelectMany(ruleset => ruleset.Periods).Select(period => period.From));
    }

    // Null where no one edition is in force.
    private static Ruleset? On(Ruleset side, DateOnly day)
    {
        try
        {
            return side.Library.Select(side.RequestedName, day);
        }
        catch (RfRulesException)
        {
            return null;
        }
    }

    // A new ruleset that builds on the compared one, but that no date ever leads to.
    private static IEnumerable<string> Unpicked(Ruleset before, Ruleset after)
    {
        var added = after.Library.Book.Rulesets.Values.Where(ruleset => !before.Library.Book.Rulesets.ContainsKey(ruleset.Name));
        foreach (var ruleset in added.Except(Candidates(after)).Where(ruleset => after.Outline.Named.All(ruleset.Packs.Contains)))
        {
            var from = ruleset.Effective is { } day && day > after.AsOf ? $", in force from {day.Iso()}," : "";
            yield return $"The new ruleset {ruleset.Name}{from} is no edition of {after.RequestedName}, and was not compared. "
                + $"To see it, give --from {before.RequestedName} --to {ruleset.Name}.";
        }
    }
}
