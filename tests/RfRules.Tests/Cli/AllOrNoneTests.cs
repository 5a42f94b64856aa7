using RfRules.Cli;
using RfRules.Cli.Output;

namespace RfRules.Tests.Cli;

/// <summary>A call writes all its files or none.</summary>
public sealed class AllOrNoneTests : IDisposable
{
    private const string Example = "examples/gsm-tracker.json";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("record.json", "absent/exhibit.html")]
    [InlineData("absent/record.json", "exhibit.html")]
    [InlineData("record.json", "folder.html")]
    [InlineData("new-record.json", "folder.html")]
    [InlineData("folder.html", "exhibit.html")]
    [InlineData("record.json", "record.json")]
    public void A_record_and_an_output_are_both_left_alone_if_either_cannot_be_written(string record, string output)
    {
        scratch.Write("record.json", "earlier record");
        scratch.Write("exhibit.html", "earlier exhibit");
        Directory.CreateDirectory(scratch["folder.html"]);
        var before = Contents();

        var run = Run("evaluate", Example, "--record", scratch[record], "--output", scratch[output]);

        Assert.Equal(2, run.Exit);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void Both_are_replaced_if_they_can_be_and_nothing_else_is_left()
    {
        var record = scratch.Write("record.json", "earlier");
        var output = scratch.Write("result.json", "earlier");

        Assert.Equal(0, Run("evaluate", Example, "--record", record, "--output", output).Exit);

        Assert.Equal(0, Run("replay", record).Exit);
        Assert.Equal("pass", Parse(File.ReadAllText(output)).Verdict());
        Assert.Equal(["record.json", "result.json"], Contents().Keys);
    }

    [Fact]
    public void A_record_is_put_back_if_standard_output_is_closed()
    {
        var record = scratch.Write("record.json", "earlier");
        var before = Contents();

        Assert.Equal(2, RunWithClosedOutput("evaluate", Example, "--record", record));
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void An_export_that_is_stopped_late_leaves_no_file_and_no_folder()
    {
        var lastFolder = RuleFile.Export().Last(file => file.Name.Contains('/')).Name.Split('/')[0];
        scratch.Write($"rules/{lastFolder}", "a file where a folder must go");
        var before = Contents();

        var run = Run("rules", "export", scratch["rules"]);

        Assert.Contains("RF903", run.Error);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void Formatting_puts_every_file_back_if_it_cannot_finish()
    {
        scratch.Write("a.rules", "pack   a\n");
        scratch.Write("b.rules", "pack   b\n");
        var before = Contents();

        Assert.Equal(2, RunWithClosedOutput("rules", "fmt", scratch.Folder));
        Assert.Equal(before, Contents());

        Assert.Equal(0, Run("rules", "fmt", scratch.Folder, scratch["a.rules"]).Exit);
        Assert.Equal(["pack a\n", "pack b\n"], Contents().Values);
    }

    [Fact]
    public void A_write_that_fails_halfway_leaves_the_earlier_file_and_no_other()
    {
        var path = scratch.Write("result.csv", "earlier");
        var before = Contents();

        var fault = Assert.Throws<RfRulesException>(() =>
        {
            using var files = new FileTransaction([]);
            files.Write(path, FillTheDisk);
        });

        Assert.Contains("No space left", fault.Message);
        Assert.Equal(before, Contents());
    }

    private static void FillTheDisk(Stream stream)
    {
        stream.Write(new byte[100_000]);
        throw new IOException("No space left on device");
    }

    private static int RunWithClosedOutput(params string[] arguments) =>
        Tool.Run(arguments, new(Stream.Null, new Closed(), TextWriter.Null, Today));

    private SortedDictionary<string, string> Contents()
    {
        var entries = Directory.GetFileSystemEntries(scratch.Folder, "*", SearchOption.AllDirectories);
        return new(entries.ToDictionary(scratch.Scrub, path => File.Exists(path) ? File.ReadAllText(path) : "a folder"));
    }

    private sealed class Closed : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("Bad file descriptor");
    }
}
