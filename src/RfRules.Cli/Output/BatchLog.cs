using System.Diagnostics;

namespace RfRules.Cli.Output;

/// <summary>Shows a batch's errors and progress on standard error, as they come.</summary>
internal sealed class BatchLog(Terminal terminal)
{
    private const int MostErrorsShown = 100;
    private const int DevicesBetweenLooks = 64;
    private const int ProgressWidth = 40;

    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LaterWait = TimeSpan.FromMilliseconds(200);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private bool progressIsShown;

    /// <summary>Writes the notices, unless the output is the text that holds them.</summary>
    public static void ShowNotices(Terminal terminal, Destination output, IEnumerable<string> notices)
    {
        if (output.Format == OutputFormat.Text)
        {
            return;
        }

        foreach (var notice in notices)
        {
            terminal.Say(notice);
        }
    }

    public void Show(BatchProgress progress)
    {
        if (progress.IsFinished)
        {
            Finish(progress.Invalid);
            return;
        }

        if (progress.Errors.Count > 0 && progress.Invalid <= MostErrorsShown)
        {
            ClearProgress();
            terminal.Error.Write(new RfRulesException(progress.Errors).Message + "\n");
        }

        var wait = progressIsShown ? LaterWait : FirstWait;
        if (terminal.ShowsProgress && progress.Devices % DevicesBetweenLooks == 0 && clock.Elapsed > wait)
        {
            terminal.Error.Write($"\r{Words.Count(progress.Devices)} devices decided…");
            progressIsShown = true;
            clock.Restart();
        }
    }

    private void Finish(long invalid)
    {
        ClearProgress();
        if (invalid > MostErrorsShown)
        {
            terminal.Say($"… and {Words.Count(invalid - MostErrorsShown)} more unusable devices");
        }
    }

    private void ClearProgress()
    {
        if (progressIsShown)
        {
            terminal.Error.Write($"\r{new string(' ', ProgressWidth)}\r");
            progressIsShown = false;
        }
    }
}
