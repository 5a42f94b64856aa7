using System.Runtime.InteropServices;

namespace RfRules.Cli;

/// <summary>Has a Windows console show UTF-8 and colour. The console outlives this process, so all is put back afterwards.</summary>
internal sealed class WindowsConsole : IDisposable
{
    private const string Kernel = "kernel32.dll";
    private const int StandardOutput = -11;
    private const uint Utf8CodePage = 65001;
    private const uint ProcessedOutput = 0x1;
    private const uint VirtualTerminal = 0x4;

    private static readonly PosixSignal[] Interrupts = [PosixSignal.SIGINT, PosixSignal.SIGQUIT, PosixSignal.SIGTERM];

    private readonly nint output = OutputHandle;
    private readonly List<PosixSignalRegistration> handlers = [];

    // Null where nothing was changed: of two runs in one pipeline, the second must not put back what the first has set.
    private readonly uint? earlierCodePage;
    private readonly uint? earlierMode;

    public WindowsConsole()
    {
        var codePage = GetConsoleOutputCP();
        var isSeen = !Console.IsOutputRedirected || !Console.IsErrorRedirected;
        if (isSeen && codePage != Utf8CodePage && SetConsoleOutputCP(Utf8CodePage))
        {
            earlierCodePage = codePage;
        }

        if (GetConsoleMode(output, out var mode))
        {
            var wanted = mode | ProcessedOutput | VirtualTerminal;
            TakesColourCodes = SetConsoleMode(output, wanted);
            earlierMode = mode == wanted ? null : mode;
        }

        handlers.AddRange(Interrupts.Select(signal => PosixSignalRegistration.Create(signal, _ => PutBack())));
    }

    public static nint OutputHandle => GetStdHandle(StandardOutput);

    /// <summary>False for a console that would print them as text.</summary>
    public bool TakesColourCodes { get; }

    /// <summary>How many processes share this console; 0 if there is none.</summary>
    public static int CountProcesses() => (int)GetConsoleProcessList(new uint[1], 1);

    public void Dispose()
    {
        handlers.ForEach(handler => handler.Dispose());
        PutBack();
    }

    [DllImport(Kernel)]
    private static extern uint GetConsoleProcessList([Out] uint[] ids, uint room);

    [DllImport(Kernel)]
    private static extern nint GetStdHandle(int which);

    [DllImport(Kernel)]
    private static extern uint GetConsoleOutputCP();

    [DllImport(Kernel)]
    private static extern bool SetConsoleOutputCP(uint codePage);

    [DllImport(Kernel)]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport(Kernel)]
    private static extern bool SetConsoleMode(nint console, uint mode);

    private void PutBack()
    {
        if (earlierCodePage is { } codePage)
        {
            SetConsoleOutputCP(codePage);
        }

        if (earlierMode is { } mode)
        {
            SetConsoleMode(output, mode);
        }
    }
}
