using System.Buffers;

namespace RfRules.Reports.Sheets;

internal static class CsvText
{
    // A semicolon or a tab parts the fields in some countries' spreadsheets.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>A text as one field. One that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public static string Field(string text)
    {
        text =
            text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            || text is ['\t' or '\r', ..]
                ? "'" + text
                : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
