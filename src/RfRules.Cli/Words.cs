using System.Globalization;

namespace RfRules.Cli;

/// <summary>Small pieces of English for the tool's own messages.</summary>
internal static class Words
{
    private const int LongestQuote = 60;

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string List(IReadOnlyList<string> items, string conjunction) =>
        items.Count <= 1 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} {conjunction} {items[^1]}";

    /// <summary>A list cut after <paramref name="most"/> items: "a, b and 7 more".</summary>
    public static string Some(IReadOnlyList<string> items, int most) =>
        List(items.Count <= most + 1 ? items : [.. items.Take(most), $"{Count(items.Count - most)} more"], "and");

    /// <summary>A user's text in quotes, cut short if it is long.</summary>
    public static string Quote(string text) => text.Length > LongestQuote ? $"\"{text[..LongestQuote]}…\"" : $"\"{text}\"";
}
