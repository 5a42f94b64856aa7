using RfRules.Language.Checking;

namespace RfRules.Engine.Revising;

/// <summary>A ruleset, with its provisions that state or cite a regulation: routes first, and inference rules last.</summary>
/// <param name="Provisions">Empty for a ruleset that only picks among editions.</param>
internal sealed record CatalogueEntry(RulesetOutline Outline, IReadOnlyList<Provision> Provisions)
{
    public bool PicksAnEdition => Outline.Editions.Count > 0;

    public static List<CatalogueEntry> AllIn(RuleLibrary library) =>
        [.. library.Book.Rulesets.Values.Select(outline => Of(library, outline))];

    public static CatalogueEntry Of(Ruleset ruleset) => new(ruleset.Outline, Listed(ruleset.Checked));

    private static CatalogueEntry Of(RuleLibrary library, RulesetOutline outline) =>
        new(outline, outline.Editions.Count > 0 ? [] : Listed(library.Compile(outline.Forms.Last()).Checked));

    private static List<Provision> Listed(CheckedRuleset ruleset)
    {
        var listed = ruleset.Provisions.Where(provision => Linter.StatesRegulation(provision) || provision.Citations.Count > 0);
        return [.. listed.OrderBy(PlaceInList)];
    }

    private static int PlaceInList(Provision provision) =>
        provision switch
        {
            Route => 0,
            InferenceRule => 2,
            _ => 1,
        };
}
