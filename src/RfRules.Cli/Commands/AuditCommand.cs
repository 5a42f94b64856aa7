using System.CommandLine;

namespace RfRules.Cli.Commands;

internal sealed class AuditCommand : ToolCommand
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description =
            "A filed report (PDF, DOCX, text), or a device with figures under \"reported\"; several, or a folder, give a summary",
        Arity = ArgumentArity.OneOrMore,
    };

    public AuditCommand()
        : base(
            "audit",
            "Hold the figures that a report prints against the right ones",
            [OutputFormat.Text, OutputFormat.Json, OutputFormat.Html, OutputFormat.Csv, OutputFormat.Xlsx]
        )
    {
        Shared.Ruleset.Description =
            $"The ruleset to audit by [default: what a report cites; for a device, {SharedOptions.DefaultRuleset}]";
        Add(files);
        Add(Shared.Device);
        Add(Shared.Ruleset);
        ReadsDevices();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var inputs = call.Required(files).Select(call.Input).ToList();
        var ruleset = call.Value(Shared.Ruleset);
        if (inputs is [var only] && !Directory.Exists(only.Name) && output.Format is not (OutputFormat.Csv or OutputFormat.Xlsx))
        {
            return ReportAudit.IsReport(only)
                ? output.Write(ReportAudit.Of(only, call.Library, call.AsOf, ruleset, call.ReadOptions))
                : output.Write(DeviceAudit.Of(DeviceUnderRules.Read(only, call).Decide()));
        }

        var summary = AuditSummary.Of(inputs, call.Library, call.AsOf, ruleset, call.ReadOptions);
        foreach (var file in summary.Files)
        {
            // So that the summary is never written over a report in a folder.
            call.Input(file.Name);
        }

        var exit = output.Write(summary);
        return summary.Files.Any(file => file.Audit is null) ? Exit.Unusable : exit;
    }
}
