using RfRules.Engine.Revising;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;

namespace RfRules.Engine.Loading;

/// <summary>How a ruleset differs from the built-in rules. A record keeps it, since those rules move on.</summary>
/// <param name="Provisions">The names of those that were changed, added or removed.</param>
/// <param name="Citations">The built-in citations that no longer vouch for their provisions, each by <see cref="KeyOf"/>.</param>
internal sealed record Departure(IReadOnlyList<string> Provisions, IReadOnlyList<string> Citations)
{
    public static Departure Find(CheckedRuleset ruleset)
    {
        var builtIn = RuleLibrary.BuiltIn;
        var changes = builtIn.Book.Rulesets.GetValueOrDefault(ruleset.Outline.Name) is { Editions.Count: 0 } namesake
            ? RuleDiff.Between(builtIn.Compile(namesake).Checked, ruleset).FindAll(change => change.AltersMeaning)
            : NotBuiltIn(ruleset);
        var altered = changes.Select(change => change.After).OfType<Provision>().ToHashSet();
        var names = changes.Where(change => change.Provision is not (null or Slip)).Select(change => change.Name);
        var doubted = ruleset.Provisions.Where(provision => altered.Contains(provision) || RestsOn(provision, altered));
        return new([.. names.Distinct()], [.. doubted.SelectMany(BorrowedCitations).Distinct()]);
    }

    /// <summary>Before the ruleset is first used.</summary>
    public void MarkCitationsOf(CheckedRuleset ruleset)
    {
        foreach (var provision in ruleset.Provisions)
        {
            foreach (var citation in provision.AllCitations.Where(citation => Citations.Contains(KeyOf(provision, citation))))
            {
                citation.MarkChanged();
            }
        }
    }

    private static string KeyOf(Provision provision, Citation citation) => $"{provision.Name}: {citation.Text}";

    private static IEnumerable<DeclarationSyntax> BuiltInDeclarations =>
        RuleLibrary.BuiltIn.Book.Files.SelectMany(file => file.Declarations);

    private static List<Change> NotBuiltIn(CheckedRuleset ruleset)
    {
        var namesakes = BuiltInDeclarations.ToLookup(syntax => syntax.Name.Text);
        var own = ruleset.Provisions.Where(provision =>
            !namesakes[provision.Name].Any(other => RuleDiff.MeanTheSame(other, provision.Syntax))
        );
        return [.. own.Select(provision => new Change(ChangeKind.Added, "", provision.Name, null, provision, []))];
    }

    // A route's citation is printed beside its limit, so it answers for the formulas that give that limit.
    private static bool RestsOn(Provision provision, HashSet<Provision> altered)
    {
        var read = new HashSet<Provision>();
        var waiting = new Stack<Provision>(provision is Route ? [provision] : []);
        while (waiting.TryPop(out var user))
        {
            foreach (var used in user.Uses.OfType<Definition>().Where(read.Add))
            {
                waiting.Push(used);
            }
        }

        return read.Overlaps(altered);
    }

    // A citation that the built-in rules do not have is the author's own claim, and stands.
    private static IEnumerable<string> BorrowedCitations(Provision provision)
    {
        var builtIn = BuiltInDeclarations.SelectMany(CitationsIn).ToHashSet();
        builtIn.UnionWith(provision.Syntax.Amends is { } original ? original.All<CiteClause>().Select(cite => cite.Text) : []);
        var borrowed = provision.AllCitations.Where(citation => builtIn.Contains(citation.Text));
        return borrowed.Select(citation => KeyOf(provision, citation));
    }

    private static IEnumerable<string> CitationsIn(DeclarationSyntax syntax)
    {
        var ofRows = syntax.All<RowClause>().Select(row => row.Cite).OfType<CiteClause>();
        return syntax.All<CiteClause>().Concat(ofRows).Select(cite => cite.Text);
    }
}
