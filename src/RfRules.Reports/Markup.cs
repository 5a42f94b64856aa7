using RfRules.Language.Text;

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
    public static string Legal(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var lines = text.ReplaceLineEndings("\n").Split('\n');
        return string.Join('\n', lines.Select(LegalLine));
    }

    private static string LegalLine(string line)
    {
        // Reading it as runes replaces each half of a surrogate pair that stands alone.
        var wellFormed = string.Concat(line.EnumerateRunes());
        return Prose.Printable(wellFormed.Replace('\uFFFE', '\uFFFD').Replace('\uFFFF', '\uFFFD'));
    }
}
