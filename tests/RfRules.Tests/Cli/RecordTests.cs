using System.Text;
using Newtonsoft.Json.Linq;

namespace RfRules.Tests.Cli;

public sealed class RecordTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> FrozenRecords => Repository.Names($"{Repository.Tests}/Frozen", "record-*.json");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_record_replays_and_explains_after_its_device_and_rules_are_deleted()
    {
        var device = scratch.Write(
            "gone/tracker.json",
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(File.ReadAllText("examples/gsm-tracker.json"))]
        );
        var rules = scratch.Rules("fcc/d04.rules", "19.2 * R^2", "12.5 * R^2");
        Run("evaluate", device, "--rules", rules, "--record", scratch["record.json"]);
        Directory.Delete(rules, recursive: true);
        File.Delete(device);

        var replay = Run("replay", scratch["record.json"]);

        Assert.Equal(0, replay.Exit);
        Assert.StartsWith("CONFIRMED", replay.Out);
        Assert.Contains("12.5 * 0.5^2", Run("explain", scratch["record.json"]).Out);
    }

    [Fact]
    public void The_same_inputs_give_the_same_bytes_wherever_they_are()
    {
        Run("evaluate", "examples/lte-module.json", "--record", scratch["first.json"]);
        Run(
            "evaluate",
            scratch.Write("elsewhere/lte-module.json", File.ReadAllBytes("examples/lte-module.json")),
            "--rules",
            scratch.Rules(),
            "--record",
            scratch["second.json"]
        );

        Assert.Equal(File.ReadAllBytes(scratch["first.json"]), File.ReadAllBytes(scratch["second.json"]));
    }

    [Fact]
    public void It_holds_the_rule_files_of_its_market_with_the_hashes_of_their_bytes()
    {
        var files = Record("examples/gsm-tracker.json")["rules"];

        Assert.Equal(["common", "fcc"], files.Select(file => ((string)file["name"]).Split('/')[0]).Distinct());
        Assert.All(
            files,
            file =>
                Assert.Equal(
                    Convert.ToHexStringLower(
                        System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes($"rules/{file["name"]}"))
                    ),
                    (string)file["sha256"]
                )
        );
    }

    [Theory]
    [InlineData("input.text", "8.67 dBi", "8.00 dBi", "The input, lte-module.json, does not match")]
    [InlineData("rules[?(@.name == 'fcc/limits.rules')].text", "f / 1500", "f / 1400", "fcc/limits.rules does not match")]
    [InlineData("rules[?(@.name == 'fcc/limits.rules')].text", "f / 1500", "f / ", "can no longer be decided")]
    [InlineData("result.verdict", "fail", "pass", "verdict: recorded \"pass\", now \"fail\"")]
    [InlineData("result.groups[0].advice", "Lower", "Raise", "groups[0].advice")]
    [InlineData("asOf", "2026", "2027", "its own SHA-256")]
    [InlineData("tool", ".", ".9", "its own SHA-256")]
    public void An_edit_is_caught(string path, string from, string to, string message)
    {
        var record = Record("examples/lte-module.json");
        record.SelectToken(path).Replace(((string)record.SelectToken(path)).Replace(from, to));

        var replay = Pipe(record.ToString(), "replay", "-");

        Assert.Equal(1, replay.Exit);
        Assert.Contains(message, replay.Out);
    }

    [Fact]
    public void Another_layout_of_the_same_record_is_no_edit()
    {
        var reordered = new JObject(Record("examples/lte-module.json").Properties().Reverse());

        Assert.Equal(0, Pipe(reordered.ToString(Newtonsoft.Json.Formatting.None).Replace(":1.0,", ":1,"), "replay", "-").Exit);
    }

    [Theory]
    [InlineData("fcc", "verdict-changed", 1)]
    [InlineData("fcc-d01", "same-verdict", 0)]
    public void With_a_ruleset_it_asks_what_todays_rules_would_say(string ruleset, string status, int exit)
    {
        var record = Record(
            scratch.Write("bt.json", One("'frequency': '2480 MHz', 'power': '4 mW', 'gain': '0 dBi', 'separation': '5 mm'")),
            "--as-of",
            "2020-01-01"
        );

        var replay = Pipe(record.ToString(), "replay", "-", "--ruleset", ruleset, "--format", "json");

        Assert.Equal(
            (status, exit, "2026-12-20"),
            ((string)replay.Json["status"], replay.Exit, (string)replay.Json["result"]["asOf"])
        );
    }

    // 4 W at 20 cm is 0.80 of the limit: within the law, but only 0.99 dB below it.
    [Theory]
    [InlineData("--as-of", "2026-12-20")]
    [InlineData("--ruleset", "fcc-mpe")]
    public void Its_own_policy_is_not_lost_when_other_rules_are_tried(string option, string value)
    {
        var device = scratch.Write("hot.json", One("'frequency': '2450 MHz', 'eirp': '4 W', 'separation': '20 cm'"));
        string Policy(string margin) =>
            scratch.Write("acme.rules", $"pack acme\n  use common.verdicts\npolicy spare \"Spare\"\n  margin {margin} dB\n");
        var path = scratch.Write("record.json", "");
        Pipe("", "evaluate", device, "--with", Policy("3"), "--record", path);

        Assert.Equal("fail", (string)Pipe("", "evaluate", path, option, value, "--format", "json").Json["verdict"]);
        Assert.Equal("same-verdict", (string)Pipe("", "replay", path, option, value, "--format", "json").Json["status"]);
        Assert.Equal(0, Pipe("", "evaluate", path, option, value, "--with", Policy("0.5")).Exit);
    }

    [Fact]
    public Task A_batch_refuses_it_in_one_error_and_goes_on()
    {
        var path = scratch.Write("record.json", "");
        Pipe("", "evaluate", "examples/gsm-tracker.json", "--record", path);

        var batch = Pipe("", "batch", path, "examples/gsm-tracker.json");

        Assert.Contains("2 devices: 1 pass, 1 invalid", batch.Out);
        return Verify(scratch.Scrub(batch.Error));
    }

    [Fact]
    public void No_mangled_record_crashes_the_tool()
    {
        var (random, record) = (new RandomDevices(9), Record("examples/ble-wearable.json"));
        var fields = record
            .Descendants()
            .OfType<JProperty>()
            .Select(field => field.Path)
            .Where(path => !path.Contains("routes["))
            .ToArray();
        for (var i = 0; i < 40; i++)
        {
            var mangled = record.DeepClone();
            mangled
                .SelectToken(random.Pick(fields))
                .Replace(random.Pick<JToken>(new JArray(), new JObject(), "", "\0/..", 7, true, new JArray(1)));

            Assert.InRange(Pipe(mangled.ToString(), "replay", "-").Exit, JToken.DeepEquals(record, mangled) ? 0 : 1, 2);
        }
    }

    [Theory]
    [MemberData(nameof(FrozenRecords))]
    public void A_record_from_an_earlier_release_is_confirmed(string name) =>
        Assert.StartsWith("CONFIRMED", Run("replay", $"{Repository.Tests}/Frozen/{name}").Out);

    private JObject Record(string device, params string[] options)
    {
        Run(["evaluate", device, "--record", scratch["record.json"], .. options]);
        return Parse(File.ReadAllText(scratch["record.json"]));
    }
}
