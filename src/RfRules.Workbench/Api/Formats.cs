namespace RfRules.Workbench.Api;

/// <summary>What the parameter <c>format</c>, and HTTP, call each format.</summary>
internal static class Formats
{
    private const string Office = "application/vnd.openxmlformats-officedocument";

    public static string Name(OutputFormat format) =>
        format == OutputFormat.JsonLines ? "jsonl" : format.ToString().ToLowerInvariant();

    public static string MediaType(OutputFormat format) =>
        format switch
        {
            OutputFormat.Json => "application/json; charset=utf-8",
            OutputFormat.JsonLines => "application/jsonl; charset=utf-8",
            OutputFormat.Csv => "text/csv; charset=utf-8",
            OutputFormat.Html => "text/html; charset=utf-8",
            OutputFormat.Pdf => "application/pdf",
            OutputFormat.Xlsx => $"{Office}.spreadsheetml.sheet",
            OutputFormat.Docx => $"{Office}.wordprocessingml.document",
            _ => "text/plain; charset=utf-8",
        };
}
