using System.Diagnostics;
using ClosedXML.Excel;

namespace RfRules.Tests.Cli;

public sealed class OrdinarySlipTests : IDisposable
{
    private const string Example = "examples/gsm-tracker.json";

    private readonly Scratch scratch = new();

    public OrdinarySlipTests() => scratch.Write("device.json", File.ReadAllText(Example));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("results.csv", "batch")]
    [InlineData("results.csv", "batch --bom")]
    [InlineData("results.jsonl", "batch")]
    [InlineData("results.xlsx", "batch")]
    [InlineData("results.html", "batch")]
    [InlineData("results.json", "rules impact --from fcc-d01 --to fcc-d04")]
    public void Results_can_be_written_again_into_the_folder_that_is_read(string name, string command)
    {
        string[] call = [.. command.Split(' '), scratch.Folder, "--output", scratch[name]];

        Assert.Equal([0, 0], [Run(call).Exit, Run(call).Exit]);

        var summary = Run("batch", scratch.Folder).Out;
        Assert.StartsWith("1 device: 1 pass", summary);
        Assert.Contains(name, summary);
    }

    [Fact]
    public void Results_can_be_written_again_where_a_pattern_finds_them()
    {
        string[] call = ["batch", scratch["*"], "--output", scratch["results.csv"]];
        Run(call);
        var first = File.ReadAllText(scratch["results.csv"]);

        Assert.Equal(0, Run(call).Exit);
        Assert.Equal(first, File.ReadAllText(scratch["results.csv"]));
    }

    [Theory]
    [InlineData("mine.json", "")]
    [InlineData("mine.csv", "")]
    [InlineData("mine.csv", "*")]
    [InlineData("mine.xlsx", "")]
    public void Devices_are_never_taken_for_earlier_results(string name, string pattern)
    {
        Run("new", scratch[name]);
        var before = File.ReadAllBytes(scratch[name]);

        var run = Run("batch", scratch[pattern], "--output", scratch[name], "--format", name == "mine.xlsx" ? "xlsx" : "csv");

        Assert.Contains("RF904", run.Error);
        Assert.Equal(before, File.ReadAllBytes(scratch[name]));
    }

    [Fact]
    public void A_workbook_of_results_that_was_added_to_is_the_users_own()
    {
        Run("batch", Example, "--output", scratch["results.xlsx"]);
        using (var book = new XLWorkbook(scratch["results.xlsx"]))
        {
            book.AddWorksheet("Mine");
            book.Save();
        }

        Assert.Contains("RF904", Run("batch", scratch.Folder, "--output", scratch["results.xlsx"]).Error);
    }

    [Fact]
    public void A_read_only_file_is_not_replaced_and_nor_is_any_other()
    {
        var record = scratch.Write("record.json", "earlier");
        var output = new FileInfo(scratch.Write("exhibit.html", "signed")) { IsReadOnly = true };

        var run = Run("evaluate", Example, "--record", record, "--output", output.FullName);

        output.IsReadOnly = false;
        Assert.Equal(2, run.Exit);
        Assert.Contains("is read-only", run.Error);
        Assert.Equal(["earlier", "signed"], [File.ReadAllText(record), File.ReadAllText(output.FullName)]);
    }

    [Fact]
    public async Task A_closed_pipe_stops_the_batch_and_is_no_pass()
    {
        const int Devices = 20_000;
        var line = One("'frequency': '2440 MHz', 'power': '0.1 mW', 'gain': '0 dBi', 'separation': '20 cm'");
        var input = scratch.Write("many.jsonl", string.Join('\n', Enumerable.Repeat(line, Devices)) + "\n{'colour': 'red'}");
        using var tool = Start("batch", input, "--format", "csv");

        var header = await tool.StandardOutput.ReadLineAsync();
        tool.StandardOutput.Close();
        var error = await tool.StandardError.ReadToEndAsync();
        await tool.WaitForExitAsync();

        Assert.StartsWith("device,verdict", header);
        Assert.Equal(2, tool.ExitCode);
        Assert.Contains("the batch stopped", error);
        Assert.DoesNotContain("colour", error);
    }

    [Fact]
    public async Task A_pipe_that_is_read_gets_every_byte()
    {
        string[] call = ["batch", "examples/*.json", "--format", "jsonl", "--as-of", "2026-12-20"];
        using var tool = Start(call);
        using var received = new MemoryStream();

        await tool.StandardOutput.BaseStream.CopyToAsync(received);

        Assert.Equal(Run(call).Bytes, received.ToArray());
    }

    private static Process Start(params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [typeof(RfRules.Cli.Tool).Assembly.Location, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
}
