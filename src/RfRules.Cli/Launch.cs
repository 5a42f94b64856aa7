namespace RfRules.Cli;

/// <summary>How this process was started, which decides what a call with no arguments does.</summary>
/// <param name="ProcessesInConsole">How many processes share its console, itself included; 0 if it has none, or none can say.</param>
/// <param name="IsRedirected">Any of its standard streams leads to a file or a pipe.</param>
internal sealed record Launch(int ProcessesInConsole, bool IsRedirected)
{
    /// <summary>A file manager gives a program a console of its own. In a terminal or a script, the shell shares it.</summary>
    public bool IsFromFileManager => ProcessesInConsole == 1 && !IsRedirected;

    public static Launch OfThisProcess() =>
        new(
            OperatingSystem.IsWindows() ? WindowsConsole.CountProcesses() : 0,
            Console.IsInputRedirected || Console.IsOutputRedirected || Console.IsErrorRedirected
        );

    /// <summary>What to run in place of no arguments. Help would vanish with its window, so a file manager gets the workbench.</summary>
    public string[] DefaultArguments() => IsFromFileManager ? ["serve"] : [];
}
