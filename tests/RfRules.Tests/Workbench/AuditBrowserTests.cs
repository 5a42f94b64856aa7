using RfRules.Tests.Reports;
using static Microsoft.Playwright.Assertions;

namespace RfRules.Tests.Workbench;

[Collection(nameof(Bench))]
public class AuditBrowserTests(Bench.Shared bench)
{
    private const string Summary = "#audit-result .market:first-child";

    [BrowserFact]
    public async Task A_report_shows_its_wrong_cell_which_is_corrected_and_taken_to_Evaluate()
    {
        // 100 mW at 20 cm is 100 / (4 × π × 400) = 0.0199 mW/cm2, which is what the second row prints for 1000 mW too.
        const string Report = """
            RF exposure evaluation under 47 CFR 1.1310. The separation distance is 20 cm.

            | Mode | Frequency (MHz) | Power (dBm) | Antenna gain (dBi) | Power density (mW/cm2) | Limit (mW/cm2) |
            |---|---|---|---|---|---|
            | Zigbee | 2440 | 20 | 0 | 0.0199 | 1.0 |
            | Wi-Fi | 5200 | 30 | 0 | 0.0199 | 1.0 |
            """;
        using var scratch = new Scratch();
        var report = scratch.Write("report.md", Report);
        await using var user = await bench.Open("audit");

        await user.Drop(report);
        await Expect(user["td.checked.bad textarea"]).ToHaveAttributeAsync("aria-label", "Table 1, row 3, column 5");
        await Expect(user["td.checked.bad .right"]).ToContainTextAsync("0.1989");
        var page = await user.Download(scratch, "Download the audit");
        Assert.Contains("0.1989", File.ReadAllText(page));
        await user.AssertAccessible();

        await user.Cell("Table 1, row 3, column 3").FillAsync("20");
        await Expect(user[Summary]).ToContainTextAsync("No errors");
        await user.Page.ReloadAsync();
        await Expect(user[Summary]).ToContainTextAsync("with 1 cell corrected");
        await user.Click("Open its device in Evaluate");
        await Expect(user.Cell("Power, row 2")).ToHaveValueAsync("20");
    }

    [BrowserFact]
    public async Task A_device_file_is_audited_and_a_record_is_replayed()
    {
        using var scratch = new Scratch();
        await using var user = await bench.Open("audit");

        await user.Click("lte-module.json");
        var tool = Run("audit", "examples/lte-module.json", "--format", "json").Json["findings"];
        await Expect(user[Summary]).ToContainTextAsync("Wrong verdict");
        await Expect(user["table.findings tbody tr"]).ToHaveCountAsync(tool.Count());
        await Expect(user["table.findings tbody tr"].First)
            .ToContainTextAsync((string)tool[0]["cause"], new() { IgnoreCase = true });
        await user.AssertAccessible();

        Run("evaluate", "examples/gsm-tracker.json", "--ruleset", "eu", "--record", scratch["record.json"]);
        await user.Drop(scratch.Write("edited.json", File.ReadAllText(scratch["record.json"]).Replace("33 dBm", "13 dBm")));
        await Expect(user[Summary]).ToContainTextAsync("Edited");
        await Expect(user["#audit-result .market"]).ToHaveCountAsync(1);
        await Expect(user["#audit-take"]).ToBeDisabledAsync();

        await user.Drop(scratch["record.json"]);
        await Expect(user[Summary]).ToContainTextAsync("Confirmed");
        await user.Click("Open its device in Evaluate");
        await Expect(user.Cell("Power, row 3")).ToHaveValueAsync("33");
        await Expect(user["#verdicts"]).ToContainTextAsync("EU");
    }
}
