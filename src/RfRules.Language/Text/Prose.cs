using System.Globalization;

namespace RfRules.Language.Text;

/// <summary>Small pieces of English that messages share.</summary>
internal static class Prose
{
    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        var all = items.ToList();
        return all.Count <= 1 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>A list cut after <paramref name="most"/> items: "a, b and 7 more".</summary>
    public static string Some(IReadOnlyCollection<string> items, int most) =>
        List(items.Count <= most + 1 ? items : [.. items.Take(most), $"{Count(items.Count - most)} more"]);

    /// <summary>Each text once, after the subjects that it is said of: "a and b: text".</summary>
    public static IEnumerable<string> SaidOnce(IEnumerable<Saying> sayings, int mostSubjects)
    {
        foreach (var same in sayings.GroupBy(saying => saying.Text, saying => saying.Subject))
        {
            var subjects = same.OfType<string>().ToList();
            yield return subjects.Count == 0 ? same.Key : $"{Some(subjects, mostSubjects)}: {same.Key}";
        }
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 source", "2 sources".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Only a Latin letter is raised: Λ is not λ.</summary>
    public static string Capital(string text) =>
        text is [>= 'a' and <= 'z', ..] ? char.ToUpperInvariant(text[0]) + text[1..] : text;

    public static string Iso(this DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static bool TryReadIso(ReadOnlySpan<char> text, out DateOnly date) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out date);

    /// <summary>A user's text in quotes, cut short if it is long.</summary>
    public static string Quote(string text) => $"\"{Printable(text.Length > 60 ? text[..60] + "…" : text)}\"";

    /// <summary>A user's text made safe for one line of a terminal: no escape sequence, line break or reordering mark survives.</summary>
    public static string Printable(string text) => text.Any(IsUnprintable) ? string.Concat(text.Select(MadePrintable)) : text;

    private static char MadePrintable(char c)
    {
        if (!IsUnprintable(c))
        {
            return c;
        }

        return char.IsWhiteSpace(c) ? ' ' : '\uFFFD';
    }

    private static bool IsUnprintable(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}

/// <summary>A sentence, and the source or group that it is about, if any.</summary>
internal sealed record Saying(string? Subject, string Text);
