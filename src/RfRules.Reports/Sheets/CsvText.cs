using System.Buffers;

namespace RfRules.Reports.Sheets;

internal static class CsvText
{
    // A semicolon or a tab parts the fields in some countries' spreadsheets.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>A text as one field. One that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public static string Field(string text)
    {
        var safe = CouldRunAsFormula(text) ? "'" + text : text;
        if (!safe.AsSpan().ContainsAny(NeedQuotes))
        {
            return safe;
        }

        return '"' + safe.Replace("\"", "\"\"", StringComparison.Ordinal) + '"';
    }

    private static bool CouldRunAsFormula(string text) =>
        text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
}
