using System.CommandLine;

namespace RfRules.Cli.Commands;

internal sealed class ImportCommand : ToolCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A sheet; - for standard input" };

    private readonly Option<string> saveProfile = new("--save-profile")
    {
        Description = "Also write this call's columns, settings, answers and encoding, for --profile",
        HelpName = "FILE",
    };

    public ImportCommand()
        : base("import", "Write what was read from a sheet as a device file, to check and correct", DeviceImport.Formats)
    {
        Add(file);
        Add(Shared.Device);
        Add(Shared.Rules);
        TakesReadOptions();
        Add(saveProfile);
        TakesOutput();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var imported = DeviceImport.Of(call.Input(call.Required(file)), call.Library, call.ReadOptions);
        if (call.Value(saveProfile) is { } path)
        {
            output.AlsoWrite(path, stream => stream.Write(Terminal.Utf8.GetBytes(ReadProfile.ToJson(call.ReadOptions))));
        }

        output.Write(stream => imported.Write(stream, output.Format));
        foreach (var note in imported.Notes)
        {
            call.Terminal.Say(note);
        }

        if (!imported.Succeeded)
        {
            call.Terminal.Say(
                "It cannot pass until its \"unanswered\" is removed. Check those points, or import it again with --answer."
            );
        }

        return Exit.For(imported.Succeeded);
    }
}
