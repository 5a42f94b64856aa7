using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace RfRules.Tests.Workbench;

/// <summary>One tab, and what a user does in it. It ends in a failure if a script failed, or reached past the server.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private const float Patience = 60_000;

    private const string PutOnClipboard = """
        ([text, html]) => {
          const parts = { "text/plain": new Blob([text], { type: "text/plain" }) };
          if (html) parts["text/html"] = new Blob([html], { type: "text/html" });
          return navigator.clipboard.write([new ClipboardItem(parts)]);
        }
        """;

    private const string DropFiles = """
        files => {
          const dataTransfer = new DataTransfer();
          for (const [name, base64] of files) {
            dataTransfer.items.add(new File([Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))], name));
          }
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }
        """;

    private readonly List<string> faults = [];

    private Visit(IPage page) => Page = page;

    public IPage Page { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    public static async Task<Visit> Start(IBrowser browser, Uri address, string name)
    {
        Assertions.SetDefaultExpectTimeout(Patience);
        var context = await browser.NewContextAsync(
            new() { ViewportSize = new() { Width = 1366, Height = 768 }, Permissions = ["clipboard-read", "clipboard-write"] }
        );
        context.SetDefaultTimeout(Patience);
        var visit = new Visit(await context.NewPageAsync());
        visit.Watch(address);
        await visit.Page.GotoAsync($"{address}#{name}");
        await visit["nav [aria-current=page]"].WaitForAsync();
        return visit;
    }

    public ILocator Cell(string name) => Page.GetByLabel(name, new() { Exact = true });

    public Task Click(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public Task GoTo(string page) => Page.GetByRole(AriaRole.Link, new() { Name = page, Exact = true }).ClickAsync();

    /// <summary>A tab stands for its key.</summary>
    public async Task Type(string keys)
    {
        foreach (var (index, cell) in keys.Split('\t').Index())
        {
            await (index > 0 ? Press("Tab") : Task.CompletedTask);
            await (cell.Length > 0 ? Page.Keyboard.InsertTextAsync(cell) : Task.CompletedTask);
        }
    }

    public Task Press(string key) => Page.Keyboard.PressAsync(key);

    public async Task Paste(string text, string html = null)
    {
        await Page.EvaluateAsync(PutOnClipboard, new[] { text, html });
        await Press("ControlOrMeta+v");
    }

    public Task Drop(params string[] paths) =>
        Page.EvaluateAsync(
            DropFiles,
            paths.Select(path => new[] { Path.GetFileName(path), Convert.ToBase64String(File.ReadAllBytes(path)) }).ToArray()
        );

    /// <summary>Clicks, and gives the path of the download under its own name.</summary>
    public async Task<string> Download(Scratch scratch, string button)
    {
        var download =
            await Page.RunAndWaitForDownloadAsync(() => Page.GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync());
        await download.SaveAsAsync(scratch[download.SuggestedFilename]);
        return scratch[download.SuggestedFilename];
    }

    public async Task AssertAccessible()
    {
        await Assertions.Expect(this[".outdated:visible, [aria-busy=true]:visible"]).ToHaveCountAsync(0);
        var serious = (await Page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical");
        Assert.Empty(serious.SelectMany(violation => violation.Nodes.Select(node => $"{violation.Id}: {node.Target}")));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(faults);
    }

    private void Watch(Uri address)
    {
        Page.PageError += (_, error) => faults.Add(error);
        Page.Dialog += (_, dialog) => faults.Add($"dialog: {dialog.Message}");
        Page.Console += (_, message) =>
        {
            // The browser logs each refusal by the API, too.
            if (!message.Text.StartsWith("Failed to load resource"))
            {
                faults.Add(message.Text);
            }
        };
        Page.Request += (_, request) =>
        {
            string[] own = [address.AbsoluteUri, "blob:", "data:"];
            if (!own.Any(request.Url.StartsWith))
            {
                faults.Add(request.Url);
            }
        };
    }
}
