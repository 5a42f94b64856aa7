using System.Text;
using RfRules.Cli.Output;

namespace RfRules.Cli;

/// <summary>The console and the clock, which nothing else touches.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error, DateOnly Today)
{
    private const nint UnixOutputHandle = 1;

    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public bool ShowsColour { get; init; }

    /// <summary>A person is reading standard output, so it is no place for a binary file.</summary>
    public bool IsInteractive { get; init; }

    public bool ShowsProgress { get; init; }

    /// <summary>Is cancelled once the program that standard output is piped to has stopped reading.</summary>
    public CancellationToken OutputClosed => Output is WatchedOutput watched ? watched.Closed : CancellationToken.None;

    public static Terminal OfThisProcess(bool takesColourCodes)
    {
        var output = Console.OpenStandardOutput();
        if (Console.IsOutputRedirected)
        {
            output = new WatchedOutput(output, OperatingSystem.IsWindows() ? WindowsConsole.OutputHandle : UnixOutputHandle);
        }

        // Today is the day in UTC, so that the result is the same in every time zone.
        return new(
            Console.OpenStandardInput(),
            output,
            new ErrorWriter(Console.OpenStandardError()),
            DateOnly.FromDateTime(DateTime.UtcNow)
        )
        {
            IsInteractive = !Console.IsOutputRedirected,
            ShowsColour =
                takesColourCodes
                && !Console.IsOutputRedirected
                && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
                && Environment.GetEnvironmentVariable("TERM") != "dumb",
            ShowsProgress = !Console.IsErrorRedirected,
        };
    }

    /// <summary>
    /// Writes one line to standard error. No escape sequence, line break or reordering mark in a user's text survives.
    /// </summary>
    public void Say(string line) => Error.Write(string.Concat(line.Select(Printable)) + "\n");

    private static char Printable(char letter)
    {
        var reordersText = letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
        if (!char.IsControl(letter) && !reordersText)
        {
            return letter;
        }

        return char.IsWhiteSpace(letter) ? ' ' : '\uFFFD';
    }

    /// <summary>A log that cannot be written has nowhere to say so, and must not stop the results.</summary>
    internal sealed class ErrorWriter(Stream stream) : TextWriter
    {
        public override Encoding Encoding => Utf8;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(string? value)
        {
            try
            {
                stream.Write(Utf8.GetBytes(value ?? ""));
            }
            catch (Exception error) when (Paths.IsWriteFault(error))
            {
                return;
            }
        }
    }
}
