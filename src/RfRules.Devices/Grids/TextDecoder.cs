using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using RfRules.Language.Text;

namespace RfRules.Devices.Grids;

/// <param name="Doubt">What to tell the user, where the bytes do not show their encoding.</param>
internal sealed record DecodedText(string Text, string? Doubt = null);

/// <summary>Turns a file's bytes into text, in the encoding that it is told, that they declare, or that makes the most sense of them.</summary>
internal static partial class TextDecoder
{
    private const int SampleLength = 1 << 16;
    private const string Western = "windows-1252";

    private static readonly string[] Candidates = [Western, "gbk", "shift_jis", "big5"];

    /// <summary>Null for a name that is not known. Bytes that it cannot decode are an error, never a question mark.</summary>
    public static Encoding? Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var usual = name.Trim().ToUpperInvariant().Replace('_', '-') switch
        {
            "UTF8" => "utf-8",
            "SJIS" or "CP932" => "shift_jis",
            "CP936" => "gbk",
            "CP950" => "big5",
            ['C', 'P', '1', '2', '5', _] => $"windows-{name.Trim()[2..]}",
            _ => name.Trim(),
        };
        try
        {
            return Encoding.GetEncoding(usual, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <param name="told">It gives way only to bytes that are plainly Unicode, so that one option serves a mixed folder.</param>
    /// <param name="knownWords">How many words of a text the rules know.</param>
    /// <exception cref="RfRulesException">The bytes are not in the encoding that was told.</exception>
    public static DecodedText Decode(string file, byte[] bytes, Encoding? told, Func<string, int> knownWords)
    {
        var isMarked = TextFile.WideEncoding(bytes) is not null || bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble);
        if (isMarked || (told is null && Utf8.IsValid(bytes) && !IsGbkByChance(bytes, knownWords)))
        {
            return new(TextFile.Decode(bytes));
        }

        if (told is not null)
        {
            var wrong = DeviceErrors.Malformed(
                new(file),
                $"this file is not in {told.WebName}",
                "give another --encoding, or none"
            );
            return new(TryDecode(bytes, told) ?? throw new RfRulesException(wrong));
        }

        var declared = Declaration().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 2000)));
        var text = declared.Success ? TryDecode(bytes, Find(declared.Groups[1].Value)) : null;
        return text is null ? Detect(bytes, knownWords) : new(text);
    }

    // A few Chinese characters in GBK can be valid UTF-8, of letters that hardly any sheet has.
    private static bool IsGbkByChance(byte[] bytes, Func<string, int> knownWords)
    {
        var opening = Encoding.UTF8.GetString(bytes, 0, Math.Min(bytes.Length, SampleLength));
        return opening.AsSpan().ContainsAnyInRange('\u0100', '\u036F')
            && TryDecode(bytes, Find("gbk")) is { } text
            && knownWords(text) > knownWords(opening);
    }

    private static DecodedText Detect(byte[] bytes, Func<string, int> knownWords)
    {
        var readings = new List<(string Name, string Text, int Words, bool IsUsual)>();
        foreach (var name in Candidates)
        {
            if (TryDecode(bytes, Find(name)) is { } text)
            {
                var sample = text[..Math.Min(text.Length, SampleLength)];
                readings.Add((name, text, knownWords(sample), IsUsual(sample, name)));
            }
        }

        var ranked = readings.OrderByDescending(reading => reading.Words).ThenByDescending(reading => reading.IsUsual).ToList();
        var best = ranked[0];
        var rivals = ranked.Skip(1).Where(other => other.Words == best.Words && other.IsUsual == best.IsUsual).ToList();
        if (rivals.Count == 0 || (best.Name == Western && best.IsUsual))
        {
            return best.IsUsual || best.Name != Western ? new(best.Text) : new(best.Text, Doubt(best.Name, ["NAME"]));
        }

        return new(best.Text, Doubt(best.Name, rivals.Select(rival => rival.Name)));
    }

    private static string Doubt(string taken, IEnumerable<string> others) =>
        $"The file does not show its encoding, and was read as {taken}. If its names look wrong, give --encoding {Prose.List(others, "or")}.";

    private static string? TryDecode(byte[] bytes, Encoding? encoding)
    {
        try
        {
            return encoding?.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    // Each East Asian encoding keeps its signs and its everyday characters in a range of its own.
    private static bool IsUsual(string text, string name)
    {
        if (name == Western || Find(name) is not { } encoding)
        {
            return !UnusualInTheWest().IsMatch(text);
        }

        bool IsEveryday(char character) =>
            (name, encoding.GetBytes([character])) switch
            {
                ("gbk", [>= 0xA1 and <= 0xA3 or 0xA6 or >= 0xB0 and <= 0xD7, >= 0xA1]) => true,
                ("big5", [>= 0xA1 and <= 0xC6, _]) => true,
                ("shift_jis", [>= 0x81 and <= 0x98, _]) => true,
                _ => false,
            };
        return text.Where(character => !char.IsAscii(character)).Distinct().All(IsEveryday);
    }

    [GeneratedRegex(
        @"[^\x00-\x7FÀ-ÿ\xA0±²³¹µ°§©®™·«»½¼¾€£–—‘’‚“”„…•ŠšŽžŒœ]|[À-ÖØ-ÿ]{3}|[À-ÖØ-ÿ][±¹°§©®·»½¼¾£]|(?<![A-Za-z])[À-ÿ]{2}(?![A-Za-z])"
    )]
    private static partial Regex UnusualInTheWest();

    [GeneratedRegex(@"<[^<>]*(?:encoding|charset)\s*=\s*[""']?([\w-]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Declaration();
}
