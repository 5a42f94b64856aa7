namespace RfRules.Tests.Rules;

public class OtherMarketTests
{
    private static readonly string Gateway = One(
        "'frequency': '1200 MHz', 'power': '10 W', 'gain': '5 numeric', 'separation': '2 m', 'reported': {'mpe.limit': '0.333 W/m2'}"
    );

    [Fact]
    public void Health_Canadas_worked_example_holds()
    {
        var result = Evaluate(Gateway, "ised");

        Assert.Equal(("W/m2", 3.33), ((string)result.Route("mpe")["unit"], Math.Round((double)result.Route("mpe")["limit"], 2)));
        Assert.Equal(109, (double)result["sources"][0]["figures"][0]["value"], 0.5);
    }

    [Theory]
    [InlineData("ised", 109.31)]
    [InlineData("eu", 81.44)]
    public void Solve_explain_and_audit_need_no_code_for_a_market(string ruleset, double centimetres)
    {
        Assert.Equal(
            centimetres,
            (double)
                Pipe(Gateway, "solve", "-", "--for", "separation", "--ruleset", ruleset, "--format", "json").Json["solutions"][0][
                    "value"
                ]
        );
        Assert.Contains("reference level", Pipe(Gateway, "explain", "-", "--ruleset", ruleset).Out);
        Assert.Equal(
            ruleset == "ised",
            Pipe(Gateway, "audit", "-", "--ruleset", ruleset).Out.Contains("a figure in mW/cm² stands for one in W/m²")
        );
    }

    [Theory]
    [InlineData("ised-5", "2450 MHz", "5 mm", false)]
    [InlineData("ised-5", "2450 MHz", "10 mm", false)]
    [InlineData("ised-5", "2440 MHz", "10 mm", true)]
    [InlineData("ised-6", "2450 MHz", "10 mm", false)]
    [InlineData("ised-6", "2450 MHz", "12 mm", true)]
    [InlineData("ised-6", "2440 MHz", "10 mm", true)]
    [InlineData("ised-6", "5850 MHz", "10 mm", true)]
    public void Only_a_cell_that_was_found_in_a_source_gives_a_verified_pass(
        string ruleset,
        string frequency,
        string separation,
        bool isUnverified
    )
    {
        var result = Evaluate(
            One($"'frequency': '{frequency}', 'power': '1 mW', 'gain': '0 dBi', 'separation': '{separation}'"),
            ruleset
        );

        Assert.Equal(("pass", isUnverified), (result.Verdict(), result["unverified"].Any()));
    }

    [Theory]
    [InlineData("ised", "2023-12-14", "ised-5", false)]
    [InlineData("ised", "2023-12-15", "ised-6", false)]
    [InlineData("ised-5", "2024-12-14", "ised-5", false)]
    [InlineData("ised-5", "2024-12-15", "ised-5", true)]
    public void The_date_picks_the_issue_and_an_old_one_warns(string ruleset, string date, string used, bool warns)
    {
        var result = Evaluate(Gateway, ruleset, "--as-of", date);

        Assert.Equal((used, warns), ((string)result["ruleset"], result["warnings"].ToString().Contains("superseded")));
    }

    [Fact]
    public Task The_markets_stand_side_by_side() =>
        Verify(
            Pipe(
                    "{'device': 'Charger', 'gain': '0 dBi', 'separation': '30 cm', 'sources': [{'name': 'Coil', 'frequency': '6.78 MHz', 'power': '1 W'}, {'name': 'BLE', 'frequency': '2402-2480 MHz', 'power': '4 dBm'}]}",
                    "evaluate",
                    "-",
                    "--ruleset",
                    "fcc",
                    "--ruleset",
                    "ised",
                    "--ruleset",
                    "eu"
                )
                .ToString()
        );
}
