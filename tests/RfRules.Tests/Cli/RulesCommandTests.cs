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

        var check = Run("rules", "fmt", "--check", path);
        var format = Run("rules", "fmt", path);
        var again = Run("rules", "fmt", "--check", "--rules", scratch.Folder);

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
    public void Check_warns_of_a_pack_that_no_ruleset_holds()
    {
        scratch.Write(
            "rules/amendment.rules",
            "pack amendment\n  use eu\nreplace let body_low_power = 10 mW\n  reading \"A draft.\""
        );

        Assert.Contains("no ruleset holds the pack 'amendment'", Run("rules", "check", scratch.Rules()).ToString());
    }
}
