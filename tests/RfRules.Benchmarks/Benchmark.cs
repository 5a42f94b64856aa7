using System.Diagnostics;
using System.Runtime.InteropServices;

namespace RfRules.Benchmarks;

/// <summary>Times whole processes in turn, and compares their medians. Run it from the root of the checkout.</summary>
internal sealed class Benchmark(string work)
{
    private const int Devices = 100_000;
    private const int Rounds = 5;

    // The peers run as .NET comes. The tool turns this off, so one run shows what that does for a peer too.
    private const string WithoutPgo = "DOTNET_TieredPGO";

    /// <summary>False if the verdicts disagree or a target is missed.</summary>
    public bool Run()
    {
        Console.Error.WriteLine("Packing and installing the tool, and writing the devices…");
        Measure(["dotnet", "pack", "src/RfRules.Cli", "--output", At("package"), "--disable-build-servers"], mostExit: 0);
        Measure(["dotnet", "tool", "install", "RfRules.Cli", "--source", At("package"), "--tool-path", At("tool")], mostExit: 0);
        string[] Tool(string command, string input, string output) =>
            [At("tool/rfrules"), command, input, "--ruleset", "fcc-mpe", "--output", At(output)];
        string[] Peer(string name, string input, string output) => [Environment.ProcessPath, "peer", name, input, At(output)];
        var bare = Workload.Write(At("bare.jsonl"), Workload.Devices(Devices, 4));
        var oneBare = Workload.Write(At("one-bare.jsonl"), Workload.Devices(1, 4));
        var runs = new Dictionary<string, string[]>
        {
            ["rfrules batch, 100,000 devices"] = Tool(
                "batch",
                Workload.WriteTyped(At("typed.jsonl"), Workload.Devices(Devices, 4)),
                "tool.csv"
            ),
            ["RulesEngine, 100,000 devices"] = Peer(Peers.RulesEngine, bare, "engine.csv"),
            ["Hand-written C#, 100,000 devices"] = Peer(Peers.ByHand, bare, "hand.csv"),
            ["rfrules evaluate, one device"] = Tool(
                "evaluate",
                Workload.WriteTyped(At("one.json"), Workload.Devices(1, 4)),
                "one.txt"
            ),
            ["RulesEngine, one device"] = Peer(Peers.RulesEngine, oneBare, "one.csv"),
            ["rfrules batch, 1,000,000 devices"] = Tool(
                "batch",
                Workload.WriteTyped(At("large.jsonl"), Workload.Devices(10 * Devices, 4)),
                "large.csv"
            ),
            ["rfrules evaluate, 200 sources"] = Tool(
                "evaluate",
                Workload.WriteTyped(At("200.json"), Workload.Devices(1, 200), radios: 20),
                "200.txt"
            ),
            ["rfrules evaluate, 2,000 sources"] = Tool(
                "evaluate",
                Workload.WriteTyped(At("2000.json"), Workload.Devices(1, 2000), radios: 20),
                "2000.txt"
            ),
            ["RulesEngine, 100,000 devices, dynamic PGO off"] = [WithoutPgo, .. Peer(Peers.RulesEngine, bare, "engine.csv")],
        };
        var samples = Enumerable
            .Range(1, Rounds)
            .SelectMany(round =>
            {
                Console.Error.WriteLine($"Round {round} of {Rounds}…");
                return runs.Select(run => (Name: run.Key, Cost: Measure(run.Value, mostExit: 1)));
            })
            .ToLookup(sample => sample.Name, sample => sample.Cost);
        var medians = samples
            .Select(costs =>
                (Seconds: Median(costs.Select(cost => cost.Seconds)), Megabytes: Median(costs.Select(cost => cost.Megabytes)))
            )
            .ToList();

        Console.WriteLine(
            $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}; medians of {Rounds}\n\n| Process | Seconds | Peak MiB |\n|---|--:|--:|"
        );
        runs.Keys.Zip(medians)
            .ToList()
            .ForEach(row => Console.WriteLine($"| {row.First} | {row.Second.Seconds:F2} | {row.Second.Megabytes:F0} |"));
        (string Measure, double Ratio, double Target)[] targets =
        [
            ("The batch, against RulesEngine", medians[0].Seconds / medians[1].Seconds, 1.5),
            ("One device, against RulesEngine", medians[3].Seconds / medians[4].Seconds, 1),
            ("Ten times the devices: time", medians[5].Seconds / medians[0].Seconds, 12),
            ("Ten times the devices: memory", medians[5].Megabytes / medians[0].Megabytes, 1.3),
            ("Ten times the sources: time", medians[7].Seconds / medians[6].Seconds, 12),
        ];
        Console.WriteLine("\n| Measure | Ratio | At most | |\n|---|--:|--:|---|");
        Array.ForEach(
            targets,
            row =>
                Console.WriteLine(
                    $"| {row.Measure} | {row.Ratio:F2} | {row.Target} | {(row.Ratio <= row.Target ? "met" : "missed")} |"
                )
        );
        return VerdictsAgree() && targets.All(row => row.Ratio <= row.Target);
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private static (double Seconds, double Megabytes) Measure(string[] command, int mostExit)
    {
        var words = command.SkipWhile(word => word == WithoutPgo).ToArray();
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true };
        if (command[0] == WithoutPgo)
        {
            start.Environment[WithoutPgo] = "0";
        }

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
        var (output, peak) = (process.StandardOutput.ReadToEndAsync(), 0L);
        try
        {
            // A process's peak can be read only while it lives.
            while (!process.WaitForExit(25))
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
        }
        catch (InvalidOperationException)
        {
            process.WaitForExit();
        }

        return process.ExitCode <= mostExit
            ? (clock.Elapsed.TotalSeconds, peak / 1048576.0)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output.Result}");
    }

    private string At(string name) => Path.Combine(work, name);

    private bool VerdictsAgree()
    {
        List<string> Verdicts(string file) =>
            [.. File.ReadLines(At(file)).Skip(1).Select(line => string.Join(',', line.Split(',', 3)[..2]))];
        var tool = Verdicts("tool.csv");
        var agree =
            tool.Count == Devices && tool.SequenceEqual(Verdicts("engine.csv")) && tool.SequenceEqual(Verdicts("hand.csv"));
        Console.WriteLine(
            agree
                ? $"\nAll three agree on every verdict: {tool.Count(line => line.EndsWith("pass", StringComparison.Ordinal)):N0} of {Devices:N0} pass."
                : "\nThe verdicts DISAGREE."
        );
        return agree;
    }
}
