using System.Text.RegularExpressions;
using RfRules.Workbench.Api;

namespace RfRules.Workbench.Views;

/// <summary>Every provision of a ruleset, with its text and its sources.</summary>
internal static partial class ProvisionView
{
    public static Reply Answer(ApiCall call)
    {
        var ruleset = call.Edition(call.Library, call.Value(Parameter.Ruleset) ?? ApiCall.DefaultRuleset);
        var packs =
            RuleLibrary.BuiltIn.Files.ToDictionary(file => file.Name, file => PackLine().Match(file.Text).Groups[1].Value);
        var provisions = RulesetDescription.Of(ruleset).Provisions.Select(provision => Describe(provision, packs));
        return Reply.Json(new { Edition = ruleset.Name, ruleset.Title, Provisions = provisions });
    }

    private static object Describe(ProvisionInfo provision, Dictionary<string, string> packs) =>
        new
        {
            provision.Name,
            provision.Title,
            provision.Keyword,
            provision.Text,
            provision.Citations,
            Place = PlaceView.Of(provision.Place),
            BuiltInPack = packs.GetValueOrDefault(provision.Place.File),
        };

    [GeneratedRegex(@"^pack +(\S+)", RegexOptions.Multiline)]
    private static partial Regex PackLine();
}
