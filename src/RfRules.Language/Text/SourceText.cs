using RfRules.Language.Diagnostics;

namespace RfRules.Language.Text;

/// <summary>A file's text, with the path that messages call it by.</summary>
/// <param name="firstLine">The number of its first line, where it is one piece of a longer file.</param>
internal sealed class SourceText(string path, string text, int firstLine = 1)
{
    private int[]? lineStarts;

    public string Path => path;

    public string Text => text;

    public int FirstLine => firstLine;

    /// <summary>The file as it is stored, which is what a hash is taken of.</summary>
    public byte[] Bytes
    {
        get => field ??= System.Text.Encoding.UTF8.GetBytes(text);
        private init;
    }

    /// <summary>Lines end at LF, CR or CRLF.</summary>
    public int[] LineStarts => lineStarts ??= FindLineStarts();

    public static SourceText From(string path, byte[] bytes) => new(path, TextFile.Decode(bytes)) { Bytes = bytes };

    /// <summary>The line that holds an offset.</summary>
    public int LineAt(int offset)
    {
        var found = Array.BinarySearch(LineStarts, offset);
        return firstLine + (found >= 0 ? found : ~found - 1);
    }

    /// <summary>The text of a line, without its end; empty past the last.</summary>
    public string Line(int line)
    {
        var index = line - firstLine;
        if (index < 0 || index >= LineStarts.Length)
        {
            return "";
        }

        var end = index + 1 < LineStarts.Length ? LineStarts[index + 1] : text.Length;
        return text[LineStarts[index]..end].TrimEnd('\r', '\n');
    }

    private int[] FindLineStarts()
    {
        var starts = new List<int> { 0 };
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
            {
                starts.Add(i + 1);
            }
        }

        return [.. starts];
    }
}

/// <summary>A stretch of a file, from <paramref name="Start"/> up to but not including <paramref name="End"/>.</summary>
internal sealed record Span(SourceText File, int Start, int End)
{
    /// <summary>The span of syntax that the parser has not placed yet.</summary>
    public static readonly Span Nowhere = new(new SourceText("", ""), 0, 0);

    public string Text => File.Text[Start..End];

    public int Line => File.LineAt(Start);

    public Place Place =>
        new(File.Path, Line, Start - File.LineStarts[Line - File.FirstLine] + 1) { Source = File, Length = End - Start };

    public Span To(Span last) => this with { End = last.End };

    public override string ToString() => FormattableString.Invariant($"{File.Path}:{Line}");
}
