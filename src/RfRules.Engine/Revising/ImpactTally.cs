using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Units;

namespace RfRules.Engine.Revising;

/// <summary>A device's verdict and ratio under one side of a revision.</summary>
internal sealed record Standing(Verdict Verdict, double? Ratio, IReadOnlyList<Citation> Unverified)
{
    public static Standing Of(Decision decision) => new(decision.Verdict, decision.Ratio, decision.Unverified);
}

/// <param name="Where">Its file, and its line or row.</param>
internal sealed record DeviceImpact(string Name, string Where, Standing From, Standing To, IReadOnlyList<Change> Responsible)
{
    /// <summary>The margin lost, in decibels; zero where there is no ratio to compare.</summary>
    public double Loss
    {
        get
        {
            var before = From.Ratio ?? 0;
            var after = To.Ratio ?? 0;
            return before > 0 && after > 0 && !Numbers.Equal(before, after) ? 10 * Math.Log10(after / before) : 0;
        }
    }
}

/// <summary>A device that one side of a revision, or both, could not decide.</summary>
internal sealed record UndecidedDevice(string Name, IReadOnlyList<Diagnostic> Errors);

/// <summary>What a revision does to a set of devices. It keeps only the devices that a report names.</summary>
internal sealed class ImpactTally
{
    private const int MostLosses = 10;

    private readonly List<DeviceImpact> changed = [];
    private readonly Ranking<DeviceImpact> losses = new(MostLosses);
    private readonly List<UndecidedDevice> undecided = [];

    public long Devices { get; private set; }

    public IReadOnlyList<DeviceImpact> Changed => changed;

    /// <summary>Among the devices whose verdict stands, the largest first.</summary>
    public IReadOnlyList<DeviceImpact> Losses => losses.Items;

    public IReadOnlyList<UndecidedDevice> Undecided => undecided;

    public void Add(UndecidedDevice device)
    {
        Devices++;
        undecided.Add(device);
    }

    public void Add(DeviceImpact device)
    {
        Devices++;
        if (device.From.Verdict != device.To.Verdict)
        {
            changed.Add(device);
        }
        else if (device.Loss > 0)
        {
            losses.Add(device, device.Loss);
        }
    }
}
