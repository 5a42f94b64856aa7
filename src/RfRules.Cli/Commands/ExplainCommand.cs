using System.CommandLine;

namespace RfRules.Cli.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly Option<int?> depth = new("--depth")
    {
        Description = "How many levels to show below the verdict",
        HelpName = "N",
    };

    private readonly Option<bool> full = new("--full") { Description = "Every step, check and rule that was tried, as a tree" };

    public ExplainCommand()
        : base("explain", "The worked calculation, from the input to the verdict", OutputFormat.Text, OutputFormat.Json)
    {
        Add(Shared.Source);
        Add(depth);
        Add(full);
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
        var options = new ExplainOptions
        {
            Source = call.SourceOf(subject.Device),
            Depth = call.Value(depth),
            Full = call.Value(full),
        };
        return output.Write(Explanation.Of(subject.Decide(), options));
    }
}
