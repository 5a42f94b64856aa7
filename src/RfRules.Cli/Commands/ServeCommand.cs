using System.CommandLine;

namespace RfRules.Cli.Commands;

internal sealed class ServeCommand : ToolCommand
{
    private readonly Option<int?> port = new("--port")
    {
        Description = "The port to listen at, on this computer alone; 0 picks a free one [default: 7447, if it is free]",
        HelpName = "N",
    };

    private readonly Option<bool> noOpen = new("--no-open") { Description = "Do not open a browser" };

    public ServeCommand()
        : base("serve", "The workbench: the whole job in a browser, and a JSON API", [OutputFormat.Text])
    {
        Add(port);
        Add(noOpen);
    }

    // Nothing else names the workbench, so no other command loads it or ASP.NET Core.
    public override int Run(Call call)
    {
        WorkbenchServer.Run(call.Value(port), !call.Value(noOpen), address => Announce(call.Terminal, address));
        return Exit.Passed;
    }

    private static void Announce(Terminal terminal, Uri address)
    {
        terminal.Output.Write(Terminal.Utf8.GetBytes($"{address}\n"));
        terminal.Output.Flush();
        terminal.Say("The workbench is at this address. Press Ctrl+C to stop it.");
    }
}
