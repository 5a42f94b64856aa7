using System.CommandLine;

namespace RfRules.Cli.Commands;

internal sealed class ReplayCommand : ToolCommand
{
    private readonly Argument<string> file = new("RECORD")
    {
        Description = "A file that 'evaluate --record' wrote, or - for standard input",
    };

    public ReplayCommand()
        : base(
            "replay",
            "Decide again from a record alone; with --ruleset, --rules, --with or --as-of, ask what other rules would say",
            [OutputFormat.Text, OutputFormat.Json]
        )
    {
        Add(file);
        Add(Shared.Ruleset);
        TakesRules();
        TakesOutput();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var record = DecisionRecord.Read(call.Input(call.Required(file)));
        var replay = call.NamesRules ? Replay.Under(record, call.RulesetsFor(record)) : Replay.Of(record);
        return output.Write(replay);
    }
}
