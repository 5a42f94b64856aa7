namespace RfRules;

/// <summary>What a file does not say about itself. A decision record keeps these with the file.</summary>
public sealed class ReadOptions
{
    /// <summary>Reads a file just as it is.</summary>
    public static ReadOptions None { get; } = new();

    /// <summary>Each as <c>Their header=fact</c>, or <c>Their header=ignore</c>; the tool's <c>--column</c>.</summary>
    public IReadOnlyList<string> Columns
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Facts that the file lacks, each as <c>separation=20 cm</c>; the tool's <c>--set</c>.</summary>
    public IReadOnlyList<string> Settings
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The device to take from a file that holds several; the tool's <c>--device</c>. A batch takes them all.</summary>
    public string? Device { get; init; }
}
