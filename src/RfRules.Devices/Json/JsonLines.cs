using System.Text;

namespace RfRules.Devices.Json;

/// <summary>Cuts JSON Lines into lines as they arrive, so that a file of any length takes the same memory.</summary>
internal static class JsonLines
{
    public static bool HasItsExtension(string name) => Path.GetExtension(name).ToUpperInvariant() is ".JSONL" or ".NDJSON";

    /// <summary>By the name, unless the first line is a lone brace; or else by two lines in a row that each open a device.</summary>
    public static bool Looks(string name, string opening)
    {
        var lines = opening.Split(['\r', '\n'], 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (lines.Length == 0)
        {
            return false;
        }

        var first = lines[0];
        if (HasItsExtension(name))
        {
            return first != "{" && !first.StartsWith('[');
        }

        var isWholeDevice = first.Length > 1 && first.StartsWith('{') && !first.EndsWith('[') && !first.EndsWith(',');
        return isWholeDevice && lines.Length > 1 && lines[1].StartsWith('{');
    }

    /// <summary>The lines that are not blank, undecoded. A line past the limit comes as null, and ends the file.</summary>
    public static IEnumerable<(int Number, byte[]? Bytes)> Split(Stream stream)
    {
        var buffer = new byte[1 << 16];
        var start = 0;
        var end = 0;
        var number = 1;
        var hasMore = true;
        var isAfterReturn = false;
        while (hasMore || start < end)
        {
            var length = buffer.AsSpan(start..end).IndexOfAny((byte)'\n', (byte)'\r');
            if (length < 0 && hasMore)
            {
                if (end - start > InputLimits.LineBytes)
                {
                    yield return (number, null);
                    yield break;
                }

                buffer = WithRoom(buffer, start, end);
                end -= start;
                start = 0;
                var read = stream.Read(buffer, end, buffer.Length - end);
                end += read;
                hasMore = read > 0;
                continue;
            }

            var stop = length < 0 ? end : start + length;
            if (buffer.AsSpan(start..stop).ContainsAnyExcept(" \t\x1A"u8))
            {
                yield return (number, buffer[start..stop]);
            }

            var endsSameLine = length == 0 && isAfterReturn && buffer[stop] == '\n';
            number += endsSameLine ? 0 : 1;
            isAfterReturn = stop < end && buffer[stop] == '\r';
            start = Math.Min(end, stop + 1);
        }
    }

    /// <summary>The same bytes as UTF-8, if they are in another encoding; lines can then be cut without decoding them.</summary>
    public static Stream AsUtf8(Stream stream, Encoding? encoding) =>
        encoding is null ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);

    // Moves the unfinished line to the front, of a larger buffer if it fills this one.
    private static byte[] WithRoom(byte[] buffer, int start, int end)
    {
        var target = end - start == buffer.Length ? new byte[2 * buffer.Length] : buffer;
        Buffer.BlockCopy(buffer, start, target, 0, end - start);
        return target;
    }
}
