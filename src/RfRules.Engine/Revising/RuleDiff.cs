using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;

namespace RfRules.Engine.Revising;

/// <summary>Compares rules by meaning. Layout, comments, examples and the order of rows make no difference.</summary>
internal static class RuleDiff
{
    public static List<Change> Between(CheckedRuleset before, CheckedRuleset after)
    {
        var old = before.Provisions.ToDictionary(Key);
        var current = after.Provisions.Select(Key).ToHashSet();
        var changes = new List<Change>();
        foreach (var provision in after.Provisions)
        {
            if (old.TryGetValue(Key(provision), out var earlier))
            {
                var parts = Compare(earlier.Syntax, provision.Syntax);
                changes.Add(new(ChangeKind.Changed, What(provision), provision.Name, earlier, provision, parts));
            }
            else
            {
                changes.Add(new(ChangeKind.Added, What(provision), provision.Name, null, provision, []));
            }
        }

        foreach (var gone in before.Provisions.Where(provision => !current.Contains(Key(provision))))
        {
            changes.Add(new(ChangeKind.Removed, What(gone), gone.Name, gone, null, []));
        }

        changes.Add(Dates(before.Outline, after.Outline));
        return [.. changes.Where(Differs).OrderBy(change => change.Kind)];
    }

    /// <summary>Every ruleset against its namesake; a change that several share is listed once.</summary>
    public static List<Change> Between(RuleLibrary before, RuleLibrary after)
    {
        var names = before.Book.Rulesets.Keys.Union(after.Book.Rulesets.Keys);
        var shared = names
            .SelectMany(name => InRuleset(before, after, name))
            .GroupBy(change => (change.Kind, change.Name, change.Before?.Syntax.Span, change.After?.Syntax.Span));
        var merged = shared.Select(same => same.First() with { Rulesets = [.. same.SelectMany(change => change.Rulesets)] });
        return [.. merged.OrderBy(change => change.Kind)];
    }

    public static bool MeanTheSame(DeclarationSyntax one, DeclarationSyntax other) =>
        Compare(one, other).TrueForAll(part => Parts.IsOnlyWording(part.Part));

    private static List<PartChange> Compare(DeclarationSyntax before, DeclarationSyntax after) =>
        before.Span.Text == after.Span.Text && before.Amends is null ? [] : Compare(Parts.Of(before), Parts.Of(after));

    private static IEnumerable<Change> InRuleset(RuleLibrary before, RuleLibrary after, string name)
    {
        var old = before.Book.Rulesets.GetValueOrDefault(name);
        var current = after.Book.Rulesets.GetValueOrDefault(name);
        if (old is null || current is null)
        {
            var whole = new Change(old is null ? ChangeKind.Added : ChangeKind.Removed, "ruleset", name, null, null, []);
            return current is null ? [whole] : [whole, .. AgainstItsBasis(before, after, current)];
        }

        if (old.Editions.Count > 0 || current.Editions.Count > 0)
        {
            var dates = Dates(old, current);
            return Differs(dates) ? [dates] : [];
        }

        // With packs laid over it, it is compared as it stands once the last of them has taken effect.
        var changes = Between(before.Compile(old.Forms.Last()).Checked, after.Compile(current.Forms.Last()).Checked);
        return changes.Select(change => change with { Rulesets = [name] });
    }

    // A new edition is shown by what it changes in the earlier ruleset that it builds on.
    private static IEnumerable<Change> AgainstItsBasis(RuleLibrary before, RuleLibrary after, RulesetOutline added)
    {
        var packs = added.Packs.Select(pack => pack.Name).ToHashSet();
        var concrete = before.Book.Rulesets.Values.Where(ruleset => ruleset.Editions.Count == 0);
        var bases = concrete.Where(ruleset => ruleset.Packs.All(pack => packs.Contains(pack.Name)));
        if (bases.MaxBy(ruleset => ruleset.Packs.Count) is not { } basis)
        {
            return [];
        }

        var changes = Between(before.Compile(basis).Checked, after.Compile(added).Checked);
        return changes.Where(change => change.Provision is not null).Select(change => change with { Rulesets = [added.Name] });
    }

    private static (string Family, string Name) Key(Provision provision) =>
        (RulesetScope.Family(provision.Syntax), provision.Name);

    private static string What(Provision provision) => provision.Syntax.Kind.Word();

    private static bool Differs(Change change) => change.Kind != ChangeKind.Changed || change.Parts.Count > 0;

    private static Change Dates(RulesetOutline before, RulesetOutline after) =>
        new(ChangeKind.Changed, "ruleset", after.Name, null, null, Compare(Parts.Of(before), Parts.Of(after)));

    // Several parts may share a name, as clauses that repeat do; those that differ are paired in order.
    private static List<PartChange> Compare(List<Part> before, List<Part> after)
    {
        var old = before.ToLookup(part => part.Name);
        var current = after.ToLookup(part => part.Name);
        var changes = new List<PartChange>();
        foreach (var name in before.Concat(after).Select(part => part.Name).Distinct())
        {
            var removed = Without(old[name], current[name]);
            var added = Without(current[name], old[name]);
            for (var i = 0; i < Math.Max(removed.Count, added.Count); i++)
            {
                changes.Add(new(name, removed.ElementAtOrDefault(i)?.Text, added.ElementAtOrDefault(i)?.Text));
            }
        }

        return changes;
    }

    private static List<Part> Without(IEnumerable<Part> parts, IEnumerable<Part> others) =>
        [.. parts.ExceptBy(others.Select(part => part.Meaning), part => part.Meaning)];
}
