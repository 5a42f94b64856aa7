using RfRules;
using RfRules.Cli;

// Most of a short run is the runtime loading and compiling code, of which a second core can take a share.
if (Environment.ProcessorCount > 1)
{
    new Thread(Startup.WarmUp) { IsBackground = true }.Start();
}

using var console = OperatingSystem.IsWindows() ? new WindowsConsole() : null;
var arguments = args.Length > 0 ? args : Launch.OfThisProcess().DefaultArguments();
return Tool.Run(arguments, Terminal.OfThisProcess(takesColourCodes: console?.TakesColourCodes ?? true));

/// <summary>Declared here, or ASP.NET Core's source generator would make it public.</summary>
internal sealed partial class Program;
