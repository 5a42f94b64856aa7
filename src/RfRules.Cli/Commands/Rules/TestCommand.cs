using System.CommandLine;
using RfRules.Engine.Examples;
using RfRules.Reports.Rules;

namespace RfRules.Cli.Commands.Rules;

internal static class TestCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("test", "Run the examples in the rule files, and report what none of them reaches")
        {
            new Option<bool>("--mutate") { Description = "Also change each number in turn; some example must then fail" },
            new Option<bool>("--strict") { Description = "Exit 1 if a row, branch, route or rule is not reached" },
        }
            .OnFolder()
            .Does(terminal, Run);

    private static int Run(Call call)
    {
        var (output, library) = (call.Output(), call.Library);
        var (results, targets) = (ExampleRunner.RunAll(library, traces: true), Coverage.Targets(library));

        // Where an example fails already, every mutation would seem to be caught.
        var allHold = results.TrueForAll(result => result.Failure is null);
        var report = new TestReport(
            results,
            targets.Count,
            Coverage.Unreached(targets, results),
            allHold && call.Get<bool>("--mutate") ? new Mutator(library).RunAll() : null
        );
        output.Write(report.Text, report.Json);
        return Exit.For(allHold && !report.Loose.Any() && !(call.Get<bool>("--strict") && report.Unreached.Count > 0));
    }
}
