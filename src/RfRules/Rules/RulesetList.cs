using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Reports.Json;
using RfRules.Reports.Rules;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>A library's rulesets, with their dates and the evidence for their provisions.</summary>
public sealed class RulesetList : JobResult
{
    private readonly RuleLibrary library;

    private RulesetList(RuleLibrary library) => this.library = library;

    /// <summary>The rulesets.</summary>
    public IReadOnlyList<RulesetInfo> Rulesets => library.Rulesets;

    /// <summary>Always true.</summary>
    public override bool Succeeded => true;

    /// <summary>Lists a library's rulesets.</summary>
    public static RulesetList Of(RuleLibrary library)
    {
        ArgumentNullException.ThrowIfNull(library);
        return new(library);
    }

    private protected override string AsText(Palette palette) =>
        new TextPage(palette).Origin(library.Origin.Notice()) + Catalogue.ListText(CatalogueEntry.AllIn(library));

    private protected override JToken AsJson() =>
        Catalogue.ListJson(CatalogueEntry.AllIn(library)).With("rules", DecisionJson.Origin(library, null));
}
