using Newtonsoft.Json.Linq;

namespace RfRules.Tests.Rules;

public class FccTests
{
    private const string Bluetooth = "'frequency': '2480 MHz', 'power': '4 mW', 'gain': '0 dBi', 'separation': '5 mm'";

    public static IEnumerable<object[]> Bands =>
        Repository
            .Table("uplink-bands.csv")
            .Select(row => new object[] { $"{row[0]} {row[1]}", int.Parse(row[2]), int.Parse(row[3]) });

    [Theory]
    [InlineData("2021-05-02", "fcc-d01", "pass")]
    [InlineData("2021-05-03", "fcc-d04", "evaluation-required")]
    public void The_date_picks_the_edition(string date, string edition, string verdict)
    {
        var result = Evaluate(One(Bluetooth), "fcc", "--as-of", date);

        Assert.Equal((edition, verdict, date), ((string)result["ruleset"], result.Verdict(), (string)result["asOf"]));
    }

    [Theory]
    [InlineData("fcc-d04", "2021-05-02", "2021-05-03")]
    [InlineData("fcc", "2010-01-01", "2015-10-23")]
    public void A_ruleset_is_refused_before_it_is_in_force(string ruleset, string date, string effective)
    {
        var run = Pipe(One(Bluetooth), "evaluate", "-", "--ruleset", ruleset, "--as-of", date);

        Assert.Equal(2, run.Exit);
        Assert.Contains($"takes effect on {effective}", run.Error);
    }

    [Fact]
    public void The_other_edition_is_offered_only_while_it_is_in_force()
    {
        var onlyD04 = One("'frequency': '2450 MHz', 'power': '2 W', 'gain': '0 dBi', 'separation': '19 cm'");

        Assert.Contains("passes under fcc-d01", Pipe(One(Bluetooth), "evaluate", "-").Out);
        Assert.Equal(["fcc-d04"], Evaluate(onlyD04, "fcc-d01")["passesUnder"].Values<string>());
        Assert.Empty(Evaluate(onlyD04, "fcc-d01", "--as-of", "2020-01-01")["passesUnder"]);
    }

    [Theory]
    [MemberData(nameof(Bands))]
    public void A_band_supplies_its_uplink_range(string band, int low, int high)
    {
        var decision = RuleLibrary.BuiltIn.Select("fcc", Today).Evaluate(Read(One($"'band': '{band}'")));

        Assert.Equal((low * 1e6, high * 1e6), (decision.SourceFindings[0].Band?.Low.Number, decision.SourceFindings[0].Band?.High.Number));
    }

    [Theory]
    [InlineData("LTE 13", "LTE Band 13", "B13", "FDD (Band 13)", "lte b13", "Band 13", "LTE-FDD Band 13", "LTE13")]
    [InlineData("NR n41", "n41", "NR 41", "5G NR n41", "NR Band n41", "N41")]
    [InlineData("WCDMA V", "WCDMA Band V", "WCDMABand V", "WCDMA Band 5", "UMTS B5")]
    [InlineData("GSM 850", "GSM850", "GPRS 850")]
    [InlineData("GSM 1900", "PCS 1900", "pcs1900")]
    public void A_band_is_known_by_the_spellings_that_people_use(params string[] spellings) =>
        Assert.All(
            spellings,
            spelling => Assert.Equal(spellings[0], RuleLibrary.BuiltIn.Facts.Find("band").Listed.Find(spelling))
        );

    [Theory]
    [InlineData("LTE 2/5")]
    [InlineData("LTE 11")]
    [InlineData("WCDMA VI")]
    public void A_band_that_is_not_on_file_is_not_mistaken_for_one_that_is(string band)
    {
        var withFrequency = Evaluate(One($"'band': '{band}', 'frequency': '1750 MHz', 'eirp': '1 W', 'separation': '1 m'"));

        Assert.Contains(withFrequency["warnings"], warning => ((string)warning).Contains("No radiated power cap is on file"));
        Assert.Equal(2, Pipe(One($"'band': '{band}', 'eirp': '1 W', 'separation': '1 m'"), "evaluate", "-").Exit);
    }

    [Theory]
    [InlineData("'band': 'LTE 13'", 3000, "47 CFR 27.50(b)(9), (10)")]
    [InlineData("'band': 'LTE 13', 'handheld': false", 30000, "47 CFR 27.50(b)(9), (10)")]
    [InlineData("'band': 'LTE 71', 'handheld': false", 3000, "47 CFR 27.50(c)(10)")]
    [InlineData("'band': 'LTE 26'", 7000, "47 CFR 22.913(a)(5)")]
    [InlineData("'band': 'LTE 26', 'frequency': '814-823 MHz'", 100000, "47 CFR 90.635(b)")]
    [InlineData("'band': 'n77'", 1000, "47 CFR 27.50(k)(3)")]
    [InlineData("'band': 'n78', 'frequency': '3600-3800 MHz'", 1000, "47 CFR 27.50(j)(3)")]
    [InlineData("'band': 'LTE 30'", 250, "47 CFR 27.50(a)(3)")]
    [InlineData("'band': 'LTE 48'", 199.526, "47 CFR 96.41(b)")]
    public void A_band_brings_its_cap(string facts, double milliwatts, string citation)
    {
        var cap = Evaluate(One($"{facts}, 'power': '20 dBm', 'gain': '0 dBi', 'separation': '1 m'")).Route("radiated-power");

        AssertClose(milliwatts, cap["limit"]);
        Assert.Equal(citation, (string)cap["cite"]);
    }

