using RfRules.Engine.Computing;
using RfRules.Engine.Findings;

namespace RfRules.Engine.Inference;

/// <summary>A fact in the NRules session. It belongs to one device, and is equal only to itself.</summary>
internal abstract class CaseFact(DeviceCase owner)
{
    // The runtime's own hash of a new object is many times dearer.
    private readonly int hash = owner.NextHash();

    public DeviceCase Case => owner;

    public sealed override int GetHashCode() => hash;
}

/// <summary>A source, or a part of its band, that has its verdict. A later stage reads its frame.</summary>
/// <param name="order">Its place among the device's sources and parts.</param>
internal sealed class SourceConcluded(DeviceCase owner, int order, Frame frame, SourceFinding finding) : CaseFact(owner)
{
    public int Order => order;

    public Frame Frame => frame;

    public SourceFinding Finding => finding;
}

internal sealed class GroupConcluded(DeviceCase owner, int order, GroupFinding finding) : CaseFact(owner)
{
    public int Order => order;

    public GroupFinding Finding => finding;
}

internal sealed class DeviceConcluded(DeviceSubject device, Conclusion conclusion) : CaseFact(device.Case)
{
    public DeviceSubject Device => device;

    public Conclusion Conclusion => conclusion;
}
