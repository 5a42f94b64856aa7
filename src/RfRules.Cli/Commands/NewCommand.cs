using System.CommandLine;
using RfRules.Cli.Output;

namespace RfRules.Cli.Commands;

internal sealed class NewCommand : ToolCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A new file that ends in .json, .csv or .xlsx" };

    public NewCommand()
        : base("new", "Write a device file to start from")
    {
        Add(file);
    }

    public override int Run(Call call)
    {
        var path = call.Required(file);
        if (Path.Exists(path))
        {
            throw new RfRulesException(CallErrors.Exists(path));
        }

        var output = new Destination(call.Terminal, path, asked: null, DeviceTemplate.Formats, inputs: []);
        output.Write(stream => DeviceTemplate.Write(stream, output.Format));
        if (output.File is not null)
        {
            call.Terminal.Say($"Wrote {path}. Put in your own figures, then: rfrules evaluate {path}");
        }

        return Exit.Passed;
    }
}
