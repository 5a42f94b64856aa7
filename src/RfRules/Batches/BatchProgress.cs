namespace RfRules;

/// <summary>How far a batch has come.</summary>
public sealed class BatchProgress
{
    internal BatchProgress(long devices, long invalid, IReadOnlyList<Diagnostic> errors, bool isFinished)
    {
        Devices = devices;
        Invalid = invalid;
        Errors = errors.Count == 0 ? [] : [.. errors];
        IsFinished = isFinished;
    }

    /// <summary>The devices so far, usable or not.</summary>
    public long Devices { get; }

    /// <summary>The unusable devices so far.</summary>
    public long Invalid { get; }

    /// <summary>Why the latest device is unusable; empty if it was decided.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>No device is left, and this is the last call. A summary may still be written after it.</summary>
    public bool IsFinished { get; }
}
