using System.CommandLine;
using RfRules.Reports.Text;

namespace RfRules.Cli.Commands;

internal static class EvaluateCommand
{
    public static Command Create(Terminal terminal) => new Command("evaluate", "The verdict for one device, with its margins and reasons")
    {
        Options.Device(), Options.Ruleset(), Options.AsOf(), Options.Rules(), Options.Format("text", "json"), Options.Output(),
    }.Does(terminal, Run);

    private static int Run(Call call)
    {
        var output = call.Output();
        var decision = call.Ruleset().Evaluate(call.Device());
        output.Write(output.Format == "json" ? Report.Json(decision) : DecisionText.Render(decision, output.Palette));
        return Exit.For(decision.Verdict == Verdict.Pass);
    }
}
