using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using RfRules.Workbench.Api;
using RfRules.Workbench.Hosting;

namespace RfRules.Tests.Workbench;

/// <summary>
/// Every request here goes to a server that the tests started on loopback. A foreign name is only ever a header's text.
/// </summary>
[Collection(nameof(Bench))]
public class SafetyTests(Bench.Shared bench)
{
    private static readonly string Tracker = File.ReadAllText("examples/gsm-tracker.json");

    [Fact]
    public void It_listens_on_loopback_alone()
    {
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal([IPAddress.Loopback], listeners.Where(end => end.Port == bench.Address.Port).Select(end => end.Address));
    }

    [Theory]
    [InlineData("127.0.0.1:PORT", null, HttpStatusCode.OK)]
    [InlineData("localhost:PORT", "http://localhost:PORT", HttpStatusCode.OK)]
    [InlineData("other.example:PORT", null, HttpStatusCode.Forbidden)]
    [InlineData("other.example:PORT", "http://other.example:PORT", HttpStatusCode.Forbidden)]
    [InlineData("localhost.other.example:PORT", null, HttpStatusCode.Forbidden)]
    [InlineData("127.0.0.1:1", null, HttpStatusCode.Forbidden)]
    [InlineData("127.0.0.1:PORT", "http://other.example", HttpStatusCode.Forbidden)]
    [InlineData("127.0.0.1:PORT", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("127.0.0.1:PORT", "null", HttpStatusCode.Forbidden)]
    public async Task A_foreign_host_or_origin_is_refused(string host, string origin, HttpStatusCode expected)
    {
        foreach (var (method, path) in new[] { (HttpMethod.Post, "api/evaluate"), (HttpMethod.Get, "main.js") })
        {
            using var request = new HttpRequestMessage(method, path) { Content = new StringContent(Tracker) };
            request.Headers.Host = host.Replace("PORT", $"{bench.Address.Port}");
            if (origin is not null)
            {
                request.Headers.Add("Origin", origin.Replace("PORT", $"{bench.Address.Port}"));
            }

            Assert.Equal(expected, (await bench.Client.SendAsync(request)).StatusCode);
        }
    }

    [Theory]
    [InlineData("", HttpStatusCode.OK)]
    [InlineData("api/rules/list", HttpStatusCode.OK)]
    [InlineData("api/evaluate", HttpStatusCode.MethodNotAllowed)]
    [InlineData("api/nothing", HttpStatusCode.NotFound)]
    [InlineData("README.md", HttpStatusCode.NotFound)]
    [InlineData("examples/..%2FREADME.md", HttpStatusCode.NotFound)]
    public async Task Every_reply_has_a_strict_policy_and_is_never_cached(string path, HttpStatusCode expected)
    {
        var response = await bench.Client.GetAsync(path);

        var policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));
        Assert.Equal(expected, response.StatusCode);
        Assert.StartsWith("default-src 'none';", policy);
        Assert.DoesNotContain("unsafe", policy);
        Assert.True(response.Headers.CacheControl.NoStore);
        Assert.False(response.Headers.Contains("Access-Control-Allow-Origin"));
    }

    [Fact]
    public async Task A_name_is_never_a_path()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("device.json", Tracker.Replace("GSM tracker", "On the disk"));
        foreach (var route in Routes.Paths)
        {
            using var form = new MultipartFormDataContent
            {
                { new StringContent(""), "file", path },
                { new StringContent(""), "file", scratch.Folder },
            };

            Assert.DoesNotContain("On the disk", (await bench.Post(route, form)).Text);
            Assert.DoesNotContain("On the disk", (await bench.Post($"{route}?name={Uri.EscapeDataString(path)}", " ")).Text);
        }

        var written = await bench.Post($"api/record?name={Uri.EscapeDataString(scratch["new.json"])}", Tracker);

        Assert.Equal(HttpStatusCode.OK, written.Status);
        Assert.Equal([path], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public async Task A_request_past_the_size_is_refused_and_the_next_is_answered()
    {
        using var server = Bench.Start(Limits.Usual with { BodyBytes = 4096 });
        using var client = Bench.ClientOf(server.Address);

        var large = await Answer.Of(await client.PostAsync("api/evaluate", new StringContent(Tracker.PadRight(4097))));
        var fitting = await Answer.Of(await client.PostAsync("api/evaluate", new StringContent(Tracker.PadRight(4096))));

        Assert.Equal((HttpStatusCode.RequestEntityTooLarge, "RF907"), (large.Status, large.Code));
        Assert.Equal("pass", fitting.Json.Verdict());
    }

    [Fact]
    public async Task A_request_that_never_ends_holds_up_no_other()
    {
        using var stalled = await Stall(bench.Address);

        Assert.Equal("pass", (await bench.Post("api/evaluate", Tracker)).Json.Verdict());
    }

    [Fact]
    public async Task A_request_past_the_time_is_refused()
    {
        using var server = Bench.Start(Limits.Usual with { Time = TimeSpan.FromMilliseconds(100) });
        using var stalled = await Stall(server.Address);

        Assert.StartsWith("HTTP/1.1 503", await new StreamReader(stalled.GetStream()).ReadLineAsync());
    }

    [Fact]
    public async Task A_long_job_holds_up_no_other_until_the_workers_are_all_busy()
    {
        var workers = new Workers(most: 2);
        using var gate = new ManualResetEventSlim();
        var first = workers.Start(() => gate.Wait(Timeout.Infinite));

        Assert.Equal(42, await workers.Start(() => 42));
        var second = workers.Start(() => gate.Wait(Timeout.Infinite));
        Assert.IsType<AllWorkersBusyException>(Record.Exception(() => { _ = workers.Start(() => 0); }));

        gate.Set();
        await Task.WhenAll(first, second);
        Assert.Equal(42, await workers.Start(() => 42));
    }

    private static async Task<TcpClient> Stall(Uri address)
    {
        var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, address.Port);
        var opening = $"POST /api/evaluate HTTP/1.1\r\nHost: {address.Authority}\r\nContent-Length: 1000\r\n\r\n{{";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(opening));
        return client;
    }
}
