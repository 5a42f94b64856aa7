namespace RfRules.Tests.Cli;

public class ReadmeTests
{
    [Fact]
    public void The_program_in_the_README_is_the_one_below_and_prints_a_pass()
    {
        var console = new StringWriter();
        var source = File.ReadAllLines($"{Repository.Tests}/Cli/ReadmeTests.cs").Select(line => line.Trim());

        var exit = Program(console);

        Assert.Contains(Assert.Single(Repository.Blocks("README.md", "csharp")), string.Join("\n", source));
        Assert.Equal(0, exit);
        Assert.StartsWith("PASS (exempt): GSM tracker", console.ToString());
    }

    private static int Program(TextWriter Console)
    {
        var rules = RfRules.RuleLibrary.BuiltIn;
        var device = RfRules.DeviceFile.Read("examples/gsm-tracker.json", rules);
        var decision = rules.Select("fcc", new DateOnly(2026, 12, 20)).Evaluate(device);
        Console.Write(RfRules.Report.Text(decision));
        return decision.Verdict == RfRules.Verdict.Pass ? 0 : 1;
    }
}
