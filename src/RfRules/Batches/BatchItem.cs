using RfRules.Reports.Batches;

namespace RfRules;

/// <summary>One device of a batch: its decision, or why it has none.</summary>
public sealed class BatchItem
{
    internal BatchItem(BatchEntry entry)
    {
        Name = entry.Name;
        Place = entry.Place;
        Decision = entry.Decision;
        Errors = [.. entry.Errors];
    }

    /// <summary>The device's name, or its file's.</summary>
    public string Name { get; }

    /// <summary>Where it begins in its file.</summary>
    public Place Place { get; }

    /// <summary>Null if the device is unusable.</summary>
    public Decision? Decision { get; }

    /// <summary>Why it is unusable; empty if it was decided.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }
}
