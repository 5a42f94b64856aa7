namespace RfRules.Tests.Filings;

/// <summary>20 dBm into 3 dBi gives 199.526 mW, and so 0.039694 mW/cm² at 20 cm. The FCC's limit at 915 MHz is 0.61.</summary>
public class FindingTests
{
    private const string Fcc = "It is assessed under 47 CFR 1.1310.\n";
    private const string Header =
        "| Mode | Frequency (MHz) | Power (dBm) | Power (mW) | Gain (dBi) | Distance (cm) | Power density (mW/cm²) | Limit (mW/cm²) |\n";
    private const string WiFi = "| Wi-Fi | 2437 | 20 | 100.0 | 3 | 20 | 0.0397 | 1.0 |\n";
    private const string LoRa = "| LoRa | 915 | 27 | 501.2 | 3 | 20 | 0.1989 | 0.61 |\n";
    private const string Short =
        "| Mode | Frequency (MHz) | Measured power (dBm) | Gain (dBi) | Power density (mW/cm²) |\n| Wi-Fi | 2437 | 20 | 3 | 0.0397 |\n";

    [Theory]
    [InlineData("| 20 | 100.0 | 3 | 20 | 0.3969 | 1.0 |", "mpe.value", 0.039694, "decimal point slipped")]
    [InlineData("| 20 | 100.0 | 3 | 20 | 0.0199 | 1.0 |", "mpe.value", 0.039694, "gain was left out")]
    [InlineData("| 20 | 100.0 | 3 | 20 | 0.0597 | 1.0 |", "mpe.value", 0.039694, "used as a numeric gain")]
    [InlineData("| 20 | 100.0 | 3 | 20 | 1.0 | 0.0397 |", "mpe.value", 0.039694, "swapped")]
    [InlineData("| 20 | 13.01 | 3 | 20 | 0.0052 | 1.0 |", "power", 100, "swapped")]
    [InlineData("| 20 | 80.0 | 3 | 20 | 0.0318 | 1.0 |", "mpe.value", 0.039694, "earlier wrong figure")]
    [InlineData("| 20 | 100.0 | 3 | 20 | 0.0397 | 5.0 |", "mpe.limit", 1, "wrong tier")]
    public void A_wrong_figure_has_its_right_value_its_cause_and_its_page(string cells, string figure, double right, string cause)
    {
        var found = Audits.Of($"{Fcc}---\n{Header}| Wi-Fi | 2437 {cells}", Form.Pdf).Only(figure);
        Assert.Equal((AuditStatus.Error, 2), (found.Status, found.Place.Page));
        Assert.Equal(right, found.Computed.Value, 1e-5);
        Assert.Contains(cause, found.Cause);
    }

    [Fact]
    public void A_tolerance_that_is_left_out_is_an_error_whatever_reproduces_the_result()
    {
        var table =
            "| Frequency (MHz) | Power (dBm) | Tolerance (dB) | Gain (dBi) | Distance (cm) | Power density (mW/cm²) |\n| 2437 | 20 | ±1 | 3 | 20 | 0.0397 |";
        var found = Audits.Of(Fcc + table).Only("mpe.value");
        Assert.Equal("the tune-up tolerance was left out", found.Cause);
        Assert.Equal(0.049972, found.Computed.Value, 1e-5);
        Assert.Equal(
            AuditStatus.Error,
            Audits.Of($"{Fcc}The separation is 20 cm. The tune-up tolerance is ±1 dB.\n{Short}").Only("tolerance").Status
        );
    }

    [Fact]
    public void With_no_distance_it_says_which_one_gives_the_figure_and_claims_nothing()
    {
        var audit = Audits.Of($"{Fcc}{Short}It complies.");
        Assert.Contains("right at 20 cm", audit.Only("mpe.value").Note);
        Assert.Equal(
            (1, 0, false, Verdict.Incomplete),
            (audit.ResultsFound, audit.ResultsChecked, audit.Succeeded, audit.Verdict)
        );
        Assert.True(Audits.Of($"{Fcc}{Short}It complies.", options: new() { Settings = ["separation=20 cm"] }).Succeeded);
    }

    [Fact]
    public void Two_distances_are_both_named_with_what_each_gives()
    {
        var audit = Audits.Of($"{Fcc}Keep a distance of 40 cm.\nIt is assessed 20 cm away.\n{Short}");
        Assert.True(audit.Succeeded);
        Assert.Matches("0.0397 of its limit at 20 cm.*0.00992 of its limit at 40 cm", Assert.Single(audit.Notes));
    }

    [Fact]
    public void With_no_frequency_the_result_is_checked_and_the_limit_is_not()
    {
        var audit = Audits.Of(Fcc + Header.Replace("Frequency (MHz)", "Channel") + LoRa);
        Assert.Equal(
            (AuditStatus.Agrees, AuditStatus.Unchecked),
            (audit.Only("mpe.value").Status, audit.Only("mpe.limit").Status)
        );
        Assert.Equal(Verdict.Incomplete, audit.Verdict);
    }

    [Fact]
    public void A_frequency_outside_its_band_is_an_error() =>
        Assert.Contains("outside LTE 13", Audits.Of(Fcc + Header + LoRa.Replace("LoRa", "LTE Band 13")).Only("frequency").Note);

