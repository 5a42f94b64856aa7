using System.Text;

namespace RfRules.Reports;

/// <summary>Keeps a user's text as text in HTML and XML.</summary>
internal static class Markup
{
    public static string Escape(string text) =>
        Legal(text)
            .Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal)
            .Replace("\"", "&quot;", StringComparison.Ordinal);

    /// <summary>Without what XML cannot hold, or what would reorder the text around it. Line breaks stay.</summary>
    public static string Legal(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? string.Join(
                '\n',
                text.ReplaceLineEndings("\n")
                    .Split('\n')
                    .Select(line =>
                        Language.Text.Prose.Printable(
                            string.Concat(
                                line.EnumerateRunes().Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune)
                            )
                        )
                    )
            )
            : text;
}
