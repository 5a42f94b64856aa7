using Newtonsoft.Json.Linq;

namespace RfRules.Tests.Engine;

public class AuditTests
{
    [Theory]
    [InlineData(
        "uhf-handset",
        "fcc-mpe",
        "BT EDR power",
        "BT EDR mpe.value",
        "BLE power",
        "BLE mpe.value",
        "Wi-Fi power",
        "Wi-Fi mpe.value",
        " ratio"
    )]
    [InlineData("nfc-ble-reader", "fcc-mpe", "NFC mpe.limit")]
    [InlineData("gsm-tracker", "fcc-d04", "BLE mpe-based.value", "Wi-Fi mpe-based.value", "GSM mpe-based.value", " ratio")]
    [InlineData("lte-module", "fcc-mpe", " verdict")]
    [InlineData("nfc-48-modules", "fcc-mpe")]
    public Task A_filed_report_has_exactly_its_known_errors(string example, string ruleset, params string[] errors)
    {
        var run = Run("audit", $"examples/{example}.json", "--ruleset", ruleset, "--format", "json");

        Assert.Equal(
            errors,
            run.Json["findings"]
                .Where(finding => (string)finding["status"] == "error")
                .Select(finding => $"{finding["source"]} {finding["figure"]}")
        );
        Assert.Equal(errors.Length == 0 ? 0 : 1, run.Exit);
        return Verify(Run("audit", $"examples/{example}.json", "--ruleset", ruleset).ToString()).UseFileName($"audit.{example}");
    }

    // Right, by hand: 20 dBm + 1 dB at 50 % into 5 dBi is 199.05 mW EIRP, 121.33 mW ERP and 0.039600 mW/cm2; the limit is 824 / 1500.
    [Theory]
    [InlineData("erp", "199.1 mW", "EIRP stands where ERP belongs")]
    [InlineData("eirp", "121.3 mW", "ERP stands where EIRP belongs")]
    [InlineData("gain", "2.85 dBi", "the gain in dBd was used")]
    [InlineData("mpe.value", "0.0626 mW/cm2", "used as a numeric gain")]
    [InlineData("mpe.value", "0.0315 mW/cm2", "tolerance was left out")]
    [InlineData("mpe.value", "0.0792 mW/cm2", "duty cycle was left out")]
    [InlineData("mpe.limit", "0.566 mW/cm2", "wrong end of the band")]
    [InlineData("mpe.limit", "2.747 mW/cm2", "wrong tier")]
    [InlineData("mpe.value", "0.396 mW/cm2", "W/m² stands for")]
    [InlineData("mpe.ratio", "0.0660", "rounded up")]
    [InlineData("mpe.value", "0.0500 mW/cm2", null)]
    public void A_slip_is_named_only_where_it_reproduces_the_figure(string figure, string printed, string cause)
    {
        var finding = Audit(
            $"'frequency': '824-849 MHz', 'power': '20±1 dBm', 'duty': '50 %', 'gain': '5 dBi', 'separation': '20 cm', 'reported': {{'{figure}': '{printed}'}}"
        );

        Assert.Equal("error", (string)finding["status"]);
        Assert.True(
            cause is null ? finding["cause"].Type == JTokenType.Null : ((string)finding["cause"])?.Contains(cause),
            (string)finding["cause"]
        );
    }

    [Fact]
    public void Skipping_the_rounding_of_D01_is_a_known_slip() =>
        Assert.Contains(
            "D01's rounding",
            (string)
                Audit(
                    "'frequency': '2480 MHz', 'power': '9.49 mW', 'separation': '5 mm', 'reported': {'exclusion-a.value': '2.99'}",
                    "fcc-d01"
                )["cause"]
        );

    [Theory]
    [InlineData("100 mW", "agrees")]
    [InlineData("20.0 dBm", "agrees")]
    [InlineData("0.10 W", "agrees")]
    [InlineData("100.9 mW", "rounding")]
    [InlineData("101.5 mW", "error")]
    [InlineData("20.1 dBm", "error")]
    public void A_figure_agrees_within_its_digits_and_is_rounding_within_one_per_cent(string printed, string status) =>
        Assert.Equal(status, (string)Audit($"'power': '100.2 mW', 'reported': {{'power': '{printed}'}}")["status"]);

    [Fact]
    public void A_figure_for_a_route_that_does_not_apply_is_an_error_with_the_reason()
    {
        var finding = Audit("'frequency': '2450 MHz', 'eirp': '1 W', 'separation': '5 cm', 'reported': {'mpe.ratio': '0.2'}");

        Assert.Equal("error", (string)finding["status"]);
        Assert.Contains("mpe does not apply", (string)finding["note"]);
    }

    [Fact]
    public void A_slip_added_to_the_rule_files_is_found_with_no_other_change()
    {
        using var scratch = new Scratch();
        var rules = scratch.Rules(
            "common/slips.rules",
            "slip no-duty",
            "slip no-loss \"the loss was left out\"\n  take loss as 0 dB\n\nslip no-duty"
        );

        var run = Pipe(
            One("'power': '100 mW', 'gain': '0 dBi', 'loss': '3 dB', 'reported': {'eirp': '100 mW'}"),
            "audit",
            "-",
            "--rules",
            rules
        );

        Assert.Contains("the loss was left out", run.Out);
    }

    [Fact]
    public void A_ratio_that_is_rounded_to_the_passing_side_is_pointed_out()
    {
        var run = Pipe(
            One("'frequency': '2450 MHz', 'eirp': '37.03 dBm', 'separation': '20 cm', 'reported': {'mpe.ratio': '0.999'}"),
            "audit",
            "-",
            "--ruleset",
            "fcc-mpe"
        );

        Assert.StartsWith("NO ERRORS, BUT NO PASS", run.Out);
        Assert.Contains("printed as within the limit", run.Out);
    }

    [Fact]
    public void A_figure_of_one_digit_is_too_coarse_to_name_a_slip()
    {
        var run = Pipe(
            One(
                "'frequency': '2450 MHz', 'power': '100 mW', 'gain': '0 dBi', 'separation': '20 cm', 'reported': {'mpe.value': '0.03 mW/cm2'}"
            ),
            "audit",
            "-",
            "--format",
            "json"
        );

        Assert.Equal(("error", null), ((string)run.Json["findings"][0]["status"], (string)run.Json["findings"][0]["cause"]));
    }

    private static JToken Audit(string facts, string ruleset = "fcc") =>
        Assert.Single(Pipe(One(facts), "audit", "-", "--ruleset", ruleset, "--format", "json").Json["findings"]);
}
