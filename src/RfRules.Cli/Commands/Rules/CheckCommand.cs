namespace RfRules.Cli.Commands.Rules;

internal sealed class CheckCommand : ToolCommand
{
    public CheckCommand()
        : base("check", "Every error, and what is uncited, unused or wrongly dated", OutputFormat.Text, OutputFormat.Json)
    {
        TakesFolder();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        if (call.RulesFolder is not { } folder)
        {
            return Report(RuleCheck.Over(RuleLibrary.BuiltIn, call.OwnRules), output);
        }

        var check = RuleCheck.OfFolder(folder).With(call.OwnRules);
        call.Protect(check.Files);
        return Report(check, output);
    }

    private static int Report(RuleCheck check, Output.Destination output)
    {
        var exit = output.Write(check);
        return check.Errors.Count > 0 ? Exit.Unusable : exit;
    }
}
