namespace RfRules;

/// <summary>The counts of a finished batch.</summary>
public sealed class BatchSummary
{
    internal BatchSummary(long devices, long passed, long invalid, IEnumerable<string> notices)
    {
        Devices = devices;
        Passed = passed;
        Invalid = invalid;
        Notices = [.. notices];
    }

    /// <summary>All the devices, usable or not. A file that cannot be read counts as one.</summary>
    public long Devices { get; }

    /// <summary>Those whose verdict is a pass.</summary>
    public long Passed { get; }

    /// <summary>Those that could not be read or decided.</summary>
    public long Invalid { get; }

    /// <summary>What was assumed or skipped in the files as wholes. Show these: no device's own result holds them.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>Whether every device was usable, and passed.</summary>
    public bool Succeeded => Passed == Devices;
}
