using System.Text.RegularExpressions;
using Newtonsoft.Json.Linq;
using RfRules.Language.Formatting;

namespace RfRules.Tests.Cli;

public sealed class RulesCommandTests : IDisposable
{
    private const string Toy = """
        pack toy
        ruleset toy
          use toy
        fact p: power
        table cut(f: MHz) -> W
          cite "Toy 1" primary
          [1, 10] | 3450 / f
          (10, 20] | if f > 15 then 2 else 3
          example cut(10 MHz) > 1 W
        exemption e: W
          cite "Toy 2" primary
          require p <= cut(5 MHz)
        rule never
          cite "Toy 3" primary
          for each source, step 1
          otherwise
          conclude fail

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public Task List_gives_dates_and_evidence() => Verify(Run("rules", "list").ToString());

    [Theory]
    [InlineData("= 2.71616 W", "threshold_erp", "848.8", "MHz", "R=50cm")]
    [InlineData("Used by: exemption mpe-based", "threshold_erp")]
    [InlineData(".H (MPE table for the general population) = 0.161504 A/m", "general_limits", "13.56 MHz")]
    [InlineData(".high (table of uplink bands) = 787 MHz", "uplink", "B13")]
    [InlineData("0.501187 mW <= 1 mW", "one-mw", "frequency=1GHz", "power=-3dBm")]
    [InlineData("= 4 mW", "sar_exemption_limits", "2450MHz", "5mm", "--ruleset", "ised-5")]
    [InlineData("KDB 447498 D01 v06, 4.3.1 b)", "fcc-d01")]
    [InlineData("expected a frequency, but this is a plain number", "threshold_erp", "848.8", "50cm")]
    [InlineData("threshold_erp takes f: MHz and R: m", "threshold_erp", "1MHz")]
    [InlineData("did you mean 'threshold_erp'", "treshold_erp")]
    public void Show_prints(string expected, params string[] arguments) =>
        Assert.Contains(expected, Run(["rules", "show", .. arguments]).ToString());

    [Fact]
    public Task Check_warns_of_what_is_uncited_unused_or_wrongly_dated()
    {
        scratch.Write(
            "toy.rules",
            Toy
                + """
                let idle = 2 W
                ruleset twin
                  use toy
                ruleset gapped
                  edition toy before 2020-01-01
                  edition twin from 2020-02-01
                ruleset overlapping
                  edition toy before 2020-03-01
                  edition twin from 2020-02-01
                """
        );

        var run = Run("rules", "check", scratch.Folder);

        Assert.Equal(
            ["RF601", "RF602", "RF603", "RF603"],
            Run("rules", "check", "--rules", scratch.Folder, "--format", "json")
                .Json["diagnostics"]
                .Select(found => (string)found["code"])
        );
        Assert.Contains(
            "more than one of its editions",
            Pipe(
                One("'p': '1 W'"),
                "evaluate",
                "-",
                "--rules",
                scratch.Folder,
                "--ruleset",
                "overlapping",
                "--as-of",
                "2020-02-15"
            ).Error
        );
        return Verify(scratch.Scrub(run));
    }

    [Fact]
    public void Check_passes_the_shipped_rules_and_refuses_broken_ones()
    {
        Assert.Equal(0, Run("rules", "check").Exit);
        Assert.Equal(2, Run("rules", "check", scratch.Rules("fcc/d04.rules", "(1.34, 30)", "(1.35, 30)")).Exit);
    }

    [Fact]
    public Task Test_reports_what_no_example_reaches_or_pins()
    {
        scratch.Write("toy.rules", Toy);

        Assert.Equal((0, 1), (Run("rules", "test", scratch.Folder).Exit, Run("rules", "test", scratch.Folder, "--strict").Exit));
        return Verify(scratch.Scrub(Run("rules", "test", scratch.Folder, "--mutate")));
    }

    [Fact]
    public void The_shipped_examples_reach_everything_and_catch_a_mistyped_coefficient()
    {
        var mistyped = Run("rules", "test", scratch.Rules("fcc/d04.rules", "3450 * R^2", "33450 * R^2"));

        Assert.Equal(0, Run("rules", "test", "--strict").Exit);
        Assert.Equal(1, mistyped.Exit);
        Assert.Contains("threshold_erp(29.94 MHz, 2 m)", mistyped.Out);
    }

    [Fact]
    public Task Fmt_gives_one_layout_and_keeps_comments()
    {
        var path = scratch.Write(
            "messy.rules",
            string.Join(
                "\r\n",
                "",
                "# Top",
                "pack   toy   \"A  title\"",
                "\tchecked 2026-01-02",
                "let a(x:MHz,y : number)->W=x-y*-2^2/( 1+x )# why \"",
                "     reading \"A # is no comment\"",
                "",
                "",
                "",
                "# About the table",
                "table t (f:MHz)->E:V/m,S:W/m2",
                " (-inf,3]|-|1 cite \"X\" primary",
                "      # between rows",
                " (3,3000) | 824/f|2W/m2",
                "grid g(f:MHz,d:mm)->mW",
                " rows f linear",
                " columns d floor|5|10",
                " 300|4 *|101",
                "let b=2020-10-10+",
                " a(1MHz,2)/1W"
            )
        );

        var (check, format, again) = (
            Run("rules", "fmt", "--check", path),
            Run("rules", "fmt", path),
            Run("rules", "fmt", "--check", "--rules", scratch.Folder)
        );

        Assert.Equal((1, 0, 0), (check.Exit, format.Exit, again.Exit));
        return Verify(File.ReadAllText(path));
    }

    [Fact]
    public Task Fmt_leaves_a_file_whose_meaning_it_cannot_keep()
    {
        // The formatter takes this text for a row's citation, and would pad it.
        const string Odd =
            "pack odd\ntable t(b: text) -> text\n \"A\" | \"a cite \"\"b\"\"\"\n \"B\" | \"a longer text than that\"\n";

        var run = Run("rules", "fmt", scratch.Write("odd.rules", Odd));

        Assert.Equal(Odd, File.ReadAllText(scratch["odd.rules"]));
        return Verify(scratch.Scrub(run));
    }

    [Fact]
    public void Any_respacing_of_the_shipped_rules_formats_back_to_them()
    {
        var random = new Random(10);
        Assert.All(
            RuleLibrary.BuiltIn.Book.Files.Select(file => file.Source),
            source =>
            {
                var respaced = Regex.Replace(
                    source.Text,
                    "\"[^\"\n]*\"|#.*|( +)",
                    found => found.Groups[1].Success ? new string(' ', random.Next(1, 5)) : found.Value
                );

                Assert.Equal(source.Text, RuleFormatter.Format(new(source.Path, respaced)));
            }
        );
    }

    [Theory]
    [InlineData("separation >= 20 cm or fixed", "(separation >= 0.2 m)   or fixed # the same")]
    [InlineData("given separation = 199.9 mm", "given separation = 1 mm")]
    public void Diff_sees_no_change_in_layout_spelling_or_examples(string from, string to) =>
        Assert.Empty(
            Run("rules", "diff", "--to-rules", scratch.Rules("fcc/limits.rules", from, to), "--format", "json").Json["changes"]
        );

    [Fact]
    public void Diff_goes_down_to_the_cell()
    {
        var grid = Run("rules", "diff", "--from", "ised-5", "--to", "ised-6", "--format", "json")
            .Json["changes"]
            .Single(change => (string)change["kind"] == "grid");
        var cap = Assert.Single(
            Run(
                "rules",
                "diff",
                "--to-rules",
                scratch.Rules("fcc/caps.rules", "| 250 mW ", "| 200 mW "),
                "--format",
                "json"
            ).Json["changes"]
        );

        Assert.Contains(
            grid["parts"],
            part => ((string)part["part"], (string)part["from"], (string)part["to"]) == ("row 2450, column 5", "4*", "3*")
        );
        Assert.DoesNotContain(grid["parts"], part => (string)part["part"] == "row 1900, column 10");
        Assert.Equal(["47 CFR 27.50(a)(3)"], cap["cites"].Values<string>());
    }

    [Fact]
    public Task Diff_between_editions_lists_what_is_added_removed_and_changed() =>
        Verify(
            Regex.Replace(Run("rules", "diff", "--from", "fcc-d01", "--to", "fcc-d04").ToString(), @"\.rules:\d+", ".rules:#")
        );

    [Theory]
    [InlineData("fcc-d01", "fcc-d04", "2402-2480 MHz", "4 mW", "exclusion-a", "sar-based")]
    [InlineData("ised-5", "ised-6", "2450 MHz", "3.5 mW", "sar_exemption_limits")]
    public void Impact_names_the_device_and_the_provision_responsible(
        string from,
        string to,
        string frequency,
        string power,
        params string[] responsible
    )
    {
        var run = Pipe(
            One($"'frequency': '{frequency}', 'power': '{power}', 'gain': '0 dBi', 'separation': '5 mm'"),
            "rules",
            "impact",
            "-",
            "examples/ble-wearable.json",
            "--from",
            from,
            "--to",
            to,
            "--format",
            "json"
        );

        var changed = Assert.Single(run.Json["changed"]);
        Assert.Equal(
            (1, 2, "D", "pass", "evaluation-required"),
            (run.Exit, (int)run.Json["devices"], (string)changed["device"], (string)changed["from"], (string)changed["to"])
        );
        Assert.Equal(responsible, changed["provisions"].Select(provision => (string)provision["name"]));
        Assert.Equal("Bluetooth wristband", (string)Assert.Single(run.Json["losses"])["device"]);
    }

    [Theory]
    [InlineData("common/verdicts.rules", "when sum(best_term) <= 1", "when sum(best_term) <= 0.3", "compliant-sum")]
    [InlineData("common/quantities.rules", "then 2.56 else 1", "then 2.56 else 3.1", "reflection")]
    public void Impact_finds_what_turned_a_sum(string file, string from, string to, string responsible)
    {
        var run = Run(
            "rules",
            "impact",
            "examples/uhf-handset.json",
            "--ruleset",
            "fcc-mpe",
            "--to-rules",
            scratch.Rules(file, from, to),
            "--format",
            "json"
        );

        Assert.Equal(responsible, (string)Assert.Single(Assert.Single(run.Json["changed"])["provisions"])["name"]);
    }

    [Fact]
    public void Export_writes_the_shipped_files_and_never_replaces_one()
    {
        Assert.Equal(0, Run("rules", "export", scratch["out"]).Exit);
        Assert.All(
            Repository.Files("rules", "*", SearchOption.AllDirectories),
            path => Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(scratch["out" + path["rules".Length..]]))
        );
        scratch.Write("out/fcc/d04.rules", "edited");
        Assert.Equal(2, Run("rules", "export", scratch["out"]).Exit);
        Assert.Equal("edited", File.ReadAllText(scratch["out/fcc/d04.rules"]));
    }

    [Fact]
    public void The_TextMate_grammar_knows_every_declaration_and_clause_in_use()
    {
        var starts = JObject
            .Parse(File.ReadAllText("rules/rules.tmLanguage.json"))["patterns"]
            .Select(pattern => (string)pattern["match"])
            .Where(match => match?.StartsWith('^') == true)
            .ToList();
        var lines = RuleLibrary
            .BuiltIn.Book.Files.SelectMany(file => file.Declarations)
            .SelectMany(declaration =>
                declaration
                    .Clauses.Where(clause => clause.Keyword.Length > 0)
                    .Select(clause => "  " + clause.Span.Text)
                    .Append(declaration.Span.Text)
            );

        Assert.All(lines, line => Assert.Contains(starts, start => Regex.IsMatch(line, start)));
    }

    [Theory]
    [InlineData("%", "if f < 1000 then 100 % else 10 %", "1 (100 %)")]
    [InlineData("%", "if f < 1000 then 50 else 10", "0.5 (50 %)")]
    [InlineData("dB", "10 dB * 10 dB", "100 (20 dB)")]
    [InlineData("dB", "10 * log10(f / 9)", "100 (20 dB)")]
    public void A_result_takes_a_ratios_unit_only_once(string unit, string formula, string expected)
    {
        scratch.Write("toy.rules", $"pack toy\nruleset toy\n  use toy\nlet share(f: MHz) -> {unit} = {formula}");

        Assert.Contains($"= {expected}", Run("rules", "show", "share", "900MHz", "--rules", scratch.Folder).Out);
    }

    [Fact]
    public void Show_prefers_the_edition_in_force() =>
        Assert.Contains("= 3 mW", Run("rules", "show", "sar_exemption_limits", "2450MHz", "5mm").Out);

    [Fact]
    public void Diff_tells_a_ratio_from_a_bare_number()
    {
        string Rules(string folder, string cell) =>
            Path.GetDirectoryName(
                scratch.Write(
                    $"{folder}/toy.rules",
                    $"pack toy\nruleset toy\n  use toy\ntable share(f: MHz) -> %\n  [1, 2] | {cell}"
                )
            );

        Assert.Single(
            Run("rules", "diff", "--from-rules", Rules("a", "50 %"), "--to-rules", Rules("b", "0.5"), "--format", "json").Json[
                "changes"
            ]
        );
    }

    [Fact]
    public void Check_warns_of_a_pack_that_no_ruleset_holds()
    {
        scratch.Write(
            "rules/amendment.rules",
            "pack amendment\n  use eu\nreplace let body_low_power = 10 mW\n  reading \"A draft.\""
        );

        Assert.Contains("no ruleset holds the pack 'amendment'", Run("rules", "check", scratch.Rules()).ToString());
    }

    [Fact]
    public void Impact_names_a_changed_route_as_well_as_what_moved_beneath_it()
    {
        var rules = scratch.Rules("eu/eu.rules", "require available_power <=", "require 2 * available_power <=");
        scratch.Write(
            "rules/eu/eu.rules",
            File.ReadAllText(scratch["rules/eu/eu.rules"]).Replace("level\" = 20 mW", "level\" = 21 mW")
        );

        var run = Pipe(
            One("'frequency': '900 MHz', 'power': '15 mW', 'separation': '5 mm'"),
            "rules",
            "impact",
            "-",
            "--ruleset",
            "eu",
            "--to-rules",
            rules,
            "--format",
            "json"
        );

        Assert.Equal(
            ["low-power", "body_low_power"],
            Assert.Single(run.Json["changed"])["provisions"].Select(provision => (string)provision["name"])
        );
    }
}
