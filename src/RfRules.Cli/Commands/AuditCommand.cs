namespace RfRules.Cli.Commands;

internal sealed class AuditCommand : ToolCommand
{
    public AuditCommand()
        : base(
            "audit",
            "Hold the figures under \"reported\" against the right ones",
            OutputFormat.Text,
            OutputFormat.Json,
            OutputFormat.Html
        )
    {
        TakesDevice(Shared.Ruleset);
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        return output.Write(DeviceAudit.Of(call.Device().Decide()));
    }
}
