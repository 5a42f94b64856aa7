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

    /// <summary>Answers to a file's questions, each as a <see cref="QuestionReading.Answer"/> gives it; the tool's <c>--answer</c>.</summary>
    public IReadOnlyList<string> Answers
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The encoding of a text file that does not show its own, such as <c>gbk</c>; the tool's <c>--encoding</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The device to take from a file that holds several; the tool's <c>--device</c>. A batch takes them all.</summary>
    public string? Device { get; init; }
}
