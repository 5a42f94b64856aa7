using System.Net;
using Microsoft.Playwright;
using RfRules.Tests.Reports;
using RfRules.Workbench.Hosting;

namespace RfRules.Tests.Workbench;

/// <summary>One server and one browser for all the workbench's tests. The browser starts only if a test asks for it.</summary>
[CollectionDefinition(nameof(Bench))]
public sealed class Bench : ICollectionFixture<Bench.Shared>
{
    internal static Server Start(Limits limits = null, int port = 0) =>
        Server.Start(port, limits ?? Limits.Usual, new FixedDay());

    internal static HttpClient ClientOf(Uri address) =>
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address };

    public sealed class Shared : IAsyncLifetime
    {
        private readonly Server server = Start();
        private IPlaywright playwright;
        private IBrowser browser;

        public Uri Address => server.Address;

        public HttpClient Client => field ??= ClientOf(Address);

        internal async Task<Answer> Post(string address, HttpContent content) =>
            await Answer.Of(await Client.PostAsync(address, content));

        internal Task<Answer> Post(string address, string text) => Post(address, new StringContent(text));

        /// <summary>A new user, with nothing kept from another test.</summary>
        internal async Task<Visit> Open(string page = "", Uri address = null)
        {
            playwright ??= await Playwright.CreateAsync();
            var chromium = BrowserFactAttribute.Chromium ?? throw new InvalidOperationException("CI needs Chromium.");
            browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--disable-quic"] });
            return await Visit.Start(browser, address ?? Address, page);
        }

        public Task InitializeAsync() => Task.CompletedTask;

        public async Task DisposeAsync()
        {
            await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
            playwright?.Dispose();
            Client.Dispose();
            server.Dispose();
        }
    }

    private sealed class FixedDay : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(Today, new TimeOnly(23, 59), TimeSpan.Zero);
    }
}

internal sealed record Answer(HttpStatusCode Status, byte[] Bytes)
{
    public string Text => System.Text.Encoding.UTF8.GetString(Bytes);

    public Newtonsoft.Json.Linq.JObject Json => Parse(Text);

    public string Code => (string)Json["errors"][0]["code"];

    public static async Task<Answer> Of(HttpResponseMessage response) =>
        new(response.StatusCode, await response.Content.ReadAsByteArrayAsync());
}
