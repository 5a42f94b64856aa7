using System.Diagnostics;

namespace RfRules.Benchmarks;

/// <summary>A whole process that is timed again and again, and the medians of its runs.</summary>
internal sealed class TimedProcess(string name, params string[] command)
{
    private readonly List<double> seconds = [];
    private readonly List<double> mebibytes = [];

    public string Name => name;

    public Dictionary<string, string> Environment { get; init; } = [];

    /// <summary>For a run so long that chance hardly moves it.</summary>
    public bool IsRunOnce { get; init; }

    /// <summary>1 is the tool's code for a device that does not pass.</summary>
    public int HighestExitCode { get; init; } = 1;

    public double Seconds => Median(seconds);

    public double PeakMebibytes => Median(mebibytes);

    public void Run()
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true };
        foreach (var (variable, value) in Environment)
        {
            start.Environment[variable] = value;
        }

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
        var output = process.StandardOutput.ReadToEndAsync();
        var peak = WaitAndWatchMemory(process);
        seconds.Add(clock.Elapsed.TotalSeconds);
        mebibytes.Add(peak / 1048576.0);
        if (process.ExitCode > HighestExitCode)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output.Result}");
        }
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

    // A process's peak can be read only while it lives.
    private static long WaitAndWatchMemory(Process process)
    {
        var peak = 0L;
        try
        {
            while (!process.WaitForExit(25))
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
        }
        catch (InvalidOperationException)
        {
            process.WaitForExit();
        }

        return peak;
    }
}
