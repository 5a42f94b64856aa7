using System.Text.RegularExpressions;
using Newtonsoft.Json.Linq;
using RfRules.Tests.Engine;

namespace RfRules.Tests.Reports;

public class ExplainTests
{
    private const string Near = "'gain': '0 dBi', 'separation': '5 mm'";

    private static readonly Dictionary<string, (string Ruleset, string Device)> Devices = new()
    {
        ["pass-by-one-mw"] = ("fcc-d04", One("'frequency': '2440 MHz', 'power': '-4 dBm', 'separation': '5 mm'")),
        ["pass-by-sar-based"] = (
            "fcc-d04",
            One($"'frequency': '2402-2480 MHz', 'power': '5±1 dBm', 'bodyRegion': 'extremity', {Near}")
        ),
        ["pass-by-mpe-based"] = ("fcc-d04", One("'frequency': '444 MHz', 'erp': '5 W', 'separation': '1 m'")),
        ["pass-by-mpe"] = (
            "fcc-mpe",
            One(
                "'frequency': '13.56 MHz', 'fieldStrength': ['44.8 dBuV/m', '43.6 dBuV/m'], 'measuredAt': '3 m', 'separation': '20 cm', 'count': 48"
            )
        ),
        ["pass-by-sar"] = (
            "fcc-d04",
            $"{{'frequency': '1900 MHz', 'power': '23 dBm', 'sar': '1 W/kg', {Near}, 'sources': [{{'name': 'A', 'sarPeak': '0, 0, 0 mm'}}, {{'name': 'B', 'sarPeak': '60, 80, 0 mm'}}]}}"
        ),
        ["pass-by-exclusion-a"] = ("fcc-d01", One($"'frequency': '2402-2480 MHz', 'power': '9.4999999 mW', {Near}")),
        ["pass-by-exclusion-c"] = ("fcc-d01", One($"'frequency': '13.56 MHz', 'power': '300 mW', {Near}")),
        ["pass-by-sar-exemption"] = (
            "ised-6",
            One("'frequency': '2402-2480 MHz', 'power': '5 mW', 'gain': '0 dBi', 'separation': '12 mm'")
        ),
        ["pass-by-eirp-exemption"] = ("ised-5", One("'frequency': '915 MHz', 'eirp': '1 W', 'separation': '20 cm'")),
        ["pass-by-low-power"] = ("eu", One("'frequency': '868 MHz', 'power': '25 mW', 'bodyRegion': 'extremity'")),
        ["evaluation-required-by-exclusion-b"] = (
            "fcc-d01",
            One("'frequency': '700-1500 MHz', 'power': '218 mW', 'separation': '60 mm'")
        ),
        ["fail-by-radiated-power"] = ("fcc-mpe", One("'band': 'B13', 'power': '30 dBm', 'gain': '6 dBd', 'separation': '1 m'")),
        ["fail-by-pulse"] = (
            "eu",
            One("'frequency': '9400 MHz', 'power': '4 kW', 'gain': '25 dBi', 'duty': '0.01 %', 'separation': '2 m'")
        ),
        ["pass-by-field"] = (
            "fcc-mpe",
            One("'frequency': '111-148 kHz', 'electricField': '12 V/m', 'magneticField': '0.35 A/m', 'separation': '20 cm'")
        ),
        ["fail-by-mpe-local"] = ("strict-local", One("'frequency': '2450 MHz', 'eirp': '3 W', 'separation': '20 cm'")),
        ["pass-by-field-local"] = (
            "strict-local",
            One("'frequency': '100 MHz', 'electricField': '10 V/m', 'eirp': '100 W', 'separation': '1 m', 'count': 2")
        ),
        ["incomplete-by-mpe"] = ("fcc-mpe", One("'frequency': '915 MHz', 'power': '27 dBm', 'separation': '20 cm'")),
    };

