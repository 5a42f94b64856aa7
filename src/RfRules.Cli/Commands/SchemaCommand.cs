namespace RfRules.Cli.Commands;

internal sealed class SchemaCommand : ToolCommand
{
    public SchemaCommand()
        : base("schema", "Write a JSON Schema for device files, which gives editors completion", OutputFormat.Json)
    {
        Add(Shared.Rules);
        TakesOutput();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var schema = Terminal.Utf8.GetBytes(DeviceTemplate.Schema(call.Library));
        output.Write(stream => stream.Write(schema));
        return Exit.Passed;
    }
}
