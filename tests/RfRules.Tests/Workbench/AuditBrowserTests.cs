using RfRules.Tests.Reports;
using static Microsoft.Playwright.Assertions;

namespace RfRules.Tests.Workbench;

[Collection(nameof(Bench))]
public class AuditBrowserTests(Bench.Shared bench)
{
    private const string Summary = "#audit-result .market:first-child";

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
