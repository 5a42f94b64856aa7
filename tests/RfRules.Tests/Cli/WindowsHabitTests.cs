namespace RfRules.Tests.Cli;

/// <summary>What people type, and do with their files, on Windows.</summary>
public sealed class WindowsHabitTests : IDisposable
{
    private const string Example = "examples/gsm-tracker.json";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("*.json", "B.json a.json")]
    [InlineData("?.json", "B.json a.json")]
    [InlineData("*.xls", "old.xls")]
    [InlineData("*.xlsx", "new.xlsx")]
    [InlineData("lab*/*.json", "lab1/c.json lab2/c.json lab2/d.json")]
    [InlineData("lab?/d.json", "lab2/d.json")]
    [InlineData("lab*", "lab1 lab2")]
    [InlineData("**/c.json", "lab1/c.json lab1/deep/c.json lab2/c.json")]
    [InlineData("**/a.json", "a.json")]
    [InlineData("lab1/**", "lab1/c.json lab1/deep/c.json")]
    public void A_pattern_stands_for_its_matches_in_order(string pattern, string expected)
    {
        var names = "a.json B.json new.xlsx ~$new.xlsx old.xls lab2/d.json lab2/c.json lab1/c.json lab1/deep/c.json";
        Array.ForEach(names.Split(' '), name => scratch.Write(name, ""));

        var paths = RfRules.Cli.Wildcards.Expand([scratch[pattern]]);

        Assert.Equal(expected, scratch.Scrub(string.Join(' ', paths)).Replace('\\', '/'));
    }

    [Fact]
    public void A_name_that_exists_is_no_pattern()
    {
        // Windows allows no such name.
        var name = OperatingSystem.IsWindows() ? "a[1].json" : "a*.json";
        var path = scratch.Write(name, "");
        scratch.Write("a1.json", "");

        Assert.Equal([path], RfRules.Cli.Wildcards.Expand([path]));
    }

    [Fact]
    public void Every_command_that_takes_several_files_takes_a_pattern()
    {
        var count = Repository.Files("examples", "*.json").Count();
        var ruleFiles = Repository.Files("rules/fcc", "*.rules").Count();
        var impact = Run("rules", "impact", "examples/*.json", "--from", "fcc-d01", "--to", "fcc-d04", "--format", "json");

        Assert.Equal(count, Run("batch", "examples/*.json", "--format", "jsonl").Lines.Count);
        Assert.Equal(count, (int)impact.Json["devices"]);
        Assert.Equal(ruleFiles, (int)Run("rules", "fmt", "--check", "rules/fcc/*.rules", "--format", "json").Json["files"]);
    }

    [Fact]
    public void Rules_of_ones_own_can_be_named_by_a_pattern()
    {
        scratch.Write("mine.rules", "pack mine\nlet a = (");

        Assert.Contains("mine.rules", Run("evaluate", Example, "--with", scratch["*.rules"]).Error);
    }

    [Theory]
    [InlineData("examples/*.jsn")]
    [InlineData("absent/*.json")]
    public void A_pattern_that_matches_nothing_stops_the_call(string pattern)
    {
        var run = Run("batch", Example, pattern);

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.StartsWith($"{pattern}: error RF001: no file matches", run.Error);
    }

    [Theory]
    [InlineData("-output res.csv", "--output")]
    [InlineData("-output=res.csv", "--output")]
    [InlineData("-Output:res.csv", "--output")]
    [InlineData("-out res.csv", "--output")]
    [InlineData("-ouptut res.csv", "--output")]
    [InlineData("–output res.csv", "--output")]
    [InlineData("-format csv", "--format")]
    [InlineData("-rules rules", "--rules")]
    [InlineData("-ruleset eu", "--ruleset")]
    [InlineData("-as-of 2026-01-01", "--as-of")]
    [InlineData("-bom", "--bom")]
    public void A_long_option_with_one_dash_is_an_error_that_names_the_cure(string typed, string cure)
    {
        var run = Run(["batch", Example, .. typed.Split(' ')]);

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Matches($"two hyphens: write {cure}\\s*$", run.Error);
    }

    [Fact]
    public void Short_options_and_values_that_start_with_a_dash_are_no_such_error()
    {
        var device = "{'sources': [{'name': '-output', 'frequency': '2440 MHz', 'power': '0.1 mW'}]}";

        Assert.Equal(0, Run("batch", Example, "-o", scratch["a.csv"]).Exit);
        Assert.Equal(0, Run("batch", Example, "-o" + scratch["b.csv"]).Exit);
        Assert.Equal(0, Run("batch", Example, "-o=" + scratch["c.csv"]).Exit);
        Assert.Equal(3, Directory.GetFiles(scratch.Folder).Length);
        Assert.Equal(0, Run("batch", "-help").Exit);
        Assert.Equal("", Pipe(device, "explain", "-", "--source", "-output").Error);
    }

    [Fact]
    public void Rule_files_with_CRLF_are_in_the_layout_and_unchanged()
    {
        var rules = scratch.Rules();
        foreach (var path in Directory.GetFiles(rules, "*", SearchOption.AllDirectories))
        {
            File.WriteAllText(path, File.ReadAllText(path).ReplaceLineEndings("\r\n"));
        }

        Assert.Equal(0, Run("rules", "fmt", "--check", rules).Exit);
        Assert.Empty(Run("rules", "fmt", rules, "--format", "json").Json["changed"]);
        Assert.EndsWith("no change in meaning\n", Run("rules", "diff", "--to-rules", rules).Out);
    }

    [Theory]
    [InlineData("pack   toy\r\nlet a=1\n", "pack toy\r\n\r\nlet a = 1\r\n")]
    [InlineData("pack   toy\nlet a=1\r\n", "pack toy\n\nlet a = 1\n")]
    public void Fmt_keeps_the_line_end_of_the_first_line(string before, string after)
    {
        var path = scratch.Write("toy.rules", before);

        Run("rules", "fmt", path);

        Assert.Equal(after, File.ReadAllText(path));
    }

    [Fact]
    public void A_file_that_another_program_holds_is_named_as_that()
    {
        var path = scratch.Write("held.csv", "earlier");
        using (File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Ran[] runs = [Run("batch", Example, "--output", path), Run("evaluate", path)];

            Assert.All(runs, run => Assert.Equal(2, run.Exit));
            Assert.All(runs, run => Assert.Matches("another program has it open\n.*close it in Excel", run.Error));
        }

        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void CSV_for_Excel_has_a_byte_order_mark_and_is_otherwise_the_same()
    {
        var device = scratch.Write("device.json", File.ReadAllText(Example).Replace("GSM tracker", "Émetteur"));
        byte[] expected = [0xEF, 0xBB, 0xBF, .. Run("batch", device, "--format", "csv").Bytes];

        Run("batch", device, "--bom", "--output", scratch["results.csv"]);

        Assert.Equal(expected, File.ReadAllBytes(scratch["results.csv"]));
        Assert.Equal(expected, Run("batch", "--bom", device, "--format", "csv").Bytes);
        Assert.Contains("--bom is for CSV alone", Run("batch", device, "--bom", "--format", "jsonl").Error);
    }
}
