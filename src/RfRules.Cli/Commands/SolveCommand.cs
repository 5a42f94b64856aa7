using System.CommandLine;

namespace RfRules.Cli.Commands;

internal sealed class SolveCommand : ToolCommand
{
    private readonly Option<string> sought = new("--for")
    {
        Description = "The fact to solve for",
        HelpName = "gain|power|duty|separation",
        Required = true,
    };

    public SolveCommand()
        : base("solve", "The furthest gain, power, duty or separation that still passes", OutputFormat.Text, OutputFormat.Json)
    {
        Add(sought);
        Add(Shared.Source);
        TakesDevice(Shared.Ruleset);
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var subject = call.Device();
        var ruleset = subject.Rulesets[0];
        var fact = call.Required(sought);
        List<string> solvable = [.. ruleset.SolvableFacts.Select(known => known.Name)];
        if (!solvable.Contains(fact))
        {
            throw new RfRulesException(CallErrors.NotAmong(sought, fact, solvable));
        }

        return output.Write(Solutions.Of(subject.Device, ruleset, fact, call.SourceOf(subject.Device)));
    }
}
