namespace RfRules.Cli.Commands.Rules;

internal sealed class ListCommand : ToolCommand
{
    public ListCommand()
        : base("list", "The rulesets, their dates and their evidence", OutputFormat.Text, OutputFormat.Json)
    {
        TakesFolder();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        return output.Write(RulesetList.Of(call.Library));
    }
}
