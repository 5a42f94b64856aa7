using System.CommandLine;
using RfRules.Engine.Revising;
using RfRules.Reports.Rules;

namespace RfRules.Cli.Commands.Rules;

internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("diff", "What a revision changes in the rules, by meaning");
        Array.ForEach(
            [.. Revision.Options(), Options.AsOf(), Options.Rules(), Options.Format("text", "json"), Options.Output()],
            command.Add
        );
        return command.Does(terminal, Run);
    }

    private static int Run(Call call)
    {
        var (output, revision) = (call.Output(), new Revision(call));
        var (before, after) = revision.Before.Name is null
            ? (null, null)
            : (revision.Ruleset(revision.Before), revision.Ruleset(revision.After));
        var changes = before is null
            ? RuleDiff.Between(revision.Before.Library, revision.After.Library)
            : RuleDiff.Between(before.Checked, after!.Checked);
        var (from, to) = (revision.Before.Label(before), revision.After.Label(after));
        output.Write(() => DiffReport.Text(from, to, changes), () => DiffReport.Json(from, to, changes));
        return Exit.Passed;
    }
}
