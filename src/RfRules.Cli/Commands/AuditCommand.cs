using System.CommandLine;
using RfRules.Engine.Auditing;
using RfRules.Reports;
using RfRules.Reports.Html;

namespace RfRules.Cli.Commands;

internal static class AuditCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("audit", "Hold the figures under \"reported\" against the right ones")
            .OnDevice(Options.Ruleset(), "text", "json", "html")
            .Does(terminal, Run);

    private static int Run(Call call)
    {
        var output = call.Output();
        var audit = new Auditor(call.Case().Decide()[0]).Run();
        output.Write(() => AuditReport.Text(audit, output.Palette), () => AuditReport.Json(audit), () => Summaries.Of(audit));
        return Exit.For(audit.Count(FindingStatus.Error) == 0);
    }
}
