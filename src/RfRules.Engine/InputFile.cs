using System.Text;
using RfRules.Language.Text;

namespace RfRules;

/// <summary>A file to read, on disk or not. Its name stands in messages, and its extension helps to tell its format.</summary>
/// <remarks>Nothing is opened until a job needs it. What has once been read whole is kept, and not read again.</remarks>
public sealed class InputFile
{
    private readonly Stream? stream;
    private byte[]? content;

    private InputFile(string name, Stream? stream, byte[]? content)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        this.stream = stream;
        this.content = content;
    }

    /// <summary>The path or the name, as it was given.</summary>
    public string Name { get; }

    /// <summary>Whether <see cref="Name"/> is a path to open. Otherwise the disk is never touched.</summary>
    public bool IsOnDisk { get; private init; }

    /// <summary>A file on disk; in a batch, also a folder.</summary>
    public static InputFile FromPath(string path) => new(path, null, null) { IsOnDisk = true };

    /// <summary>A copy of these bytes.</summary>
    public static InputFile FromBytes(string name, ReadOnlySpan<byte> bytes) => new(name, null, bytes.ToArray());

    /// <summary>This text, as UTF-8.</summary>
    public static InputFile FromText(string name, string text) => new(name, null, Encoding.UTF8.GetBytes(text));

    /// <summary>The rest of a stream, which need not seek and is left open. A batch uses it up.</summary>
    public static InputFile FromStream(string name, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(name, stream, null);
    }

    /// <summary>The caller's own stream, which a reader must not close.</summary>
    internal bool IsBorrowed(Stream opened) => opened == stream;

    /// <exception cref="RfRulesException">It cannot be opened.</exception>
    internal Stream Open()
    {
        if (content is not null)
        {
            return new MemoryStream(content, writable: false);
        }

        return stream ?? TextFile.Guard(Name, () => TextFile.Open(Name));
    }

    /// <exception cref="RfRulesException">It cannot be read, or is larger than <paramref name="maxBytes"/>.</exception>
    internal byte[] ReadAll(int maxBytes)
    {
        content ??= stream is null
            ? TextFile.ReadBytes(Name, maxBytes)
            : TextFile.Guard(Name, () => TextFile.ReadBytes(stream, Name, maxBytes));
        return content.Length <= maxBytes
            ? content
            : throw new RfRulesException(Language.Diagnostics.FileErrors.TooLarge(Name, maxBytes));
    }
}
