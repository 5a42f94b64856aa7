using ClosedXML.Excel;
using RfRules.Tests.Reports;
using static Microsoft.Playwright.Assertions;

namespace RfRules.Tests.Workbench;

[Collection(nameof(Bench))]
public class BatchBrowserTests(Bench.Shared bench)
{
    [BrowserFact]
    public async Task A_batch_is_sorted_filtered_downloaded_and_opened()
    {
        using var scratch = new Scratch();
        string[] files = ["examples/modules.csv", "examples/gsm-tracker.json", scratch.Write("broken.json", "{")];
        await using var user = await bench.Open("batch");
        var names = user["table.batch tbody th"];

        await user.Drop(files);
        await Expect(user["#batch-counts button"]).ToHaveTextAsync(["All 6", "Invalid 1", "Evaluation required 1", "Pass 4"]);
        await user.Click("Ratio");
        await Expect(names).ToHaveTextAsync(["LoRa sensor", "Cat M1 meter", "GSM tracker", "Access point", "Key fob", "broken"]);
        await user.AssertAccessible();

        using var workbook = new XLWorkbook(await user.Download(scratch, "Download the workbook"));
        var tool = Run(["batch", .. files, "--format", "jsonl"]).Lines;
        var rows = workbook.Worksheet(1).RowsUsed().Skip(1);
        Assert.Equal(
            tool.Select(line => ((string)line["device"], line.Verdict())),
            rows.Select(row => (row.Cell(1).GetText(), row.Cell(2).GetText()))
        );

        await user.Page.ReloadAsync();
        await user.Click("Pass 4");
        await user.Cell("Filter").FillAsync("modules.csv me");
        await Expect(names).ToHaveTextAsync(["Cat M1 meter"]);
        await user.Click("Cat M1 meter");
        await Expect(user.Cell("Name, row 3")).ToHaveValueAsync("Zigbee");
        await Expect(user["#verdicts"]).ToContainTextAsync($"ratio {(double)tool[1]["ratio"]:F4}");
    }

    [BrowserFact]
    public async Task A_cancelled_batch_says_that_it_is_not_whole()
    {
        using var scratch = new Scratch();
        var line = One("'frequency': '2450 MHz', 'power': '1 mW', 'gain': '0 dBi', 'separation': '20 cm'") + "\n";
        var file = scratch.Write("many.jsonl", string.Concat(Enumerable.Repeat(line, 200_000)));
        await using var user = await bench.Open("batch");

        var chooser = await user.Page.RunAndWaitForFileChooserAsync(() => user.Click("Open files…"));
        await chooser.SetFilesAsync(file);
        await Expect(user["#batch-status"]).ToContainTextAsync("so far");
        await user["#batch-cancel"].ClickAsync();

        await Expect(user["#batch-status"]).ToContainTextAsync("The list is not whole");
        await Expect(user["#batch-progress"]).ToBeHiddenAsync();
        await user["table.batch tbody button"].First.ClickAsync();
        await Expect(user["#verdicts"]).ToContainTextAsync("Pass");
    }
}
