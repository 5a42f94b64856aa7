using System.Text;
using RfRules.Language.Diagnostics;

namespace RfRules.Language.Text;

/// <summary>The one place where files are opened and bytes become text.</summary>
internal static class TextFile
{
    /// <summary>Reads a whole file, refusing one of over <paramref name="maxBytes"/> before it is all in memory.</summary>
    public static byte[] ReadBytes(string path, int maxBytes) =>
        Guard(
            path,
            () =>
            {
                using var stream = Open(path);
                return ReadBytes(stream, path, maxBytes);
            }
        );

    /// <summary>Shared, so that a workbook can be read while a spreadsheet has it open.</summary>
    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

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
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new RfRulesException(FileErrors.Unreadable(path, error));
        }
    }

    /// <summary>UTF-16 or UTF-32, by its byte-order mark or its zero bytes; null for anything else.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>What is neither wide nor UTF-8 is taken as Windows-1252. A byte-order mark is dropped.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (
            WideEncoding(bytes)
            ?? (
                bytes is [0xEF, 0xBB, 0xBF, ..] || System.Text.Unicode.Utf8.IsValid(bytes)
                    ? Encoding.UTF8
                    : CodePagesEncodingProvider.Instance.GetEncoding(1252)!
            )
        )
            .GetString(bytes)
            .TrimStart('\uFEFF');
}
