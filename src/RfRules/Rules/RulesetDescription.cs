using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Reports.Json;
using RfRules.Reports.Rules;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>A ruleset's packs and provisions.</summary>
public sealed class RulesetDescription : JobResult
{
    private readonly Ruleset ruleset;

    private RulesetDescription(Ruleset ruleset) => this.ruleset = ruleset;

    /// <summary>Its facts, formulas, tables, routes and rules.</summary>
    public IReadOnlyList<ProvisionInfo> Provisions =>
        [.. ruleset.Checked.Provisions.Select(provision => new ProvisionInfo(provision, []))];

    /// <summary>Always true.</summary>
    public override bool Succeeded => true;

    /// <summary>Describes a ruleset.</summary>
    public static RulesetDescription Of(Ruleset ruleset)
    {
        ArgumentNullException.ThrowIfNull(ruleset);
        return new(ruleset);
    }

    private protected override string AsText(Palette palette) =>
        new TextPage(palette).Notices(ruleset) + Catalogue.RulesetText(CatalogueEntry.Of(ruleset));

    private protected override JToken AsJson() => Catalogue.RulesetJson(CatalogueEntry.Of(ruleset)).WithOrigin(ruleset);
}