    [Fact]
    public void Under_rules_that_ask_for_no_parts_a_route_says_where_to_split_the_band()
    {
        using var scratch = new Scratch();
        var rules = scratch.Rules("common/facts.rules", "  judged in parts\n", "");
        var device = One("'frequency': '5925-7125 MHz', 'power': '1.5 mW', 'gain': '0 dBi', 'separation': '20 mm'");

        var route = Evaluate(device, "fcc", "--rules", rules)
            .Route("sar-based");

        Assert.Equal("not-applicable", (string)route["status"]);
        Assert.Contains("split the source at 6000 MHz", (string)route["reason"]);
    }

    // B(f, 60 mm) = 150 / sqrt(f / 1000) + f / 15 is least where f = (1125 * sqrt(1000))^(2/3).
    [Theory]
    [InlineData("700-1500 MHz", "60 mm", "exclusion-b", 1081.687)]
    [InlineData("2402-2480 MHz", "5 mm", "exclusion-a", 2480)]
    public void The_worst_frequency_is_reported(string band, string separation, string route, double megahertz) =>
        AssertClose(
            megahertz,
            Evaluate(One($"'frequency': '{band}', 'power': '4 mW', 'separation': '{separation}'"), "fcc-d01").Route(route)[
                "frequencyMHz"
            ]
        );

    [Theory]
    [InlineData("2 mW", false)]
    [InlineData("5 mW", true)]
    [InlineData("9 mW", false)]
    public void A_verdict_names_an_unverified_provision_only_if_it_would_not_stand_without_it(string power, bool rests)
    {
        var device = One(
            $"'frequency': '2450 MHz', 'power': '{power}', 'gain': '0 dBi', 'separation': '5 mm', 'bodyRegion': 'extremity'"
        );

        Assert.Equal(rests ? 1 : 0, Evaluate(device)["unverified"].Count());
        Assert.Equal(rests, Pipe(device, "evaluate", "-").Out.Split('\n')[1].Contains("unverified"));
    }

    [Theory]
    [InlineData("fcc-d01")]
    [InlineData("fcc-d04")]
    public void SPLSR_passes_distant_peaks_and_says_that_it_is_unverified(string ruleset)
    {
        JObject At(string x, int count = 1) =>
            Evaluate(
                $$"""
                {'frequency': '1900 MHz', 'power': '23 dBm', 'gain': '0 dBi', 'separation': '5 mm', 'sar': '1 W/kg',
                 'sources': [{'name': 'A', 'sarPeak': ['0 mm', '0 mm', '0 mm']}, {'name': 'B', 'count': {{count}}, 'sarPeak': ['{{x}}', '0 mm', '0 mm']}]}
                """,
                ruleset
            );

        // 2^1.5 / 63 = 0.0449 rounds to 0.04, and 2^1.5 / 62 = 0.0456 to 0.05.
        Assert.Equal("pass", At("63 mm").Verdict());
        Assert.NotEmpty(At("63 mm")["unverified"]);
        Assert.Equal("evaluation-required", At("62 mm").Verdict());
        Assert.Equal("evaluation-required", At("500 mm", count: 2).Verdict());
    }

    [Fact]
    public void Copies_are_summed_even_if_no_group_names_them()
    {
        var result = Evaluate(
            "{'simultaneous': [], 'sources': [{'name': 'A', 'frequency': '2450 MHz', 'powerDensity': '0.4 mW/cm2', 'separation': '1 m', 'count': 3}]}",
            "fcc-mpe"
        );

        Assert.Equal("fail", result.Verdict());
        AssertClose(1.2, result["groups"][0]["ratio"]);
    }

    [Theory]
    [InlineData("'frequency': '915 MHz', 'power': '1 W', 'separation': '30 cm'", "gain")]
    [InlineData("'frequency': '915 MHz', 'power': '1 W', 'gain': '0 dBi'", "separation")]
    [InlineData("'power': '1 W', 'gain': '0 dBi', 'separation': '30 cm'", "frequency")]
    [InlineData("'frequency': '915 MHz', 'gain': '0 dBi', 'separation': '30 cm'", "power")]
    [InlineData("'frequency': '915 MHz', 'fieldStrength': '90 dBuV/m', 'gain': '0 dBi', 'separation': '30 cm'", "measuredAt")]
    public void A_missing_fact_is_named_and_never_guessed(string facts, string missing)
    {
        var result = Evaluate(One(facts));

        Assert.Equal("incomplete", result.Verdict());
        Assert.Equal([missing], result["sources"][0]["missing"].Values<string>());
    }
}
