using Newtonsoft.Json.Linq;
using RfRules.Language;

namespace RfRules.Tests.Library;

/// <summary>The typed results say what the JSON says, which other tests hold against the regulations.</summary>
public class ResultTests
{
    public static TheoryData<string> Examples => Repository.Names("examples", "*.json");

    [Theory]
    [MemberData(nameof(Examples))]
    public void A_decision_has_the_figures_of_its_JSON(string example)
    {
        var device = DeviceFile.Read($"examples/{example}", RuleLibrary.BuiltIn);
        var decision = RuleLibrary.BuiltIn.Select("fcc", Today).Evaluate(device);
        var json = Parse(Report.Json(decision));

        Assert.Equal((string)json["basis"], decision.Basis?.Word());
        Assert.Equal(json["warnings"].Values<string>(), decision.Warnings);
        Assert.Equal(json["assumptions"].Values<string>(), decision.Assumptions);
        Assert.Equal(json["unverified"].Values<string>("cite"), decision.UnverifiedProvisions.Select(cited => cited.Text));
        AssertPairs(json["sources"], decision.Sources, AssertSame);
        AssertPairs(json["groups"], decision.Groups, AssertSame);
    }

    [Fact]
    public void The_facts_and_rulesets_of_a_library_are_listed()
    {
        var facts = RuleLibrary.BuiltIn.DeclaredFacts.ToDictionary(fact => fact.Name);
        var fcc = RuleLibrary.BuiltIn.Select("fcc", Today);

        Assert.Equal((FactForm.Quantity, "dBi", null), (facts["gain"].Form, facts["gain"].Unit, facts["gain"].Default));
        Assert.Contains("dBd", facts["gain"].Units);
        Assert.Equal("100 %", facts["duty"].Default);
        Assert.Equal(["general", "occupational"], facts["population"].Choices);
        Assert.Contains("LTE 13", facts["band"].Choices);
        Assert.Equal((true, false), (facts["fccId"].IsOnDevice, facts["power"].IsOnDevice));
        Assert.Equal(("fcc", "fcc-d04"), (fcc.RequestedName, fcc.Name));
        Assert.Contains(fcc.Name, RuleLibrary.BuiltIn.Rulesets.Single(ruleset => ruleset.Name == "fcc").Editions);
    }

    private static void AssertPairs<T>(JToken json, IReadOnlyList<T> typed, Action<JToken, T> assertSame)
    {
        var items = json?.ToList() ?? [];
        Assert.Equal(items.Count, typed.Count);
        Assert.All(items.Zip(typed), pair => assertSame(pair.First, pair.Second));
    }

    private static void AssertSame(JToken json, SourceResult source)
    {
        Assert.Equal(
            ((string)json["name"], json.Verdict(), (string)json["route"]),
            (source.Name, source.Verdict.Word(), source.Route?.Name)
        );
        Assert.Equal(json["figures"].Values<double>("value"), source.Figures.Select(figure => figure.Value));
        AssertPairs(json["routes"], source.Routes, AssertSame);
        AssertPairs(json["parts"], source.Parts, AssertSame);
    }

    private static void AssertSame(JToken json, RouteResult route)
    {
        Assert.Equal(
            ((string)json["name"], (string)json["status"], (string)json["reason"]),
            (route.Name, route.Status.Word(), route.Reason)
        );
        Assert.Equal(
            ((double?)json["value"], (double?)json["limit"], (double?)json["ratio"]),
            (route.Value, route.Limit, route.Ratio)
        );
        Assert.Equal((double?)json["frequencyMHz"], route.FrequencyMHz);
        Assert.Equal(json["missing"]?.Values<string>() ?? [], route.MissingFacts);
    }

    private static void AssertSame(JToken json, GroupResult group)
    {
        Assert.Equal((json.Verdict(), (double?)json["ratio"]), (group.Verdict.Word(), group.Ratio));
        Assert.Equal(json["worst"].Values<string>(), group.Terms.Select(term => term.Source));
        Assert.Equal(json["terms"].Values<double>(), group.Terms.Select(term => term.Ratio));
    }
}
