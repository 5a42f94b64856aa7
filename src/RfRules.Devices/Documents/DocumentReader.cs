using System.Text;
using RfRules.Language.Text;

namespace RfRules.Devices.Documents;

/// <summary>Reads a PDF, a Word file or a text, which it tells by the content. Nothing in it is run or fetched.</summary>
internal static class DocumentReader
{
    private const int PdfMarkWithin = 1024;

    public static IReadOnlyList<string> Extensions { get; } = [".pdf", ".docx", ".docm", ".doc", ".txt", ".md", ".markdown"];

    public static bool HasDocumentName(string name) =>
        Extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    public static bool IsPdf(ReadOnlySpan<byte> bytes) => bytes[..Math.Min(bytes.Length, PdfMarkWithin)].IndexOf("%PDF-"u8) >= 0;

    public static bool IsWord(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK"u8) && bytes.IndexOf("word/document"u8) >= 0;

    /// <exception cref="RfRulesException">It is damaged, locked, a scan, or past a limit.</exception>
    public static Document Read(string name, byte[] bytes, TimeSpan? time = null)
    {
        var limits = new DocumentLimits(name, time ?? DocumentLimits.UsualTime);
        return limits.InTime(() => OrDamaged(name, bytes, limits));
    }

    private static Document OrDamaged(string name, byte[] bytes, DocumentLimits limits)
    {
        try
        {
            return ByFormat(name, bytes, limits);
        }
        catch (Exception error) when (error is not RfRulesException)
        {
            // On damaged input the parsers throw exceptions of every type.
            throw limits.Passed ?? new(DocumentErrors.Damaged(name, IsPdf(bytes) ? "PDF" : "document"));
        }
    }

    private static Document ByFormat(string name, byte[] bytes, DocumentLimits limits)
    {
        if (bytes.AsSpan().StartsWith("PK\x03\x04"u8))
        {
            return WordReader.Read(name, bytes, limits);
        }

        if (IsPdf(bytes))
        {
            return PdfReader.Read(name, bytes, limits);
        }

        // Word keeps both its old format and a locked DOCX in a compound file.
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            var isLocked = bytes.AsSpan().IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0;
            throw new RfRulesException(isLocked ? DocumentErrors.Locked(name) : DocumentErrors.OldWord(name));
        }

        return Path.GetExtension(name).ToUpperInvariant() switch
        {
            ".PDF" => throw new RfRulesException(DocumentErrors.Damaged(name, "PDF")),
            ".DOCX" or ".DOCM" => throw new RfRulesException(DocumentErrors.Damaged(name, "document")),
            _ => PlainTextReader.Read(name, TextFile.Decode(bytes), limits),
        };
    }
}
