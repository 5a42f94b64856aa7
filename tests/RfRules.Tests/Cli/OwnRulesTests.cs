using Newtonsoft.Json.Linq;

namespace RfRules.Tests.Cli;

/// <summary>A user's files on top of the built-in rules.</summary>
public sealed class OwnRulesTests : IDisposable
{
    private const string Halved = "replace rows of general_limits\n  reading \"Ours.\"\n  (300, 1500] | - | - | f / 3000 | 30\n";
    private const string Pack2028 = "pack next\n  effective 2028-01-01\n  use fcc.d04\n" + Halved;
    private const string Ruleset2028 = "ruleset fcc-2028\n  use next\n";

    // 12.5664 W at 1 m is 0.1 mW/cm².
    private static readonly string Uhf = One("'frequency': '900 MHz', 'eirp': '50 W', 'separation': '1 m'");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Ruleset2028 + "ruleset fcc\n  edition fcc-2028 from 2028-01-01", "fcc-2028")]
    [InlineData(Ruleset2028 + "ruleset fcc\n  edition fcc-2028", "fcc-2028")]
    [InlineData(Ruleset2028 + "replace ruleset fcc\n  edition fcc-d04 from 2021-05-03\n  edition fcc-2028 from 2028-01-01", "fcc-2028")]
    [InlineData(Ruleset2028 + "ruleset fcc\n  edition fcc-d01 before 2021-05-03\n"
        + "  edition fcc-d04 from 2021-05-03 before 2028-01-01\n  edition fcc-2028 from 2028-01-01", "fcc-2028")]
    [InlineData("ruleset fcc\n  use next", "fcc-d04")]
    [InlineData("ruleset fcc-d04\n  use next", "fcc-d04")]
    [InlineData("", "fcc-d04")]
    public void An_edition_holds_from_its_day_and_changes_no_earlier_one(string rulesets, string picked)
    {
        var file = scratch.Write("next.rules", Pack2028 + rulesets);
        JObject On(string day) => Evaluate(Uhf, "fcc", "--with", file, "--as-of", day);

        Assert.Equal(0, Run("rules", "check", "--with", file).Exit);
        Assert.Equal(("fcc-d01", "pass"), ((string)On("2021-05-02")["ruleset"], On("2021-05-02").Verdict()));
        Assert.Equal(("fcc-d04", "pass"), ((string)On("2027-12-31")["ruleset"], On("2027-12-31").Verdict()));
        Assert.Equal("primary", (string)On("2027-12-31").Route("mpe")["evidence"]);
        Assert.Equal((picked, "fail"), ((string)On("2028-01-01")["ruleset"], On("2028-01-01").Verdict()));
        AssertClose(0.3, On("2028-01-01").Route("mpe")["limit"]);
        Assert.DoesNotContain("fcc-d04", On("2028-01-01")["passesUnder"].Values<string>());
    }

    [Fact]
    public void Editions_in_several_files_follow_one_another_in_any_order()
    {
        string Edition(int year) => scratch.Write($"{year}.rules",
            $"pack p{year}\n  use eu\nruleset eu-{year}\n  use p{year}\nruleset eu\n  edition eu-{year} from {year}-01-01");
        var library = RuleLibrary.BuiltIn.With(Edition(2030), Edition(2028));

        Assert.Equal(["eu", "eu-2028", "eu-2030"], new[] { 2027, 2029, 2031 }.Select(year => library.Select("eu", new(year, 1, 1)).Name));
    }

    [Fact]
    public void A_pack_on_top_ends_on_its_last_day()
    {
        var file = scratch.Write("trial.rules", "pack trial\n  until 2027-06-30\n  use fcc.limits\n" + Halved);

        Assert.Equal("fail", Evaluate(Uhf, "fcc-mpe", "--with", file, "--as-of", "2027-06-30").Verdict());
        Assert.Equal("pass", Evaluate(Uhf, "fcc-mpe", "--with", file, "--as-of", "2027-07-01").Verdict());
    }

    [Theory]
    [InlineData("[600, 900)", 599, 599 / 1500.0)]
    [InlineData("[600, 900)", 600, 0.07)]
    [InlineData("[600, 900)", 900, 0.6)]
    [InlineData("(100, 2000]", 100, 0.2)]
    [InlineData("(100, 2000]", 1000, 0.07)]
    [InlineData("(100, 2000]", 2001, 1)]
    [InlineData("[300, 300]", 300, 0.07)]
    [InlineData("[300, 300]", 299, 0.2)]
    [InlineData("(100000, 300000]", 200000, 0.07)]
    public void A_replaced_row_takes_just_its_interval(string interval, int megahertz, double limit)
    {
        var file = scratch.Write("row.rules", $"pack row\n  use fcc.limits\nreplace row of general_limits\n  {interval} | - | - | 0.07 | 30");
        var device = One($"'frequency': '{megahertz} MHz', 'eirp': '1 W', 'separation': '1 m'");

        AssertClose(limit, Evaluate(device, "fcc", "--with", file).Route("mpe")["limit"]);
    }

    [Fact]
    public void Rows_keyed_by_text_and_rows_of_a_grid_can_be_replaced()
    {
        var caps = scratch.Write("caps.rules", """
            pack caps
              use fcc.caps
            replace rows of eirp_caps
              "LTE 2" | 0.5
              example eirp_caps("LTE 2", 1880 MHz) = 0.500 W
              example eirp_caps("LTE 25", 1880 MHz) = 2.000 W
            """);
        scratch.Write("grid.rules", """
            pack cells
              use ised.issue-6
            replace rows of sar_exemption_limits
              2450 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2 | 2
              example sar_exemption_limits(2450 MHz, 10 mm) = 2.00 mW
              example sar_exemption_limits(1900 MHz, 10 mm) = 10.00 mW
            """);

        var tested = Run("rules", "test", "--with", scratch.Folder, "--with", caps, "--format", "json").Json;

        Assert.Empty(tested["failed"]);
        Assert.Equal((int)Run("rules", "test", "--format", "json").Json["examples"] + 4, (int)tested["examples"]);
    }

    [Theory]
    [InlineData("evaluate", "text")]
    [InlineData("evaluate", "json")]
    [InlineData("evaluate", "html")]
    [InlineData("explain", "text")]
    [InlineData("audit", "text")]
    [InlineData("audit", "html")]
    [InlineData("batch", "text")]
    [InlineData("batch", "csv")]
    [InlineData("batch", "jsonl")]
    [InlineData("batch", "html")]
    public void Every_output_names_the_files_on_top(string command, string format)
    {
        var file = scratch.Write("acme.rules", "pack acme\n  use fcc.limits\n" + Halved);

        Assert.Contains("acme.rules", Run(command, "examples/gsm-tracker.json", "--format", format, "--with", file).Out);
        Assert.DoesNotContain("built-in", Run(command, "examples/gsm-tracker.json", "--format", format).Out);
    }

    [Fact]
    public void An_edited_provision_loses_its_mark_in_the_output_and_in_its_record()
    {
        var rules = scratch.Rules("fcc/limits.rules", "| f / 1500 ", "| f / 150 ");
        var record = scratch["record.json"];

        var result = Evaluate(Uhf, "fcc", "--rules", rules, "--record", record);

        Assert.Equal(["general_limits"], result["rules"]["changed"].Values<string>());
        Assert.Equal(("changed", "primary"), ((string)result.Route("mpe")["evidence"], (string)result.Route("one-mw")["evidence"]));
        Assert.Equal(0, Run("replay", record).Exit);
        Assert.Contains("47 CFR 1.1310(e)(1), Table 1 (changed)", Run("explain", record).Out);
        Assert.DoesNotContain("primary", Run("rules", "show", "general_limits", "--rules", rules).Out);
    }

    [Fact]
    public void A_copied_citation_is_marked_and_a_new_one_stands()
    {
        string Explained(string cite)
        {
            var text = $"pack acme\n  use fcc.limits\nreplace let density_limit = 9 mW/cm2\n  cite \"{cite}\" primary";
            return Pipe(Uhf, "explain", "-", "--with", scratch.Write("acme.rules", text)).Out;
        }

        Assert.Contains("47 CFR 1.1310(e)(1), Table 1 (changed)", Explained("47 CFR 1.1310(e)(1), Table 1"));
        Assert.Contains("Order 7 (primary)", Explained("Order 7"));
    }

    [Fact]
    public void A_record_holds_the_files_on_top()
    {
        var file = scratch.Write("next.rules", Pack2028 + Ruleset2028 + "ruleset fcc\n  edition fcc-2028");
        Evaluate(Uhf, "fcc", "--with", file, "--as-of", "2028-01-01", "--record", scratch["record.json"]);
        File.Delete(file);

        var replay = Run("replay", scratch["record.json"], "--format", "json").Json;

        Assert.Equal(("confirmed", "fail"), ((string)replay["status"], replay["result"].Verdict()));
        Assert.Equal(["next.rules"], replay["result"]["rules"]["with"].Values<string>());
        Assert.DoesNotContain(scratch.Folder, File.ReadAllText(scratch["record.json"]));
    }

    [Fact]
    public void Impact_takes_records_and_tells_of_a_change_after_its_date()
    {
        var file = scratch.Write("next.rules", Pack2028 + Ruleset2028 + "ruleset fcc\n  edition fcc-2028");
        Directory.CreateDirectory(scratch["records"]);
        Evaluate(Uhf, "fcc", "--record", scratch["records/a.json"]);
        JObject Impact(params string[] more) => Run(["rules", "impact", scratch["records"], "--with", file, "--format", "json", .. more]).Json;

        Assert.Empty(Impact()["changed"]);
        Assert.Contains("general_limits takes effect on 2028-01-01", (string)Impact()["later"].Single());
        var changed = Assert.Single(Impact("--as-of", "2028-01-01")["changed"]);
        Assert.Equal(("D", "fail", "general_limits"), ((string)changed["device"], (string)changed["to"], (string)changed["provisions"][0]["name"]));
        Assert.Null(Impact("--as-of", "2028-01-01")["later"]);

        File.WriteAllText(scratch["records/a.json"], File.ReadAllText(scratch["records/a.json"]).Replace("50 W", "5 W"));
        Assert.Contains("RF805", (string)Impact()["invalid"].Single()["errors"][0]);
    }

    [Fact]
    public void Impact_points_out_a_new_ruleset_that_no_date_leads_to() =>
        Assert.Contains(
            "fcc-2028, in force from 2028-01-01, is no edition of fcc",
            Pipe(Uhf, "rules", "impact", "-", "--with", scratch.Write("next.rules", Pack2028 + Ruleset2028)).Out);

    [Fact]
    public void A_changed_verdict_in_a_replay_gives_both_ratios_its_cause_and_whose_rules()
    {
        Evaluate(Uhf, "fcc", "--record", scratch["record.json"]);
        var file = scratch.Write("acme.rules", "pack acme\n  use fcc.limits\n" + Halved);

        var replay = Run("replay", scratch["record.json"], "--with", file);

        // 50 W at 1 m is 0.397887 mW/cm², against 0.6 and 0.3.
        Assert.Equal(1, replay.Exit);
        Assert.Contains("It was pass at a ratio of 0.663146, and is now fail at a ratio of 1.32629.", replay.Out);
        Assert.Contains("Caused by the changed table general_limits", replay.Out);
        Assert.Contains("Decided again by the built-in rules with acme.rules", scratch.Scrub(replay.Out));
        Assert.Contains("Decided again by the record's own rules", Run("replay", scratch["record.json"]).Out);
    }

    [Fact]
    public void Text_in_memory_is_laid_over_the_files_that_are_already_parsed()
    {
        static RuleFile Typed(string text) => RuleFile.Read(InputFile.FromText("typed.rules", text));

        var library = RuleLibrary.BuiltIn.With(Typed(Pack2028));

        Assert.Same(RuleLibrary.BuiltIn.Book.Files[0], library.Book.Files[0]);
        Assert.Equal(Verdict.Fail, library.Select("fcc", new(2028, 1, 1)).Evaluate(Read(Uhf, library)).Verdict);
        Assert.Equal("RF201", Assert.Single(RuleCheck.Over(RuleLibrary.BuiltIn, Typed("pack p\n  use eu\nlet x = y")).Errors).Code);
    }

    [Theory]
    [InlineData("use fcc.d04\n" + Halved + "ruleset aaa\n  use fcc.d04, aaa")]
    [InlineData("use fcc.limits\n" + Halved + "ruleset aaa\n  use aaa")]
    public void A_new_ruleset_that_sorts_first_takes_no_other_packs_examples(string rest)
    {
        var rules = scratch.Rules();
        scratch.Write("rules/aaa.rules", "pack aaa\n  " + rest);

        Assert.Empty(Run("rules", "test", rules, "--format", "json").Json["failed"]);
    }

    [Fact]
    public void A_check_tells_when_the_built_in_rules_have_moved_on_from_an_export()
    {
        Run("rules", "export", scratch["old"]);
        Assert.DoesNotContain("moved on", Run("rules", "check", scratch["old"]).Out);
        var stamp = File.ReadAllLines(scratch["old/release.txt"]);

        File.WriteAllLines(scratch["old/release.txt"], stamp.Select(line => line.EndsWith("eu/eu.rules") ? "0  eu/eu.rules" : line));

        var check = Run("rules", "check", scratch["old"]);
        Assert.Equal(0, check.Exit);
        Assert.Matches(@"have moved on since rfrules \S+ exported these, in eu/eu.rules\.", check.Out);
    }
}
