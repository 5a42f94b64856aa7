using System.CommandLine;
using RfRules.Engine.Solving;
using RfRules.Reports;

namespace RfRules.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create(Terminal terminal) => new Command("solve", "The furthest gain, power, duty or separation that still passes")
    {
        Options.Device(),
        new Option<string>("--for") { Description = "The fact to solve for", HelpName = "gain|power|duty|separation", Required = true },
        Options.Source(), Options.Ruleset(), Options.AsOf(), Options.Rules(), Options.Format("text", "json"), Options.Output(),
    }.Does(terminal, Run);

    private static int Run(Call call)
    {
        var (output, ruleset, name) = (call.Output(), call.Ruleset(), call.Get<string>("--for")!);
        var fact = Solver.Solvable(ruleset).FirstOrDefault(known => known.Name == name)
            ?? throw new RfRulesException(CallErrors.NotAmong("--for", name, [.. Solver.Solvable(ruleset).Select(known => known.Name)]));
        var device = call.Device();
        var solutions = (call.Source(device) is { } only ? [only] : device.Sources).Select(new Solver(ruleset, device, fact).For).ToList();
        if (output.Format == "json")
        {
            output.Write(SolutionReport.Json(device, ruleset, solutions));
        }
        else
        {
            output.Write(SolutionReport.Text(device, ruleset, solutions, output.Palette));
        }

        return Exit.For(solutions.TrueForAll(solution => solution.Status != SolveStatus.NothingPasses));
    }
}