    public static TheoryData<string> Cases => [.. Devices.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public Task A_verdict_is_worked_from_its_input(string name)
    {
        var (ruleset, device) = Devices[name];
        var result = Pipe(device, ["evaluate", "-", "--format", "json", .. RulesetOptions(ruleset)]).Json;

        Assert.Equal(name, $"{result.Verdict()}-by-{result["sources"][0]["route"]}");
        return Verify(Explained(name)).UseFileName($"worked.{name}");
    }

    [Theory]
    [InlineData("pass-by-sar")]
    [InlineData("pass-by-sar-exemption")]
    [InlineData("fail-by-radiated-power")]
    [InlineData("incomplete-by-mpe")]
    public Task In_full_it_is_explained_down_to_its_input(string name) => Verify(Explained(name, "--full")).UseFileName($"explain.{name}");

    [Fact]
    public void Three_sources_fit_80_lines_and_depth_shortens_them()
    {
        int Lines(params string[] options) => Run(["explain", "examples/gsm-tracker.json", .. options]).Out.Count('\n');

        Assert.InRange(Lines(), 40, 80);
        int[] byDepth = [Lines("--depth", "0"), Lines("--depth", "1"), Lines("--depth", "2"), Lines(), Lines("--full")];
        Assert.Equal(byDepth.Distinct().Order(), byDepth);
        Assert.DoesNotContain("Source BLE", Run("explain", "examples/gsm-tracker.json", "--source", "GSM").Out);
    }

    [Fact]
    public void Any_device_is_worked_with_the_figures_of_its_route()
    {
        var random = new RandomDevices(9);
        var rulesets = RuleLibrary.BuiltIn.Book.Checkable().Select(outline => outline.Name).ToArray();
        for (var i = 0; i < 200; i++)
        {
            var decision = RuleLibrary.BuiltIn.Select(random.Pick(rulesets), Today).Evaluate(Read(random.Device().ToString()));

            var text = Explanation.Of(decision).ToString();

            Assert.All(decision.Judged, source => Assert.Contains(RfRules.Reports.Wording.Sum(source.Route?.Ratio), text));
        }
    }

    [Fact]
    public void Every_route_and_verdict_has_a_snapshot() =>
        Assert.All(
            RuleLibrary.BuiltIn.Facts.RouteNames.Concat(["pass", "fail", "incomplete", "evaluation-required"]),
            word => Assert.Contains(Devices.Keys, name => name.Split("-by-").Contains(word))
        );

    [Fact]
    public void Each_substituted_formula_computes_to_its_printed_result()
    {
        var random = new RandomDevices(8);
        var rulesets = RuleLibrary.BuiltIn.Book.Checkable().Select(outline => outline.Name).ToArray();
        var computed = 0;
        foreach (
            var (ruleset, device) in Devices.Values.Where(entry => entry.Ruleset != "strict-local").Concat(
                Enumerable.Range(0, 60).Select(_ => (random.Pick(rulesets), random.Device().ToString()))
            )
        )
        {
            foreach (
                var node in Nodes(Explain(device, "--ruleset", ruleset))
                    .Where(node => node["substituted"] is { } text && !Regex.IsMatch((string)text, "unknown|none"))
            )
            {
                var (formula, printed) = ((string)node["substituted"], (string)node["result"]);
                var expected = Calculator.Compute(
                    printed.StartsWith("fired") ? "true"
                    : printed == "does not hold" ? "false"
                    : printed.Split(" (")[0]
                );
                var actual = Calculator.Compute(formula);

                // Inside a function, a plain number takes the unit that its result is printed in.
                var isClose = new[] { actual, Calculator.Compute($"({formula}) * 1 {node["unit"]}") }.Any(value =>
                    Math.Abs(value - expected) <= 5e-5 * Math.Abs(expected)
                );
                Assert.True(isClose, $"{formula} is {actual}, not {printed}");
                computed++;
            }
        }

        Assert.InRange(computed, 2000, int.MaxValue);
    }

    [Fact]
    public void Each_step_points_at_the_line_that_declares_it_and_each_input_at_its_value()
    {
        var nodes = Nodes(Run("explain", "examples/lte-module.json", "--format", "json").Json).ToList();
        static string LineAt(JToken place) =>
            File.ReadLines(((string)place).Split(':')[0]).ElementAt(int.Parse(((string)place).Split(':')[1]) - 1);

        Assert.All(
            nodes.Where(node => node["id"] is not null || (string)node["kind"] is "route" or "rule"),
            node => Assert.Contains((string)node["name"], LineAt(node["rule"]))
        );
        Assert.All(
            nodes.Where(node => node["row"] is not null),
            node => Assert.Contains((string)node["formula"], LineAt(node["rule"]))
        );
        Assert.All(
            nodes.Where(node => (string)node["kind"] == "input"),
            node =>
                Assert.StartsWith(
                    $"\"{node["typed"]}\"",
                    LineAt(node["place"])[(int.Parse(((string)node["place"]).Split(':')[2]) - 1)..]
                )
        );
    }

    [Fact]
    public void A_value_is_derived_once_and_rules_stand_in_the_order_that_they_fired()
    {
        var nodes = Nodes(Run("explain", "examples/uhf-handset.json", "--format", "json").Json).ToList();

        Assert.Equal(6, nodes.Count(node => (string)node["name"] == "average_eirp" && node["formula"] is not null));
        Assert.All(
            nodes.Where(node => node["see"] is not null),
            node =>
                Assert.Equal(
                    nodes.Take(nodes.IndexOf(node)).Single(earlier => (int?)earlier["id"] == (int)node["see"])["result"],
                    node["result"]
                )
        );
        Assert.Equal(
            Enumerable.Range(1, 8).Select(number => $"fired (firing {number})"),
            nodes.Select(node => (string)node["result"]).Where(result => result.StartsWith("fired"))
        );
    }

    [Fact]
    public void Source_narrows_it_and_depth_shortens_it()
    {
        var trace = Run("explain", "examples/gsm-tracker.json", "--source", "GSM", "--depth", "1", "--format", "json").Json[
            "trace"
        ];

        Assert.Equal(
            ["GSM"],
            trace["children"].Where(node => (string)node["kind"] == "source").Select(node => (string)node["name"])
        );
        Assert.All(trace["children"], node => Assert.Null(node["children"]));
        Assert.True((bool)trace["children"][0]["cut"]);
    }

    // Line numbers are checked above; in a snapshot they would change with every edit of a rule file.
    private static string Explained(string name, params string[] options)
    {
        var (ruleset, device) = Devices[name];
        return Regex.Replace(Pipe(device, ["explain", "-", .. RulesetOptions(ruleset), .. options]).ToString(), @"\.rules:\d+", ".rules:#");
    }

    // No built-in local level is ever the tighter one.
    private static string[] RulesetOptions(string ruleset) =>
        ruleset == "strict-local" ? ["--ruleset", ruleset, "--with", JointLimitTests.StrictLocal] : ["--ruleset", ruleset];

    private static JObject Explain(string device, params string[] options) =>
        Pipe(device, ["explain", "-", "--format", "json", .. options]).Json;

    private static IEnumerable<JToken> Nodes(JToken json) =>
        json["trace"] is { } root ? Nodes(root) : (json["children"] ?? new JArray()).SelectMany(Nodes).Prepend(json);
}