    [Theory]
    [InlineData(
        "| Mode | Frequency (MHz) | Power (dBm) | Gain (dBi) | K | Distance (cm) | Power density (mW/cm²) |\n| A | 2437 | 20 | 3 | 0.3 | 20 | 0.0119 |"
    )]
    [InlineData(Header + "| GSM 850 | 824.2 | 33 | 1995.3 | 0 | 20 | 0.0496 | 0.549 |")]
    [InlineData(Header + "| A | 2437 | 20 | 100.0 | 3 | 20 | 0.0119 | 1.0 |\n| B | 2437 | 27 | 501.2 | 3 | 20 | 0.0597 | 1.0 |")]
    public void A_figure_that_something_unread_may_explain_is_a_question_and_no_error(string table)
    {
        var audit = Audits.Of(Fcc + table);
        Assert.Empty(audit.With(AuditStatus.Error));
        Assert.Equal(0, audit.ResultsChecked);
    }

    [Theory]
    [InlineData("0.0397/1 + 0.1989/0.61 = 0.366 < 1", AuditStatus.Agrees, AuditStatus.Agrees)]
    [InlineData("Total = (3.97 + 32.61) % = 36.6% < 100%", AuditStatus.Agrees, AuditStatus.Agrees)]
    [InlineData("S(Wi-Fi)/L1 + S(LoRa)/L2 = 0.239 < 1", AuditStatus.Error, AuditStatus.Agrees)]
    [InlineData("0.0397/1 + 0.1989/0.61 = 0.366 < 0.61", AuditStatus.Agrees, AuditStatus.Error)]
    public void A_sum_and_what_it_is_compared_with_are_checked(string line, AuditStatus sum, AuditStatus bound)
    {
        var audit = Audits.Of(Fcc + Header + WiFi + LoRa + line);
        Assert.Equal((sum, bound), (audit.Only("ratio").Status, audit.Only("ratio.limit").Status));
    }

    [Fact]
    public void Radios_that_transmit_together_need_a_sum()
    {
        var missing = Audits.Of($"{Fcc}{Header}{WiFi}{LoRa}Wi-Fi and LoRa can transmit simultaneously.").Only("ratio");
        Assert.Equal(0.039694 + (0.198944 / 0.61), missing.Computed.Value, 1e-5);
        Assert.Contains("no sum was found", missing.Note);
        Assert.True(Audits.Of($"{Fcc}{Header}{WiFi}{LoRa}Wi-Fi and LoRa cannot transmit simultaneously.").Succeeded);
    }

    // 9.77 mW at 5 mm and 2.3 GHz is 2.96 unrounded, and 3.0 from 10 mW. At 2.4 GHz, 9.55 mW is 2.96 too, but 3.1 from 10 mW.
    [Theory]
    [InlineData("2300 | 9.9", AuditStatus.Rounding, Verdict.Pass)]
    [InlineData("2400 | 9.8", AuditStatus.Error, Verdict.EvaluationRequired)]
    public void Skipping_the_rounding_is_an_error_only_if_it_turns_the_verdict(string cells, AuditStatus status, Verdict verdict)
    {
        var audit = Audits.Of(
            $"KDB 447498 D01\n| Frequency (MHz) | Power (dBm) | Distance (mm) | Result | Limit |\n| {cells} | 5 | 2.96 | 3.0 |\nIt is exempt."
        );
        Assert.Equal((status, verdict), (audit.Only("exclusion-a.value").Status, audit.Verdict));
        Assert.Equal(status == AuditStatus.Error, audit.Only("verdict").Status == AuditStatus.Error);
    }

    [Fact]
    public void A_given_ruleset_overrides_the_one_that_is_cited()
    {
        var limit = Audits.Of(Fcc + Header + WiFi, ruleset: "ised-5").Only("mpe.limit");
        Assert.Equal(0.002619 * Math.Pow(2437, 0.6834), limit.Computed.Value, 1e-6);
    }

    // √(30 × 0.1 W) / 0.2 m is 8.66 V/m. Only the EU's rules print a field, and their limit says nothing of another market's.
    [Theory]
    [InlineData("61", AuditStatus.Agrees)]
    [InlineData("614", AuditStatus.Unchecked)]
    public void A_procedure_that_is_not_cited_is_found_by_its_figures_and_convicts_no_limit(string limit, AuditStatus status)
    {
        var audit = Audits.Of(
            $"| Frequency (MHz) | EIRP (dBm) | Distance (m) | E-field (V/m) | Limit (V/m) |\n| 2437 | 20 | 0.2 | 8.66 | {limit} |"
        );
        Assert.Equal((AuditStatus.Agrees, status), (audit.Only("mpe.value").Status, audit.Only("mpe.limit").Status));
    }

    [Fact]
    public void A_radio_test_is_no_assessment()
    {
        var test =
            "Test report to FCC Part 15.247\n| Channel | Frequency (MHz) | Output power (dBm) | Limit (dBm) | Result |\n| 1 | 2412 | 17.2 | 30 | Pass |";
        Assert.Equal("RF812", Assert.Single(Assert.Throws<RfRulesException>(() => Audits.Of(test)).Diagnostics).Code);
        Assert.Equal(1, Audits.Of($"{test}\n\n{Fcc}{Header}{WiFi}").ResultsFound);
    }

    [Fact]
    public void A_finding_knows_its_cell_and_the_cell_can_be_corrected()
    {
        var audit = Audits.Of(Fcc + Header + WiFi + LoRa.Replace("0.1989", "0.0199"), Form.Pdf);
        var cell = Assert.Single(audit.With(AuditStatus.Error)).Cell;
        Assert.Equal("0.0199", audit.Tables[cell.Table].Rows[cell.Row][cell.Column].Text);
        Assert.True(audit.WithCells(new Dictionary<CellAddress, string> { [cell] = "0.1989" }).Succeeded);
        Assert.False(audit.Succeeded);
        Assert.Throws<ArgumentException>(() =>
            audit.WithCells(new Dictionary<CellAddress, string> { [cell with { Row = 9 }] = "1" })
        );
    }
}
