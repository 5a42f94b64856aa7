using Newtonsoft.Json.Linq;
using RfRules.Engine.Examples;
using RfRules.Language.Text;

namespace RfRules.Tests.Engine;

/// <summary>What the language's constructs mean, on small rule files that share nothing with the shipped ones.</summary>
public class SemanticsTests
{
    private const string Market = """
        pack toy
        ruleset toy
          use toy
        fact f: frequency
          range
        fact p: power
        fact hot: flag
        rule cleared
          for each source, step 2
          when any exemption is met
          conclude pass as exempt
        rule refused
          for each source, step 3
          otherwise
          conclude fail
        rule good
          for each device, step 3
          otherwise
          conclude pass as exempt
        rule bad
          for each device, step 1
          when any verdict is fail
          conclude fail
        rule open
          for each device, step 2
          when any verdict is incomplete
          conclude incomplete

        """;

    [Theory]
    [InlineData("20 cm == 200 mm and 0.2 m == 20 cm")]
    [InlineData("-3 dBm * 3 dB == 1 mW")]
    [InlineData("1.000000002 > 1 and 1.0000000005 == 1")]
    [InlineData("0 dBd == 2.15 dBi and 120 dBuV/m == 1 V/m")]
    [InlineData("-2^2 == -4 and 2^-1 == 0.5 and 2^3^2 == 512")]
    [InlineData("8 / 4 / 2 == 1 and 8 - 4 - 2 == 2 and 1 + 2 * 3 == 7")]
    [InlineData("round(3.05, 0.1) == 3.1 and round(2.5, 1) == 3 and round(2.4999, 1) == 2 and round(1e12, 1) == 1e12")]
    [InlineData("sqrt(4 m * 1 m) == 2 m and abs(-2 W) == 2 W")]
    [InlineData("not (p > 1 W) is known")]
    [InlineData("not (0 * p) is known")]
    [InlineData("p > 1 W or true")]
    [InlineData("not (p > 1 W and false)")]
    [InlineData("not (not p > 1 W) is known")]
    [InlineData("least(p, 2 W, none) == 2 W and not min(p, 2 W) is known")]
    [InlineData("first_known(none, p, 3 W, 2 W) == 3 W")]
    [InlineData("1 within [1, 2) and not 2 within [1, 2) and 5 within (2, inf)")]
    [InlineData(
        "steps(2 GHz).a == 2 W and steps(1 GHz).b == 1 m and not steps(2 GHz).b is known and not steps(3.1 GHz).a is known"
    )]
    [InlineData("cells(150 MHz, 9 mm) == 20 mW and cells(200 MHz, 10 mm) == 50 mW")]
    [InlineData("not cells(201 MHz, 5 mm) is known and not cells(100 MHz, 4 mm) is known")]
    public void A_formula_holds(string condition)
    {
        var library = Load(
            $"""
            table steps(x: GHz) -> a: W, b: m
              [0, 1] | 1 | 1
              (1, 3] | x | -
            grid cells(x: MHz, d: mm) -> mW
              rows x linear
              columns d floor | 5 | 10
              100 | 10 | 20
              200 | 30 | 50
              example {condition}
            """
        );

        Assert.Null(Assert.Single(ExampleRunner.RunAll(library, traces: false)).Failure);
    }

    [Theory]
    [InlineData("if x > 100.4 and x < 100.4001 then 1 else 10", 100.4)]
    [InlineData("1 + (x - 137.3)^2", 137.3)]
    [InlineData("1 + (x - 100.01)^2", 100.01)]
    [InlineData("1 + abs(x - 512.5)", 512.5)]
    [InlineData("max(1, round(1 + (x - 700)^2 / 50, 1))", 700)]
    [InlineData("1 + min((x - 150)^2 + 0.01, (x - 800)^2)", 800)]
    public void The_worst_frequency_is_found_whatever_the_formula(string limit, double megahertz)
    {
        var route = Decide(
                $"let cut(x: MHz) -> W = {limit}\nexemption e: W\n  require p <= cut(f)",
                "'f': '100-1000 MHz', 'p': '1 W'"
            )
            .Route("e");

        AssertClose(1, route["ratio"], 1e-6);
        AssertClose(megahertz, route["frequencyMHz"]);
    }

    [Fact]
    public void Nothing_passes_over_an_earlier_rule_that_lacks_a_fact()
    {
        const string Rules =
            "exemption e: W\n  require p <= 1 W\nrule veto\n  for each source, step 1\n  when hot\n  conclude fail";

        Assert.Equal("pass", Decide(Rules, "'p': '1 W', 'hot': false").Verdict());
        Assert.Equal("fail", Decide(Rules, "'p': '1 W', 'hot': true").Verdict());
        Assert.Equal("incomplete", Decide(Rules, "'p': '1 W'").Verdict());
    }

    [Theory]
    [InlineData("1 W * log10(p / 1 W - 2)")]
    [InlineData("1 W * 1 W / (p - 1 W)")]
    [InlineData("1 W * 10^(p / 1 mW)")]
    [InlineData("p - 2 W")]
    public void A_limit_with_no_finite_positive_value_is_an_error_and_never_a_pass(string limit)
    {
        var fault = Assert.Throws<RfRulesException>(() => Decide($"exemption e: W\n  require p <= {limit}", "'p': '1 W'"));

        Assert.Matches(@"^device\.json:1:\d+: error RF501: .* for 'A'(?s:.*)see toy\.rules:\d+", fault.Message);
    }

    [Fact]
    public void A_stage_that_concludes_nothing_is_an_error()
    {
        var library = Load("exemption e: W\n  require p <= 1 W");

        var fault = Assert.Throws<RfRulesException>(() =>
            library.Select("toy", Today).Evaluate(Read("{'p': '1 W', 'sources': [{'name': 'A'}, {'name': 'B'}]}", library))
        );

        Assert.Contains("RF502: no inference rule concludes anything for \"A + B\"", fault.Message);
    }

    [Fact]
    public void A_new_edition_replaces_one_definition_and_leaves_the_old_as_it_was()
    {
        var library = new RuleLibrary([
            new("toy.rules", Market + "let most = 1 W\nexemption e: W\n  require p <= most"),
            new SourceText("next.rules", "pack next\n  use toy\nruleset next\n  use next\nreplace let most = 3 W"),
        ]).Verified();
        var device = Read(One("'p': '2 W'"), library);

        Assert.Equal(RfRules.Verdict.Fail, library.Select("toy", Today).Evaluate(device).Verdict);
        Assert.Equal(RfRules.Verdict.Pass, library.Select("next", Today).Evaluate(device).Verdict);
    }

    private static RuleLibrary Load(string rules) => new RuleLibrary([new SourceText("toy.rules", Market + rules)]).Verified();

    private static JObject Decide(string rules, string facts)
    {
        var library = Load(rules);
        return Parse(Report.Json(library.Select("toy", Today).Evaluate(Read(One(facts), library))));
    }
}
