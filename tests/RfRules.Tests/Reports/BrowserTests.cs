using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace RfRules.Tests.Reports;

/// <summary>A test that needs Chromium. Without it the test is skipped, but never in CI.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip =
            Chromium is null && Environment.GetEnvironmentVariable("CI") is null
                ? "Chromium was not found. Install it, or set CHROMIUM to its path."
                : null;

    public static string Chromium { get; } =
        Environment.GetEnvironmentVariable("CHROMIUM") is { Length: > 0 } named
            ? named
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .SelectMany(folder =>
                    new[] { "chromium", "chromium-browser", "google-chrome" }.Select(name => Path.Combine(folder, name))
                )
                .FirstOrDefault(File.Exists);
}

public class BrowserTests
{
    [BrowserFact]
    public Task A_figure_opens_to_show_its_derivation_by_mouse_and_by_keyboard() =>
        Visit(
            "",
            ["evaluate", "examples/gsm-tracker.json"],
            async page =>
            {
                var limit = page.Locator("details", new() { Has = page.Locator("summary:text-is('2716.2')") });
                await Expect(limit.GetByText("0.0128 * 0.5^2 * 848.8")).ToBeHiddenAsync();

                await limit.Locator("summary").ClickAsync();
                await Expect(limit.GetByText("0.0128 * 0.5^2 * 848.8")).ToBeVisibleAsync();

                await limit.Locator("summary").PressAsync("Enter");
                await Expect(limit.GetByText("0.0128 * 0.5^2 * 848.8")).ToBeHiddenAsync();
                await page.Keyboard.PressAsync("Tab");
                await page.Keyboard.PressAsync("Space");
                await Expect(page.Locator("details[open]")).ToContainTextAsync("ratio 0.563696");
            }
        );

    [BrowserFact]
    public Task A_batch_is_filtered_and_sorted() =>
        Visit(
            "",
            ["batch", "examples"],
            async page =>
            {
                var names = page.Locator("tbody tr:visible td:first-child");

                await page.GetByLabel("Filter").FillAsync("nfc-");
                await Expect(names).ToHaveTextAsync(["48 NFC modules", "NFC and BLE reader"]);

                await page.GetByLabel("Filter").FillAsync("");
                await page.Locator("select").SelectOptionAsync("fail");
                await Expect(names).ToHaveTextAsync(["LTE module", "Tracker TR-7"]);

                await page.GetByRole(AriaRole.Button, new() { Name = "Margin" }).ClickAsync();
                await Expect(names).ToHaveTextAsync(["Tracker TR-7", "LTE module"]);
            }
        );

    [BrowserFact]
    public Task A_crowded_exhibit_fits_a_phone_and_shows_a_users_markup_as_text() =>
        Visit(
            ExhibitTests.Crowd(),
            ["evaluate", "-"],
            async page =>
            {
                await page.SetViewportSizeAsync(375, 700);

                await Expect(page.Locator(".subtitle")).ToHaveTextAsync(ExhibitTests.Hostile);
                await Expect(page.Locator("script")).ToHaveCountAsync(0);
                Assert.Equal(375, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            }
        );

    [BrowserFact]
    public async Task An_audit_and_an_impact_report_lead_with_what_they_found()
    {
        await Visit(
            "",
            ["audit", "examples/lte-module.json"],
            page => Expect(page.Locator(".callout")).ToContainTextAsync("The reported pass does not hold")
        );
        await Visit(
            "",
            ["rules", "impact", "examples/modules.csv", "--from", "fcc-d01", "--to", "fcc-d04"],
            page => Expect(page.Locator("tbody tr").First).ToContainTextAsync("Key fob")
        );
    }

    private static async Task Visit(string input, string[] arguments, Func<IPage, Task> check)
    {
        using var scratch = new Scratch();
        Pipe(input, [.. arguments, "--output", scratch["page.html"]]);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = BrowserFactAttribute.Chromium ?? throw new InvalidOperationException("CI needs Chromium."),
                Args = ["--disable-quic"],
            }
        );
        var page = await browser.NewPageAsync(new() { Offline = true });
        var (requests, errors) = (new List<string>(), new List<string>());
        page.Request += (_, request) => requests.Add(request.Url);
        page.PageError += (_, error) => errors.Add(error);
        page.Console += (_, message) => errors.Add(message.Text);
        await page.GotoAsync(new Uri(scratch["page.html"]).AbsoluteUri);

        await check(page);

        Assert.StartsWith("file:", Assert.Single(requests));
        Assert.Empty(errors);
    }
}
