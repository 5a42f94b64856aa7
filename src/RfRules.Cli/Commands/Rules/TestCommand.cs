using System.CommandLine;

namespace RfRules.Cli.Commands.Rules;

internal sealed class TestCommand : ToolCommand
{
    private readonly Option<bool> mutate = new("--mutate")
    {
        Description = "Also change each number in turn; some example must then fail",
    };

    private readonly Option<bool> strict = new("--strict")
    {
        Description = "Exit 1 if a row, branch, route or rule is not reached",
    };

    public TestCommand()
        : base(
            "test",
            "Run the examples in the rule files, and report what none of them reaches",
            OutputFormat.Text,
            OutputFormat.Json
        )
    {
        Add(mutate);
        Add(strict);
        TakesFolder();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var options = new RuleTestOptions { Mutate = call.Value(mutate), Strict = call.Value(strict) };
        return output.Write(RuleTests.Of(call.Library, options));
    }
}
