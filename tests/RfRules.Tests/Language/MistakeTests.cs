namespace RfRules.Tests.Language;

/// <summary>What an engineer writes by a natural slip, and what looks like it but is right.</summary>
public sealed class MistakeTests : IDisposable
{
    private const string Opening = "pack mine\n  use fcc.d04\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("let x(n: number) -> dB = 10 * log10(n) * 1 dB", "RF307")]
    [InlineData("let x = gain * 1 dB * (10 * log10(count))", "RF307")]
    [InlineData("let x = 10 dB * log10(count)", "RF307")]
    [InlineData("let x(n: number) -> mW = (n + 3) * 1 dBm", "RF307")]
    [InlineData("let x = y * 1 dBi\n  where y = 10 * log10(count)", "RF307")]
    [InlineData("let x(f: GHz) -> mW = min(3,060, 2.04 * f)", "RF109")]
    [InlineData("let x(f: GHz) -> mW = min(f * 1,500,f)", "RF109")]
    [InlineData("let x(f: GHz) -> mW = max(2,5 * f, 1)", "RF109")]
    [InlineData("let x = ratio of any route > -3 dB", "RF308")]
    [InlineData("let x = ratio of any cap <= 1", "RF308")]
    [InlineData("let x = decibels(3 dB)", "RF301")]
    [InlineData("let x = gain * 1 dB * duty", null)]
    [InlineData("let x = power * 1 dB", null)]
    [InlineData("let x(f: MHz) -> mW = (1 + log10(100 / f)) * 20 dBm", null)]
    [InlineData("let x = decibels(10 * log10(count)) * 1 dB", null)]
    [InlineData("let x(f: GHz) -> mW = min(3060,2.04 * f) + max(1,100) + min(1,2,f) + max(3, 600, f)", null)]
    [InlineData("let x = ratio of any evaluation > -3 dB or lowest ratio of any route > highest ratio of any cap", null)]
    public void A_formula_that_misleads_is_an_error(string declaration, string code)
    {
        var file = RuleFile.Read(InputFile.FromText("mine.rules", Opening + declaration));

        Assert.Equal(code, RuleCheck.Over(RuleLibrary.BuiltIn, file).Errors.SingleOrDefault()?.Code);
    }

    [Fact]
    public Task The_messages_teach()
    {
        string Checked(string name, string text) => Run("rules", "check", scratch.Write(name, text)).ToString();
        var slips = Opening + """
            let chains = 10 * log10(count) * 1 dB
            let array: dB = 10 * log10(count)
            let threshold(f: GHz) -> mW = min(3,060, 2.04 * f)
            let tight = ratio of any route > -3 dB
            let wavelength = 3 cm
            replace rows of mobile
              [1, 2] | 3
            replace rows of general_limit
              [1, 2] | 3
            """;
        scratch.Write("saved/x.rules.txt", Opening);
        var defaulted = scratch.Rules("common/facts.rules", "fact diameter: length \"diameter of the dish or panel\"", "fact diameter: length\n  default 1 m");
        var printed = string.Join("\n\n",
            Checked("slips.rules", slips),
            Checked("market.rules", "pack market\n  use common.verdicts\nruleset market\n  use market"),
            Checked("both.rules", "pack both\n  use eu, fcc.d04").Split("\n  hint")[0],
            Run("rules", "check", "--with", scratch["saved"]),
            Run("rules", "check", defaulted).Out.Split("\n  hint")[0]);

        // The lines of the built-in rules move with every edit to them.
        return Verify(System.Text.RegularExpressions.Regex.Replace(scratch.Scrub(printed), @"(rules/\S+\.rules)[:\d]+|\d+ files, \d+ rulesets", "$1"));
    }

    [Fact]
    public void A_default_gain_counts_in_the_greater_of_two_EIRPs()
    {
        var rules = scratch.Rules("common/facts.rules", "fact gain: gain \"antenna gain\"", "fact gain: gain\n  default 10 dBi");
        var device = One("'frequency': '2450 MHz', 'power': '1 W', 'eirp': '1 W', 'separation': '20 cm'");

        Assert.Empty(Run("rules", "check", rules, "--format", "json").Json["diagnostics"]);
        AssertClose(10000 / (4 * Math.PI * 400), Evaluate(device, "fcc", "--rules", rules).Route("mpe")["value"]);
    }

    [Fact]
    public void The_formatter_does_not_hide_a_comma_in_a_number() =>
        Assert.Contains("RF109", Run("rules", "fmt", scratch.Write("x.rules", Opening + "let x = min(1,500, count)")).Error);

    [Fact]
    public void A_record_whose_rules_hold_such_a_formula_is_still_confirmed()
    {
        var rules = scratch.Rules("fcc/d04.rules", "| 3060", "| min(3,060, 9999)");
        var unverified = RuleLibrary.Parse(rules);
        var device = Read(One("'frequency': '2450 MHz', 'power': '2 mW', 'gain': '0 dBi', 'separation': '30 cm'"), unverified);

        var replay = Replay.Of(DecisionRecord.Of(Evaluation.Of(device, unverified.Select("fcc", Today))));

        Assert.Equal("RF109", Assert.Single(unverified.Errors()).Code);
        Assert.Equal(ReplayStatus.Confirmed, replay.Status);
        AssertClose(3, Parse(replay.Evaluation.ToJson()).Route("sar-based")["limit"]);
    }
}
