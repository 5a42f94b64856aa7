using System.Text;
using RfRules.Language.Diagnostics;

namespace RfRules.Language.Text;

/// <summary>The one place where files are opened and bytes become text.</summary>
internal static class TextFile
{
    /// <summary>Reads a whole file, refusing one of over <paramref name="maxBytes"/> before it is all in memory.</summary>
    public static byte[] ReadBytes(string path, int maxBytes) => Guard(path, () =>
    {
        using var stream = File.OpenRead(path);
        return ReadBytes(stream, path, maxBytes);
    });

    public static byte[] ReadBytes(Stream stream, string name, int maxBytes)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, read);
            if (bytes.Length > maxBytes)
            {
                throw new RfRulesException(FileErrors.TooLarge(name, maxBytes));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Runs a file operation, turning the system's refusal into a message that names the file.</summary>
    public static T Guard<T>(string path, Func<T> operation)
    {
        try
        {
            return operation();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new RfRulesException(FileErrors.Unreadable(path, error));
        }
    }

    /// <summary>Follows a byte-order mark; without one, UTF-16 by its zero bytes, then UTF-8, then Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes[3..]),
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes[4..]),
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes[2..]),
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
        [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes),
    };
}
