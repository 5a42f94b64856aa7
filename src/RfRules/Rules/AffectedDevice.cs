using RfRules.Engine.Revising;

namespace RfRules;

/// <summary>One device under the two sides of a revision.</summary>
public sealed class AffectedDevice
{
    private readonly DeviceImpact device;

    internal AffectedDevice(DeviceImpact device) => this.device = device;

    /// <summary>The device's name.</summary>
    public string Name => device.Name;

    /// <summary>Its file, and its line or row.</summary>
    public string Input => device.Where;

    /// <summary>Its verdict under the earlier rules.</summary>
    public Verdict From => device.From.Verdict;

    /// <summary>Its verdict under the later rules.</summary>
    public Verdict To => device.To.Verdict;

    /// <summary>Its <see cref="Decision.Ratio"/> under the earlier rules.</summary>
    public double? FromRatio => device.From.Ratio;

    /// <summary>Its <see cref="Decision.Ratio"/> under the later rules.</summary>
    public double? ToRatio => device.To.Ratio;

    /// <summary>The margin lost, in decibels; negative for a gain, and zero where there is no ratio to compare.</summary>
    public double LossDb => device.Loss;

    /// <summary>The changes that turned its verdict; empty if that stands.</summary>
    public IReadOnlyList<RuleChange> Responsible => [.. device.Responsible.Select(change => new RuleChange(change))];

    /// <summary>The unverified provisions that either verdict rests on.</summary>
    public IReadOnlyList<CitedProvision> UnverifiedProvisions =>
        CitedProvision.EachOnce(device.From.Unverified.Concat(device.To.Unverified));
}
