using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>A ruleset that a file on top declares again, to add editions or packs to it.</summary>
internal sealed record Addition(RulesetOutline Ruleset, DeclarationSyntax Syntax, IReadOnlyList<Pack> Packs);

/// <summary>Works the files that are laid on top into the rulesets beneath them. No such pack is left without effect.</summary>
internal sealed class Overlay(IReadOnlyDictionary<string, RulesetOutline> rulesets, List<Diagnostic> diagnostics)
{
    private readonly Dictionary<RulesetOutline, List<Pack>> joining = [];

    /// <param name="packs">All of them; or none where a link is broken, and so it is not known which pack is in no ruleset.</param>
    public void Apply(IReadOnlyList<Addition> additions, IReadOnlyList<Pack> packs)
    {
        foreach (var same in additions.GroupBy(addition => addition.Ruleset))
        {
            AddEditions(same.Key, [.. same.SelectMany(addition => addition.Syntax.All<EditionClause>()).Select(Dated)]);
        }

        var held = rulesets.Values.SelectMany(ruleset => ruleset.Packs).ToHashSet();
        var named = additions.SelectMany(addition => addition.Packs).SelectMany(pack => pack.Closure).ToHashSet();
        foreach (var addition in additions)
        {
            AddPacks(addition, held);
        }

        var loose = packs.Where(pack => pack.IsLaidOver && !held.Contains(pack) && !named.Contains(pack)).ToList();
        foreach (var pack in loose)
        {
            JoinThoseItBuildsOn(pack, rulesets.Values.Where(ruleset => ruleset.Editions.Count == 0), held);
        }

        foreach (var (ruleset, joined) in joining)
        {
            ruleset.Periods = PeriodsOf(ruleset, joined);
        }
    }

    private static void AddEditions(RulesetOutline ruleset, List<EditionClause> added)
    {
        if (ruleset.Editions.Count > 0)
        {
            ruleset.Editions = EditionDates.Merge(ruleset.Editions, added);
        }
        else
        {
            ruleset.Successors = EditionDates.Merge([], added);
        }
    }

    private static List<Period> PeriodsOf(RulesetOutline ruleset, List<Pack> packs)
    {
        var starts = packs.Select(pack => StartOf(pack) ?? DateOnly.MinValue);
        var ends = packs.Select(pack => pack.Until).OfType<DateOnly>().Where(day => day < DateOnly.MaxValue);
        var periods = new List<Period>();
        foreach (var day in starts.Concat(ends.Select(last => last.AddDays(1))).Distinct().Order())
        {
            var inForce = packs.FindAll(pack => pack.IsInForceOn(day) && !(day < StartOf(pack)));
            periods.Add(new(day, inForce.Count == 0 ? ruleset : new(ruleset.Syntax, ruleset.Named, inForce)));
        }

        return periods;
    }

    private static DateOnly? StartOf(Pack pack) => pack.Closure.Where(used => used.IsLaidOver).Max(used => used.Effective);

    // An edition with no dates begins when its packs take effect, so that it changes no earlier day.
    private EditionClause Dated(EditionClause edition) =>
        edition is { From: null, Before: null }
            ? edition with
            {
                From = rulesets.GetValueOrDefault(edition.Ruleset.Text)?.Effective,
            }
            : edition;

    private void AddPacks(Addition addition, HashSet<Pack> held)
    {
        var editions = addition.Ruleset.Editions.Select(edition => rulesets.GetValueOrDefault(edition.Ruleset.Text));
        foreach (var pack in addition.Packs)
        {
            if (addition.Ruleset.Editions.Count == 0)
            {
                Join(pack, addition.Ruleset);
            }
            else
            {
                JoinThoseItBuildsOn(pack, editions.OfType<RulesetOutline>(), held);
            }
        }
    }

    private void JoinThoseItBuildsOn(Pack pack, IEnumerable<RulesetOutline> candidates, HashSet<Pack> held)
    {
        var foundation = pack.Closure.Where(held.Contains).ToList();
        var fitting = candidates.Where(ruleset => foundation.TrueForAll(ruleset.Packs.Contains)).ToList();
        fitting.ForEach(ruleset => Join(pack, ruleset));
        if (fitting.Count == 0)
        {
            var problem = $"no ruleset holds all the packs that '{pack.Name}' uses, so it would change no verdict";
            var cure = "use the packs of one ruleset, or declare a ruleset for it";
            diagnostics.Add(RuleErrors.Misplaced(pack.Header.Name.Span, problem, cure));
        }
    }

    private void Join(Pack pack, RulesetOutline ruleset)
    {
        joining.TryAdd(ruleset, []);
        if (!ruleset.Packs.Contains(pack) && !joining[ruleset].Contains(pack))
        {
            joining[ruleset].Add(pack);
        }
    }
}
