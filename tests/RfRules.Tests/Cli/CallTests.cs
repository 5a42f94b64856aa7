using RfRules.Cli;

namespace RfRules.Tests.Cli;

public class CallTests
{
    private const string Example = "examples/gsm-tracker.json";

    [Fact]
    public Task A_call_that_cannot_be_served_says_why()
    {
        using var scratch = new Scratch();
        var device = scratch.Write("device.json", File.ReadAllText(Example));
        scratch.Write(
            "overflow/toy.rules",
            "pack toy\nruleset fcc\n  use toy\nfact p: power\nexemption e\n  require 10^(p / 1 mW) <= 1\n"
        );
        string[][] calls =
        [
            ["evalute", Example],
            ["evaluate"],
            ["evaluate", Example, "--rulset", "fcc"],
            ["evaluate", "missing.json"],
            ["evaluate", Example, "--ruleset", "fcc-d4"],
            ["evaluate", Example, "--as-of", "20/12/2026"],
            ["evaluate", Example, "--ruleset", "fcc-d04", "--as-of", "2020-01-01"],
            ["evaluate", Example, "--format", "yaml"],
            ["evaluate", Example, "--rules", "examples"],
            ["evaluate", Example, "--output", scratch["no/such.json"]],
            ["evaluate", device, "--output", device],
            ["evaluate", scratch.Write("large.json", One("'p': '1 W'")), "--rules", scratch["overflow"]],
            ["evaluate", scratch.Write("small.json", One("'p': '1 mW'")), "--rules", scratch["overflow"]],
            ["audit", "examples/ble-wearable.json"],
            ["audit", scratch.Write("bare.json", One("'reported': {'power': '11.6', 'gain': '2', 'mpe.limit': '1 mW'}"))],
            ["replay", Example],
            ["replay", scratch.Write("later.json", "{'kind': 'rfrules decision record', 'format': 2}")],
            [
                "explain",
                scratch.Write(
                    "edited.json",
                    File.ReadAllText($"{Repository.Tests}/Frozen/record-1.json").Replace("33 dBm", "30 dBm")
                ),
            ],
            ["solve", Example, "--for", "gian"],
            ["solve", Example, "--for", "gain", "--source", "WiFi"],
        ];

        var runs = calls.Select(Run).ToList();

        Assert.All(runs, run => Assert.Equal((2, ""), (run.Exit, run.Out)));
        return Verify(scratch.Scrub(string.Concat(runs.Select(run => run.Error))));
    }

    [Fact]
    public void A_call_with_no_arguments_prints_the_help_and_is_no_pass()
    {
        var run = Run();

        Assert.Equal((2, Run("--help").Out), (run.Exit, run.Out));
        Assert.Contains("evaluate", run.Out);
    }

    [Fact]
    public void The_extension_of_the_output_picks_the_format()
    {
        using var scratch = new Scratch();

        var run = Run("evaluate", Example, "--output", scratch["result.JSON"]);

        Assert.Equal((0, ""), (run.Exit, run.Out));
        Assert.Equal("pass", Parse(File.ReadAllText(scratch["result.JSON"])).Verdict());
    }

    [Fact]
    public void An_input_is_not_written_over_through_a_link()
    {
        using var scratch = new Scratch();
        var device = scratch.Write("real/device.json", File.ReadAllText(Example));
        Directory.CreateSymbolicLink(scratch["link"], scratch["real"]);

        Assert.Equal(2, Run("evaluate", device, "--output", scratch["link/device.json"]).Exit);
        Assert.Equal(File.ReadAllText(Example), File.ReadAllText(device));
    }

    [Fact]
    public void Colour_is_used_only_where_the_terminal_shows_it()
    {
        var output = new MemoryStream();

        Tool.Run(["evaluate", Example], new(Stream.Null, output, TextWriter.Null, Today) { ShowsColour = true });

        Assert.Contains((byte)'\e', output.ToArray());
        Assert.DoesNotContain('\e', Run("evaluate", Example).Out);
    }

    [Fact]
    public void A_closed_output_is_an_error_and_a_full_log_does_not_hide_it()
    {
        var terminal = new Terminal(
            Stream.Null,
            new Refusing(new UnauthorizedAccessException()),
            new Terminal.ErrorWriter(new Refusing(new IOException())),
            Today
        );

        Assert.Equal(2, Tool.Run(["batch", "examples/modules.csv"], terminal));
    }

    private sealed class Refusing(Exception fault) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw fault;
    }
}
