using System.Diagnostics;
using System.Globalization;

namespace RfRules.Benchmarks;

/// <summary>Starts the workbench on loopback, and sends a fixed number of requests to that server alone.</summary>
internal sealed class WorkbenchBenchmark(InstalledTool tool)
{
    private const string Day = "2026-12-20";
    private const int Variants = 9;
    private const int Edits = 101;
    private const int Clients = 8;
    private const int Requests = 2_000;
    private const int RequestsAtFirstReading = 500;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>False if an answer is wrong or a target is missed.</summary>
    public bool Run()
    {
        var variants = Enumerable.Range(0, Variants).Select(EvaluateCold).ToList();
        using var server = Launch("serve", "--port", "0", "--no-open");
        try
        {
            using var deadline = new CancellationTokenSource(Patience);
            var address = new Uri(server.StandardOutput.ReadLine());
            return MeasureAsync(server, address, variants, deadline.Token).GetAwaiter().GetResult();
        }
        finally
        {
            server.Kill();
        }
    }

    private static async Task<bool> MeasureAsync(Process server, Uri address, List<Variant> variants, CancellationToken deadline)
    {
        var cold = Median(variants.Select(variant => variant.Milliseconds));
        var edit = await TimeEditsAsync(address, variants, deadline);
        var clock = Stopwatch.StartNew();
        var right = await LoadAsync(address, variants, RequestsAtFirstReading, deadline);
        var early = PeakMegabytes(server);
        right += await LoadAsync(address, variants, Requests - RequestsAtFirstReading, deadline);
        var late = PeakMegabytes(server);

        Console.WriteLine("\n| The workbench | Measured | Ratio | At most | |\n|---|---|--:|--:|---|");
        var isQuick = Row("An edit, against a cold `evaluate`", $"{edit:F1} ms, {cold:F0} ms", edit / cold, 0.1);
        var memory = $"Peak memory after {Requests:N0} requests, against after {RequestsAtFirstReading}";
        var isFlat = Row(memory, $"{late:F0} MiB, {early:F0} MiB", late / early, 1.1);
        var seconds = clock.Elapsed.TotalSeconds;
        Console.WriteLine($"\n{right:N0} of {Requests:N0} answers to {Clients} clients were right, in {seconds:F1} seconds.");
        return isQuick && isFlat && right == Requests;
    }

    // What the page asks at each keystroke, from the server's very first request on.
    private static async Task<double> TimeEditsAsync(Uri address, List<Variant> variants, CancellationToken deadline)
    {
        using var client = ClientOf(address);
        var times = new List<double>();
        for (var edit = 0; edit < Edits; edit++)
        {
            var clock = Stopwatch.StartNew();
            await PostAsync(client, "api/view/results", variants[edit % Variants], deadline);
            times.Add(clock.Elapsed.TotalMilliseconds);
        }

        return Median(times);
    }

    /// <summary>Counts the answers that are the tool's own, byte for byte.</summary>
    private static async Task<int> LoadAsync(Uri address, List<Variant> variants, int requests, CancellationToken deadline)
    {
        async Task<int> RunClientAsync(int first)
        {
            using var client = ClientOf(address);
            var right = 0;
            for (var request = first; request < requests; request += Clients)
            {
                var variant = variants[request % Variants];
                right += await PostAsync(client, "api/evaluate", variant, deadline) == variant.Result ? 1 : 0;
            }

            return right;
        }

        return (await Task.WhenAll(Enumerable.Range(0, Clients).Select(RunClientAsync))).Sum();
    }

    private static HttpClient ClientOf(Uri address) => new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address };

    private static async Task<string> PostAsync(HttpClient client, string path, Variant variant, CancellationToken deadline)
    {
        using var response = await client.PostAsync($"{path}?asOf={Day}", new StringContent(variant.Device), deadline);
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync(deadline);
    }

    private static double PeakMegabytes(Process process)
    {
        process.Refresh();
        return process.PeakWorkingSet64 / 1048576.0;
    }

    private static double Median(IEnumerable<double> values)
    {
        var inOrder = values.Order().ToList();
        return inOrder[inOrder.Count / 2];
    }

    private static bool Row(string measure, string measured, double ratio, double target)
    {
        Console.WriteLine($"| {measure} | {measured} | {ratio:F3} | {target} | {(ratio <= target ? "met" : "missed")} |");
        return ratio <= target;
    }

    // The gains lie on both sides of the limit, so an answer that went to the wrong client would show.
    private Variant EvaluateCold(int index)
    {
        var gain = (8.2 + (index / 10.0)).ToString("F1", CultureInfo.InvariantCulture);
        var device = File.ReadAllText("examples/lte-module.json").Replace("8.67 dBi", $"{gain} dBi");
        var path = tool.At("module.json");
        File.WriteAllText(path, device);
        var clock = Stopwatch.StartNew();
        using var process = Launch("evaluate", path, "--as-of", Day, "--format", "json");
        var result = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(device, result, clock.Elapsed.TotalMilliseconds);
    }

    private Process Launch(params string[] arguments) =>
        Process.Start(new ProcessStartInfo(tool.Program, arguments) { RedirectStandardOutput = true });

    private sealed record Variant(string Device, string Result, double Milliseconds);
}
