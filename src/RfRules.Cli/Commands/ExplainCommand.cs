using System.CommandLine;

namespace RfRules.Cli.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly Option<int?> depth = new("--depth")
    {
        Description = "How many levels to show below the verdict",
        HelpName = "N",
    };

    public ExplainCommand()
        : base("explain", "The whole derivation, from the verdict down to the input", OutputFormat.Text, OutputFormat.Json)
    {
        Add(Shared.Source);
        Add(depth);
        TakesDevice(Shared.Ruleset);
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        if (call.Value(depth) < 0)
        {
            throw new RfRulesException(
                CallErrors.BadOption("--depth cannot be negative", "give 0 for the verdict alone, or more")
            );
        }

        var subject = call.Device();
        var options = new ExplainOptions { Source = call.SourceOf(subject.Device), Depth = call.Value(depth) };
        return output.Write(Explanation.Of(subject.Decide(), options));
    }
}
