using System.Buffers;
using System.Text.RegularExpressions;

namespace RfRules.Devices.Facts;

/// <summary>Cuts a normalised value into its parts, without reading them.</summary>
internal static partial class ValueText
{
    private static readonly SearchValues<char> FootnoteSigns = SearchValues.Create("*†‡^([");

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

    /// <summary>The frequencies in a text such as 2412/2437/2462; empty if it is no such list.</summary>
    public static string[] Frequencies(string text)
    {
        var channels = text.AsSpan().ContainsAny("/;,\n、") ? ChannelSign().Split(text) : [];
        return channels.Length > 1 && channels.All(channel => RangeEnds(channel).Length == 1) ? channels : [];
    }

    /// <summary>Without a mark such as *, ¹ or (Note 1) at its end. The 2 of cm² and the exponent of a 10 stay.</summary>
    public static string WithoutFootnote(string text) =>
        text.AsSpan().ContainsAny(FootnoteSigns) ? Footnote().Replace(text, "") : text;

    /// <summary>A text such as <c>-41.3 dBm/MHz</c> cut at its slash; the bandwidth is null if there is none.</summary>
    public static (string Level, string? Bandwidth) PerBandwidth(string text)
    {
        var per = text.EndsWith("Hz", StringComparison.OrdinalIgnoreCase) ? PerHertz().Match(text) : Match.Empty;
        return per.Success ? (text[..per.Index], per.Groups[1].Value) : (text, null);
    }

    /// <summary>A text such as <c>14 dBm ERP</c> cut before its last word; the word is null if that is a unit.</summary>
    public static (string Level, string? Word) LastWord(string text)
    {
        var word =
            text.Length > 0 && text[^1] is 'p' or 'P' or ')' or '.' or 'k' or 'K' ? TrailingWord().Match(text) : Match.Empty;
        var isWord = word.Success && Typing.FindUnit(word.Groups[1].Value) is null;
        return isWord ? (text[..word.Index], word.Groups[1].Value.Replace(".", "", StringComparison.Ordinal)) : (text, null);
    }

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

    [GeneratedRegex(@"\s*[/;\n、]\s*|,\s+")]
    private static partial Regex ChannelSign();

    [GeneratedRegex(
        @"(?<=\S)\s*([*†‡]+\)?|\(\*+\)|[(\[](see )?(note|注|anm\.?)\s*[0-9]*[)\]]|\[[0-9]\]|(?<!/ ?c?m ?|(?<![0-9.,])10 ?)\^[0-9]{1,2}\)?)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Footnote();

    [GeneratedRegex(@"(?<=[WM])\s*/\s*([0-9]*\s*[kM]?Hz)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PerHertz();

    [GeneratedRegex(@"(?<=\S)(?:\s+\(?|\()([A-Za-z][A-Za-z.]*)\)?\z")]
    private static partial Regex TrailingWord();

    [GeneratedRegex(@"\s*@\s*|\s+at\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AtSign();
}
