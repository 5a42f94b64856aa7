using RfRules.Cli.Output;

namespace RfRules.Cli.Commands.Rules;

internal sealed class ImpactCommand : RevisionCommand
{
    public ImpactCommand()
        : base(
            "impact",
            "The devices whose verdict a revision changes, and the largest losses of margin",
            [OutputFormat.Text, OutputFormat.Json, OutputFormat.Html]
        )
    {
        TakesFiles();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var (before, after) = Sides(call);
        var impact = RevisionImpact.Of(call.Batch(), before.Ruleset(call), after.Ruleset(call));
        var exit = output.Write(impact);
        BatchLog.ShowNotices(call.Terminal, output, impact.Notices);
        return impact.Invalid.Count > 0 ? Exit.Unusable : exit;
    }
}
