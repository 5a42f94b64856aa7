using RfRules.Engine.Inference;

namespace RfRules.Tests.Engine;

/// <summary>What NRules does, and that nothing but a verdict's own formulas can change it.</summary>
public class InferenceTests
{
    private const string Market = """
        pack toy
          use common.facts
        ruleset toy
          use toy
        evaluation mpe: W/m2
          require power * gain / (4 * pi * separation^2) <= 10 W/m2
        rule within-limit
          for each source, step 1
          when mpe is met
          conclude pass as compliant
        rule over
          for each source, step 3
          otherwise
          conclude fail
        rule bad
          for each device, step 1
          when any verdict is fail
          conclude fail
        rule good
          for each device, step 2
          otherwise
          conclude pass as compliant

        """;

    private static readonly string Device = One("'frequency': '2 GHz', 'power': '1 W', 'gain': '0 dBi', 'separation': '1 m'");

    [Fact]
    public void The_agenda_chooses_so_that_reversed_priorities_give_another_verdict()
    {
        var ruleset = RuleLibrary.BuiltIn.Select("fcc", Today);
        var scopes = ruleset.Checked.Rules.Select(rule => rule.Scope).ToList();
        var overItsCap = One("'frequency': '2 GHz', 'power': '1 W', 'gain': '0 dBi', 'separation': '1 m', 'eirpLimit': '1 mW'");
        Verdict VerdictBy(RuleNetwork network)
        {
            var opened = ruleset.Decider.Open(Read(overItsCap), Detail.Verdict, new());
            return network.Infer([opened])[opened].Conclusion.Verdict;
        }

        Assert.Equal(Verdict.Fail, VerdictBy(new(scopes)));
        Assert.Equal(Verdict.Pass, VerdictBy(new(scopes, priorityOf: index => index)));
    }

    [Theory]
    [InlineData("2", 0)]
    [InlineData("0.5", 2)]
    public void A_condition_with_no_result_matters_only_if_its_rule_would_conclude(string step, int exit)
    {
        using var scratch = new Scratch();
        var rules = Rules(scratch, $"rule faulty\n  for each source, step {step}\n  when 1 W / (power - 1 W) > 1\n  conclude fail");

        Assert.Equal(exit, Pipe(Device, "evaluate", "-", "--rules", rules, "--ruleset", "toy").Exit);
    }

    [Theory]
    [InlineData("", "pass")]
    [InlineData(", 'sar': '50 W/kg'", "evaluation-required")]
    [InlineData(", 'wholeBodySar': '1 W/kg'", "evaluation-required")]
    [InlineData(", 'electricField': '900 V/m'", "evaluation-required")]
    public void A_measurement_for_which_a_market_has_no_limit_stops_a_pass(string measurement, string verdict)
    {
        const string Sparse = """
            pack sparse
              use common.verdicts
            ruleset sparse
              use sparse
            let mobile = separation >= 20 cm
            evaluation mpe: W/m2
              require density <= 10 W/m2
            """;
        using var scratch = new Scratch();
        var device = One($"'frequency': '2 GHz', 'eirp': '1 mW', 'separation': '1 m'{measurement}");
        var rules = scratch.Write("sparse.rules", Sparse);

        var run = Pipe(device, "evaluate", "-", "--with", rules, "--ruleset", "sparse", "--format", "json");

        Assert.Equal(verdict, (string)run.Json["verdict"]);
        Assert.DoesNotContain("only held against", run.Out);
    }

    // 1 W reaches 10 W/m² at 8.9206 cm.
    [Fact]
    public void A_trial_with_no_result_does_not_pass()
    {
        using var scratch = new Scratch();
        string[] options = ["--rules", Rules(scratch, ""), "--ruleset", "toy"];

        var solved = Pipe(Device, ["solve", "-", "--for", "separation", "--format", "json", .. options]);
        var exhibit = Pipe(Device, ["evaluate", "-", "--format", "html", .. options]);

        Assert.Equal(8.93, (double)solved.Json["solutions"][0]["value"]);
        Assert.Equal(0, exhibit.Exit);
        Assert.Contains("8.93 cm", exhibit.Out);
    }

    // The limit alone would allow both sources at 20 cm.
    [Fact]
    public void A_rule_about_the_whole_device_binds_every_answer_and_the_manual()
    {
        const string KeepAway = """
            pack away
              use fcc.mpe-only
            ruleset away
              use away
            rule keep-away
              for each device, step 0.5
              when some source (separation < 50 cm)
              conclude fail
            rule no-middle-distance
              for each device, step 0.6
              when every source (separation > 2 m and separation < 3 m)
              conclude fail
            """;
        const string Two =
            "{'frequency': '2 GHz', 'eirp': '1 W', 'separation': '1 m', 'sources': [{'name': 'A'}, {'name': 'B'}]}";
        using var scratch = new Scratch();
        string[] options = ["--with", scratch.Write("away.rules", KeepAway), "--ruleset", "away"];

        var solved = Pipe(Two, ["solve", "-", "--for", "separation", "--format", "json", .. options]).Json;
        var exhibit = Pipe(Two, ["evaluate", "-", "--format", "html", .. options]);

        Assert.Equal([50.0, 50.0], solved["solutions"].Select(solution => (double)solution["value"]));
        Assert.Equal("keep-away", (string)solved["solutions"][0]["boundBy"]);
        Assert.Equal(300, (double)solved["common"]["value"]);
        Assert.Matches(@"a separation of at least 300\scm", exhibit.Out);
    }

    [Fact]
    public void A_shown_figure_with_no_result_changes_the_verdict_in_no_format()
    {
        using var scratch = new Scratch();
        string[] options = ["--rules", Rules(scratch, "let headroom = 1 W / (power - 1 W)\n  shown"), "--ruleset", "toy"];

        var csv = Pipe(Device, ["batch", "-", "--format", "csv", .. options]);
        var json = Assert.Single(Pipe(Device, ["batch", "-", "--format", "jsonl", .. options]).Lines);

        Assert.Contains("\nD,pass,", csv.Out);
        Assert.Equal("pass", json.Verdict());
        Assert.Contains("headroom is not shown", (string)Assert.Single(json["warnings"]));
    }

    [Fact]
    public void A_fault_points_at_its_own_source_whatever_the_names()
    {
        using var scratch = new Scratch();
        var device = """
            {"power": "1 W", "gain": "0 dBi", "sources": [
            {"name": "B", "separation": "1 m"},
            {"name": "A 'B", "separation": "0 m"}]}
            """;

        var run = Pipe(device, "evaluate", "-", "--rules", Rules(scratch, ""), "--ruleset", "toy");

        Assert.StartsWith("standard input:3:", run.Error);
    }

    private static string Rules(Scratch scratch, string more)
    {
        scratch.Write("rules/facts.rules", File.ReadAllText("rules/common/facts.rules"));
        scratch.Write("rules/words.rules", File.ReadAllText("rules/common/words.rules"));
        scratch.Write("rules/bands.rules", File.ReadAllText("rules/common/bands.rules"));
        scratch.Write("rules/toy.rules", Market + more);
        return scratch["rules"];
    }
}
