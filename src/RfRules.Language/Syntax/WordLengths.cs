using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Language.Syntax;

/// <summary>Measures the word at the start of a text. A length of zero means that there is no such word.</summary>
internal static class WordLengths
{
    private const int IsoDateLength = 10;

    /// <summary>A keyword must end where the name ends; a sign need not.</summary>
    public static bool StartsWithWord(ReadOnlySpan<char> text, string word) =>
        text.StartsWith(word, StringComparison.Ordinal) && !(char.IsLetter(word[0]) && IsNamePart(text, word.Length));

    /// <param name="joiners">Characters that may stand inside the name, but not at its end.</param>
    public static int NameLength(ReadOnlySpan<char> text, string joiners = "")
    {
        if (text.IsEmpty || !char.IsAsciiLetter(text[0]))
        {
            return 0;
        }

        var length = 1;
        while (IsNamePart(text, length) || (IsNamePart(text, length + 1) && joiners.Contains(text[length])))
        {
            length++;
        }

        return length;
    }

    /// <summary>"W/kg" is one unit; in "1 W/x" the slash divides.</summary>
    public static int UnitLength(ReadOnlySpan<char> text)
    {
        if (text.StartsWith('%'))
        {
            return 1;
        }

        var withSlashes = NameLength(text, "/");
        return Unit.Find(text[..withSlashes].ToString()) is null ? NameLength(text) : withSlashes;
    }

    public static int DateLength(ReadOnlySpan<char> text) =>
        text.Length >= IsoDateLength && Prose.TryReadIso(text[..IsoDateLength], out _) ? IsoDateLength : 0;

    public static int NumberLength(ReadOnlySpan<char> text, bool signed)
    {
        var start = signed && text.StartsWith('-') ? 1 : 0;
        var end = DigitsEnd(text, start);
        if (end == start)
        {
            return 0;
        }

        if (text[end..] is ['.', >= '0' and <= '9', ..])
        {
            end = DigitsEnd(text, end + 1);
        }

        return text[end..] switch
        {
            ['e' or 'E', >= '0' and <= '9', ..] => DigitsEnd(text, end + 1),
            ['e' or 'E', '-' or '+', >= '0' and <= '9', ..] => DigitsEnd(text, end + 2),
            _ => end,
        };
    }

    /// <summary>A text ends on its line; a doubled quote inside it is a quote.</summary>
    public static int QuotedLength(ReadOnlySpan<char> text)
    {
        if (!text.StartsWith('"'))
        {
            return 0;
        }

        var at = 1;
        while (at < text.Length && text[at] is not ('\n' or '\r'))
        {
            var isDoubledQuote = text[at..] is ['"', '"', ..];
            if (text[at] == '"' && !isDoubledQuote)
            {
                return at + 1;
            }

            at += isDoubledQuote ? 2 : 1;
        }

        return 0;
    }

    private static bool IsNamePart(ReadOnlySpan<char> text, int at) =>
        at < text.Length && (char.IsAsciiLetterOrDigit(text[at]) || text[at] == '_');

    private static int DigitsEnd(ReadOnlySpan<char> text, int start)
    {
        var count = text[start..].IndexOfAnyExceptInRange('0', '9');
        return count < 0 ? text.Length : start + count;
    }
}
