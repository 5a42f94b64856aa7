using System.Net;
using RfRules.Workbench;
using RfRules.Workbench.Hosting;

namespace RfRules;

/// <summary>The workbench: its pages and its JSON API, for this computer alone.</summary>
public static class WorkbenchServer
{
    /// <summary>Serves until the process is told to stop, as by Ctrl+C, or until <paramref name="stop"/> is cancelled.</summary>
    /// <param name="port">0 picks a free one. Null takes the usual port, or a free one if that is in use.</param>
    /// <param name="openBrowser">Whether to show it in the user's browser. Having no browser is no error.</param>
    /// <param name="onListening">Is given the address, once requests are answered.</param>
    /// <param name="stop">Ends it.</param>
    /// <exception cref="RfRulesException">There is no such port, or it cannot be had.</exception>
    public static void Run(int? port, bool openBrowser, Action<Uri> onListening, CancellationToken stop = default)
    {
        ArgumentNullException.ThrowIfNull(onListening);
        if (port is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
        {
            throw new RfRulesException(WorkbenchErrors.NoSuchPort());
        }

        using var server = port is null ? Server.StartAtUsualPort() : Server.Start(port.Value, Limits.Usual, TimeProvider.System);
        onListening(server.Address);
        if (openBrowser)
        {
            Browser.Open(server.Address);
        }

        server.WaitForShutdown(stop);
    }
}
