using RfRules.Engine.Computing;
using RfRules.Engine.Findings;

namespace RfRules.Engine.Inference;

/// <summary>A fact in the NRules session. It belongs to one device, and is equal only to itself.</summary>
internal abstract class CaseFact(DeviceCase owner)
{
    public DeviceCase Case => owner;
}

/// <summary>A source, or a part of its band, that has its verdict. A later stage reads its frame.</summary>
internal sealed record JudgedSource(Frame Frame, SourceFinding Finding);

/// <param name="order">Its place among the device's sources and parts.</param>
internal sealed class SourceConcluded(DeviceCase owner, int order, JudgedSource source) : CaseFact(owner)
{
    public int Order => order;

    public JudgedSource Source => source;
}

/// <summary>What a device's own verdict is drawn from.</summary>
internal abstract class DevicePart(DeviceCase owner) : CaseFact(owner);

/// <summary>All of a device's sources, and how many groups they form.</summary>
internal sealed class SourcesGathered(DeviceCase owner, List<JudgedSource> sources, List<JudgedSource[]> radios, int groupCount)
    : DevicePart(owner)
{
    public List<JudgedSource> Sources => sources;

    public List<JudgedSource[]> Radios => radios;

    public int GroupCount => groupCount;
}

internal sealed class GroupConcluded(DeviceCase owner, int order, GroupFinding finding) : DevicePart(owner)
{
    public int Order => order;

    public GroupFinding Finding => finding;
}

internal sealed class DeviceConcluded(DeviceSubject device, Conclusion conclusion) : CaseFact(device.Case)
{
    public DeviceSubject Device => device;

    public Conclusion Conclusion => conclusion;
}
