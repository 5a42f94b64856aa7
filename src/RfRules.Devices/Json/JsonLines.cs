using System.Text;
using RfRules.Language.Text;

namespace RfRules.Devices.Json;

/// <summary>Cuts JSON Lines into lines as they arrive, so that a file of any length takes the same memory.</summary>
internal static class JsonLines
{
    public static bool HasItsExtension(string name) => Path.GetExtension(name).ToUpperInvariant() is ".JSONL" or ".NDJSON";

    /// <summary>By the name, unless the first line is a lone brace; or else by two lines in a row that each open a device.</summary>
    public static bool Looks(string name, string opening) =>
        opening.Split(['\r', '\n'], 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            is [var first, .. var rest]
        && (
            HasItsExtension(name)
                ? first is not ("{" or ['[', ..])
                : first is ['{', _, ..] and not [.., '[' or ','] && rest is [['{', ..], ..]
        );

    /// <summary>The lines that are not blank, undecoded. A line past the limit comes as null, and ends the file.</summary>
    /// <param name="opening">What was already read from the stream.</param>
    public static IEnumerable<(int Number, byte[]? Bytes)> Split(byte[] opening, Stream rest)
    {
        var (buffer, start, end, number) = (new byte[Math.Max(1 << 16, opening.Length)], 0, opening.Length, 1);
        opening.CopyTo(buffer, 0);
        for (var (isOpen, afterReturn) = (true, false); isOpen || start < end;)
        {
            var length = buffer.AsSpan(start, end - start).IndexOfAny((byte)'\n', (byte)'\r');
            if (length < 0 && isOpen)
            {
                if (end - start > InputLimits.LineBytes)
                {
                    yield return (number, null);
                    yield break;
                }

                var kept = end - start == buffer.Length ? new byte[2 * buffer.Length] : buffer;
                Buffer.BlockCopy(buffer, start, kept, 0, end - start);
                (buffer, end, start) = (kept, end - start, 0);
                var read = rest.Read(buffer, end, buffer.Length - end);
                (end, isOpen) = (end + read, read > 0);
                continue;
            }

            var stop = length < 0 ? end : start + length;
            if (buffer.AsSpan(start..stop).ContainsAnyExcept(" \t\x1A"u8))
            {
                yield return (number, buffer[start..stop]);
            }

            number += length == 0 && afterReturn && buffer[stop] == '\n' ? 0 : 1;
            (afterReturn, start) = (stop < end && buffer[stop] == '\r', Math.Min(end, stop + 1));
        }
    }

    /// <summary>The same bytes as UTF-8, if they are UTF-16 or UTF-32; lines can then be cut without decoding them.</summary>
    public static (byte[] Opening, Stream Remainder) AsUtf8(byte[] opening, Stream rest) =>
        TextFile.WideEncoding(opening) is { } wide
            ? ([], Encoding.CreateTranscodingStream(new JoinedStream(opening, rest), wide, Encoding.UTF8))
            : (opening, rest);
}
