using RfRules.Tests.Reports;
using static Microsoft.Playwright.Assertions;

namespace RfRules.Tests.Workbench;

[Collection(nameof(Bench))]
public class RulesBrowserTests(Bench.Shared bench)
{
    [BrowserFact]
    public async Task A_provision_is_read_changed_in_a_pack_tested_compared_and_used()
    {
        using var scratch = new Scratch();
        await using var user = await bench.Open("rules");

        await user.Cell("Find a provision").FillAsync("table general 1.1310");

        await Expect(user["#provision .citations"]).ToContainTextAsync("47 CFR 1.1310(e)(1), Table 1primary");
        await Expect(user["#provision tbody tr:nth-child(4) > *"]).ToHaveTextAsync(["(300, 1500]", "-", "-", "f / 1500", "30"]);
        await user.AssertAccessible();

        await user.Click("Change a copy in your pack");
        var editor = user.Cell("Your pack");
        var copy = await editor.InputValueAsync();
        await editor.FillAsync(copy.Replace("f / 1500 ", "f / limt "));
        await Expect(user["#pack-check"]).ToContainTextAsync("limt");
        await Expect(user["#pack-lines .bad"]).ToHaveTextAsync("9");
        await user.AssertAccessible();

        await editor.FillAsync(copy.Replace("f / 1500 ", "f / 2000 "));
        await user.Click("Run the examples");
        await Expect(user["#pack-tests"]).ToContainTextAsync("2 failed");
        await Expect(user["#pack-tests .bad.problem"].First).ToContainTextAsync("0.1503");

        var pack = await user.Download(scratch, "Download the pack");
        await user.GoTo("Evaluate");
        await user.Click("power-tables.xlsx");
        await user.Click("Reader RD-9");
        await Expect(user["#verdicts"]).ToContainTextAsync("Pass");
        await user.GoTo("Rules");
        await user.Click("See what it changes");
        await Expect(user["#pack-impact"]).ToContainTextAsync("The verdict changes for 1 of 1 device");

        await user.Cell("Use it on every page").CheckAsync();
        await user.GoTo("Evaluate");
        var tool =
            Run("evaluate", "examples/power-tables.xlsx", "--device", "Reader RD-9", "--with", pack, "--format", "json").Json;
        Assert.Equal("fail", tool.Verdict());
        await Expect(user["#verdicts"]).ToContainTextAsync($"ratio {(double)tool["ratio"]:F3}");
        await Expect(user["#verdicts"]).ToContainTextAsync("not the built-in rules");
    }
}
