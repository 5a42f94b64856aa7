using Newtonsoft.Json.Linq;
using static RfRules.Tests.RandomDevices;

namespace RfRules.Tests.Engine;

public class SolveTests
{
    public static IEnumerable<object[]> QuantitiesAndRulesets =>
        from ruleset in RuleLibrary.BuiltIn.Book.Checkable()
        from quantity in new (string Fact, double Step)[]
        {
            ("gain", 0.01),
            ("power", 0.01),
            ("duty", 0.1),
            ("separation", -0.01),
        }
        select new object[] { ruleset.Name, quantity.Fact, quantity.Step };

    [Fact]
    public void The_LTE_module_may_declare_the_published_gains()
    {
        var cellular = Run("solve", "examples/lte-module.json", "--for", "gain", "--ruleset", "fcc-mpe", "--format", "json")
            .Json["solutions"]
            .Skip(6)
            .ToList();

        Assert.Equal(
            [10.01, 7.00, 10.35, 11.01, 7.00, 11.35, 10.01, 8.64, 11.10, 8.67],
            cellular.Select(solution => (double)solution["value"])
        );
        Assert.Equal(
            ["WCDMA II", "WCDMA IV", "LTE 2", "LTE 4", "LTE 7"],
            cellular
                .Where(solution => (string)solution["boundBy"] == "radiated-power")
                .Select(solution => (string)solution["source"])
        );
        Assert.Equal(5, cellular.Count(solution => (string)solution["boundBy"] == "sum"));
    }

    [Theory]
    [MemberData(nameof(QuantitiesAndRulesets))]
    public void The_solved_value_passes_and_one_step_further_does_not(string ruleset, string fact, double step)
    {
        var random = new RandomDevices(7);
        var bounded = 0;
        for (var i = 0; i < 400 && bounded < 8; i++)
        {
            var (source, other) = (random.Source("A"), random.Source("B"));
            source["power"] = Quantity(Number(source["power"]) + (fact == "duty" ? 15 : 0), "dBm");
            var device = new JObject { ["sources"] = i % 2 == 0 ? new JArray(source) : new JArray(source, other) };
            var solution = Solve(device.ToString(), fact, ruleset);
            bool PassesAt(double value)
            {
                source[fact] = Quantity(value, (string)solution["unit"]);
                var result = Evaluate(device.ToString(), ruleset);
                return result["groups"].Append(result["sources"][0]).All(part => part.Verdict() == "pass");
            }

            if ((string)solution["status"] == "bounded")
            {
                var value = (double)solution["value"];
                bounded++;
                Assert.True(PassesAt(value), device.ToString());
                Assert.True((string)solution["boundBy"] == "measurement" || !PassesAt(value + step), device.ToString());
                Assert.All(
                    Enumerable.Range(1, fact == "separation" ? 30 : 0),
                    further => Assert.True(PassesAt(value + (0.01 * Math.Pow(1.4, further))), device.ToString())
                );
            }
        }

        Assert.Equal(8, bounded);
    }

    // At 13.56 MHz step c allows 443 mW up to 50 mm, and ends where the distance rounds to 200 mm, half a millimetre before mobile begins.
    [Fact]
    public void The_least_separation_lies_past_a_narrow_gap_between_routes()
    {
        var solution = Solve(One("'frequency': '13.56 MHz', 'power': '100 mW', 'gain': '0 dBi', 'farField': true"), "separation", "fcc-d01");

        Assert.Equal((20.0, "mpe"), ((double)solution["value"], (string)solution["boundBy"]));
    }

    [Theory]
    [InlineData("gain", "'power': '0.5 mW', 'separation': '5 mm'", "unbounded", null)]
    [InlineData("duty", "'power': '0.5 mW', 'separation': '5 mm'", "unbounded", 100.0)]
    [InlineData("separation", "'power': '0.5 mW'", "unbounded", 0.0)]
    [InlineData("gain", "'power': '1 W', 'separation': '5 mm'", "nothing-passes", null)]
    [InlineData("separation", "'power': '1 W'", "nothing-passes", null)]
    public void It_says_where_nothing_binds_or_nothing_passes(string fact, string facts, string status, double? value)
    {
        var run = Pipe(One($"'frequency': '2450 MHz', {facts}"), "solve", "-", "--for", fact, "--format", "json");

        Assert.Equal(
            (status, value, status == "unbounded" ? 0 : 1),
            ((string)run.Json["solutions"][0]["status"], (double?)run.Json["solutions"][0]["value"], run.Exit)
        );
    }

    // Two sources of 10 W EIRP reach 1 mW/cm2 together at sqrt(20000 / 4 pi) = 39.894 cm.
    [Fact]
    public void Sources_with_no_separation_are_moved_together() =>
        Assert.Equal(
            39.9,
            (double)
                Solve(
                    "{'frequency': '2450 MHz', 'eirp': '10 W', 'sources': [{'name': 'A'}, {'name': 'B'}]}",
                    "separation",
                    "fcc-mpe"
                )["value"]
        );

    [Fact]
    public Task The_text_names_what_binds() =>
        Verify(Run("solve", "examples/lte-module.json", "--for", "gain", "--ruleset", "fcc-mpe").ToString());

    [Fact]
    public Task The_text_warns_that_a_measurement_does_not_follow() =>
        Verify(
            Pipe(
                    One("'band': 'B2', 'power': '23 dBm', 'gain': '1 dBi', 'separation': '5 mm', 'sar': '1.2 W/kg'"),
                    "solve",
                    "-",
                    "--for",
                    "power"
                )
                .ToString()
        );

    [Fact]
    public void Sources_that_share_a_separation_also_get_the_one_that_serves_them_all()
    {
        const string Device =
            "{'separation': '1 m', 'gain': '3 dBi', 'sources': [{'frequency': '2450 MHz', 'power': '30 dBm'}, {'frequency': '900 MHz', 'power': '33 dBm'}]}";

        // sqrt((1995.26 / 1 + 3981.07 / 0.6) / (4 pi)) = 26.207 cm
        AssertClose(
            26.21,
            Pipe(Device, "solve", "-", "--for", "separation", "--ruleset", "fcc-mpe", "--format", "json").Json["common"]["value"]
        );
    }

    [Fact]
    public void An_inference_rule_that_overrides_a_route_is_what_binds()
    {
        using var scratch = new Scratch();
        var rules = scratch.Rules("ised/limits.rules", "when lowest(frequency) < 10 MHz", "when average_eirp > 100 mW");

        var solution = Pipe(
            One("'frequency': '2450 MHz', 'power': '10 mW', 'separation': '1 m'"),
            "solve",
            "-",
            "--for",
            "gain",
            "--ruleset",
            "ised",
            "--rules",
            rules,
            "--format",
            "json"
        ).Json["solutions"][0];

        Assert.Equal((10, "nerve-stimulation"), ((double)solution["value"], (string)solution["boundBy"]));
    }

    private static JToken Solve(string device, string fact, string ruleset) =>
        Pipe(device, "solve", "-", "--for", fact, "--source", "A", "--ruleset", ruleset, "--format", "json").Json["solutions"][0];
}
