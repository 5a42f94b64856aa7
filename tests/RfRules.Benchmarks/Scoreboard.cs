using System.Runtime.InteropServices;

namespace RfRules.Benchmarks;

/// <summary>Times processes in turn, so that a busy moment falls on all alike, and holds ratios between them to targets.</summary>
internal sealed class Scoreboard
{
    private const int Rounds = 5;

    private readonly List<TimedProcess> processes = [];
    private readonly List<Measure> measures = [];

    public TimedProcess Add(TimedProcess process)
    {
        processes.Add(process);
        return process;
    }

    /// <param name="atMost">Null for a ratio that is only reported.</param>
    public void CompareTime(string name, TimedProcess process, TimedProcess against, double? atMost) =>
        measures.Add(new(name, () => process.Seconds / against.Seconds, atMost));

    public void CompareMemory(string name, TimedProcess process, TimedProcess against, double atMost) =>
        measures.Add(new(name, () => process.PeakMebibytes / against.PeakMebibytes, atMost));

    /// <summary>Prints both tables as Markdown. False if a target is missed.</summary>
    public bool Run()
    {
        for (var round = 1; round <= Rounds; round++)
        {
            Console.Error.WriteLine($"Round {round} of {Rounds}…");
            processes.FindAll(process => round == 1 || !process.IsRunOnce).ForEach(process => process.Run());
        }

        var system = $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
        Console.WriteLine($"{Environment.ProcessorCount} cores, {system}; medians of {Rounds}\n");
        Console.WriteLine("| Process | Seconds | Peak MiB |\n|---|--:|--:|");
        processes.ForEach(process =>
            Console.WriteLine($"| {process.Name} | {process.Seconds:F2} | {process.PeakMebibytes:F0} |")
        );
        Console.WriteLine("\n| Measure | Ratio | At most | |\n|---|--:|--:|---|");
        measures.ForEach(measure =>
            Console.WriteLine($"| {measure.Name} | {measure.Ratio():F2} | {measure.AtMost} | {measure.Outcome} |")
        );
        return !measures.Exists(measure => measure.IsMissed);
    }

    private sealed record Measure(string Name, Func<double> Ratio, double? AtMost)
    {
        public bool IsMissed => Ratio() > AtMost;

        public string Outcome =>
            this switch
            {
                { AtMost: null } => "",
                { IsMissed: true } => "missed",
                _ => "met",
            };
    }
}
