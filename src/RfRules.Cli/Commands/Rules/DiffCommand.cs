namespace RfRules.Cli.Commands.Rules;

internal sealed class DiffCommand : RevisionCommand
{
    public DiffCommand()
        : base("diff", "What a revision changes in the rules, by meaning", OutputFormat.Text, OutputFormat.Json)
    {
        TakesRules();
        TakesOutput();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var (before, after) = Sides(call);
        var revision = before.RulesetName is null
            ? Revision.Between(before.Library, after.Library)
            : Revision.Between(before.Ruleset(call), after.Ruleset(call));
        return output.Write(revision);
    }
}
