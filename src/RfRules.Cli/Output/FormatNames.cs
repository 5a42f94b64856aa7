namespace RfRules.Cli.Output;

/// <summary>What <c>--format</c>, and a file's extension, call each format.</summary>
internal static class FormatNames
{
    public static string Of(OutputFormat format) =>
        format == OutputFormat.JsonLines ? "jsonl" : format.ToString().ToLowerInvariant();

    /// <summary>Null if no format has this name.</summary>
    public static OutputFormat? Find(string name)
    {
        foreach (var format in Enum.GetValues<OutputFormat>())
        {
            if (Of(format) == name)
            {
                return format;
            }
        }

        return null;
    }

    /// <summary>The name that a file's extension stands for, which may be no format's; empty if it has none.</summary>
    public static string OfFile(string path)
    {
        var extension = Path.GetExtension(path).TrimStart('.').ToLowerInvariant();
        return extension switch
        {
            "txt" => Of(OutputFormat.Text),
            "htm" => Of(OutputFormat.Html),
            "ndjson" => Of(OutputFormat.JsonLines),
            _ => extension,
        };
    }
}
