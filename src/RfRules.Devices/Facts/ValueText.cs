using System.Text.RegularExpressions;

namespace RfRules.Devices.Facts;

/// <summary>Cuts a normalised value into its parts, without reading them.</summary>
internal static partial class ValueText
{
    /// <summary>The two ends of a range, or else the text alone.</summary>
    public static string[] RangeEnds(string text)
    {
        // The usual form, 2412-2462, needs no regular expression.
        var afterDigits = text.AsSpan().IndexOfAnyExceptInRange('0', '9');
        if (afterDigits > 0 && text.AsSpan(afterDigits) is ['-', >= '0' and <= '9', ..])
        {
            return [text[..afterDigits], text[(afterDigits + 1)..]];
        }

        var sign = text.AsSpan().ContainsAny("-~tT") ? RangeSign().Match(text) : Match.Empty;
        return sign.Success ? [text[..sign.Index], text[(sign.Index + sign.Length)..]] : [text];
    }

    public static string[] ListItems(string text) => ListSign().Split(text);

    /// <summary>A level and the distance after its <c>@</c>, or else the text alone.</summary>
    public static string[] LevelAndDistance(string text) => AtSign().Split(text, 2);

    // A minus that starts the value, or follows "e" or "x 10", is a sign.
    [GeneratedRegex(
        @"(?<=[0-9a-df-z)])(?<![x*] ?10)\s*(--?|~|to)\s*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex RangeSign();

    [GeneratedRegex(@"\s*[;\n]\s*|,\s+|(?<=[a-zA-Z]),|\s+/\s+(?=[-+0-9])")]
    private static partial Regex ListSign();

    [GeneratedRegex(@"\s*@\s*|\s+at\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AtSign();
}
