using Newtonsoft.Json.Linq;
using RfRules.Engine.Inference;

namespace RfRules.Tests.Engine;

/// <summary>Formulas that are simplified for the facts that a device states decide just as the whole ones do.</summary>
public class SimplifierTests
{
    private static readonly (string Key, JToken Value)[] RareFacts =
    [
        ("eirp", "30 mW"),
        ("erpLimit", "20 mW"),
        ("band", "LTE 13"),
        ("chainGains", new JArray("2 dBi", "3 dBi")),
        ("diameter", "0.3 m"),
        ("efficiency", "20 %"),
        ("farField", true),
        ("groundReflection", true),
        ("shortAntenna", true),
        ("implant", true),
        ("measuredSar", "1.2 W/kg"),
        ("wholeBodySar", "0.05 W/kg"),
        ("powerDensity", "4 W/m2"),
        ("electricField", "25 V/m"),
        ("magneticField", "0.1 A/m"),
    ];

    [Theory]
    [InlineData("fcc-d04")]
    [InlineData("fcc-d01")]
    [InlineData("ised-6")]
    [InlineData("eu")]
    [InlineData("icnirp-2020")]
    public void Every_finding_and_remark_is_the_same(string name)
    {
        var ruleset = RuleLibrary.BuiltIn.Select(name, Today);
        var random = new RandomDevices(21);
        for (var i = 0; i < 40; i++)
        {
            var json = random.Device(most: 3);
            foreach (var source in json["sources"].Where(_ => random.Pick(true, false)))
            {
                var (key, value) = random.Pick(RareFacts);
                source[key] = value.DeepClone();
            }

            var device = Read(json.ToString());
            var simplified = ruleset.Compiled.PlainFor(RfRules.Engine.Facts.StatedFacts.Of(device));

            Assert.Equal(Findings(ruleset, device, ruleset.Compiled.Plain), Findings(ruleset, device, simplified));
        }
    }

    [Fact]
    public void A_constant_that_has_no_result_still_names_its_source()
    {
        using var scratch = new Scratch();
        var rules = scratch.Write(
            "odd.rules",
            "pack odd\n  use fcc.mpe-only\nrule odd\n  for each source, step 0.1\n  when 1 / (count - 1) > 1\n  conclude fail\n"
        );
        var device = One("'frequency': '2 GHz', 'eirp': '1 mW', 'separation': '1 m'");

        var batch = Pipe(device, "batch", "-", "--with", rules, "--ruleset", "fcc-mpe", "--format", "csv");

        Assert.Matches(",invalid,.*'A'", batch.Out);
    }

    private static List<string> Findings(Ruleset ruleset, Device device, Procedure procedure)
    {
        var opened = ruleset.Decider.Open(device, Detail.Remarks, new(), procedure, unchanged: null);
        var decision = ruleset.Decider.Decide(opened).DecisionOrThrow();
        var routes = decision.Judged.SelectMany(source => source.Routes);
        return
        [
            .. decision.Conclusions.Select(found => $"{found.Rule.Name} {found.Verdict} {string.Concat(found.Missing)}"),
            .. routes.Select(route => $"{route.Status} {route.Value:R} {route.Limit:R} {route.Frequency:R} {route.CannotClear}"),
            .. decision.GroupFindings.Select(group => $"{group.Name} {group.Ratio:R}"),
            .. decision.Remarks.Select(remark => remark.ToString()),
            .. opened.Run.Consulted.Select(citation => citation.Naming),
        ];
    }
}
