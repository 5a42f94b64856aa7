using System.CommandLine;
using RfRules.Reports.Explaining;

namespace RfRules.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("explain", "The whole derivation, from the verdict down to the input")
        {
            Options.Source(),
            new Option<int?>("--depth") { Description = "How many levels to show below the verdict", HelpName = "N" },
        }
            .OnDevice(Options.Ruleset(), "text", "json")
            .Does(terminal, Run);

    private static int Run(Call call)
    {
        var output = call.Output();
        var depth = call.Get<int?>("--depth") ?? int.MaxValue;
        if (depth < 0)
        {
            throw new RfRulesException(
                CallErrors.BadOption("--depth cannot be negative", "give 0 for the verdict alone, or more")
            );
        }

        var decision = call.Case().Decide()[0];
        var tree = new Explainer(call.Source(decision.Device)?.Name, depth).Explain(decision);
        output.Write(() => ExplanationReport.Text(decision, tree, output.Palette), () => ExplanationReport.Json(decision, tree));
        return Exit.For(decision.Verdict == Verdict.Pass);
    }
}
