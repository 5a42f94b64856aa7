using System.CommandLine;
using RfRules.Engine.Solving;
using RfRules.Reports;

namespace RfRules.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("solve", "The furthest gain, power, duty or separation that still passes")
        {
            new Option<string>("--for")
            {
                Description = "The fact to solve for",
                HelpName = "gain|power|duty|separation",
                Required = true,
            },
            Options.Source(),
        }
            .OnDevice(Options.Ruleset(), "text", "json")
            .Does(terminal, Run);

    private static int Run(Call call)
    {
        var (output, subject, name) = (call.Output(), call.Case(), call.Get<string>("--for")!);
        var (device, ruleset) = (subject.Device, subject.Rulesets[0]);
        var fact =
            Solver.Solvable(ruleset).FirstOrDefault(known => known.Name == name)
            ?? throw new RfRulesException(
                CallErrors.NotAmong("--for", name, [.. Solver.Solvable(ruleset).Select(known => known.Name)])
            );
        var solver = new Solver(ruleset, device, fact);
        var solutions = (call.Source(device) is { } only ? [only] : device.Sources).Select(solver.For).ToList();
        var common = fact.Solving!.Jointly && solutions.Count > 1 ? solver.ForAll() : null;
        var remarks = solver.Remarks(solutions);
        output.Write(
            () => SolutionReport.Text(device, ruleset, solutions, common, remarks, output.Palette),
            () => SolutionReport.Json(device, ruleset, solutions, common, remarks)
        );
        return Exit.For(solutions.TrueForAll(solution => solution.Status != SolveStatus.NothingPasses));
    }
}
