using System.Text;
using MigraDocCore.DocumentObjectModel;
using PdfSharpCore.Fonts;
using RfRules.Language.Text;
using RfRules.Reports.Fonts;

namespace RfRules.Reports.Pdf;

/// <summary>Puts text into a PDF with the embedded font alone, and keeps count of what that font cannot show.</summary>
internal sealed class PdfText
{
    private readonly List<string> unshown = [];

    static PdfText() => GlobalFontSettings.FontResolver = new EmbeddedFonts();

    /// <summary>Null if every letter could be shown.</summary>
    public string? Warning =>
        unshown.Count == 0
            ? null
            : $"The PDF's font cannot show {Prose.Some([.. unshown.Select(Prose.Quote)], 5)}; each such letter is given as its Unicode code point. The DOCX and HTML forms show them as typed.";

    /// <param name="width">A word that is wider than this is broken, since the layout would let it run out of its cell.</param>
    public Paragraph Fill(Paragraph paragraph, string text, double width, double size, bool isBold)
    {
        var face = isBold ? Typeface.Bold : Typeface.Regular;
        var lines = Markup
            .Legal(text)
            .Split('\n')
            .SelectMany(line =>
                string.Join(' ', Showable(line, face).Split(' ').Select(word => Broken(word, width, size, face))).Split('\n')
            );
        foreach (var (index, line) in lines.Index())
        {
            if (index > 0)
            {
                paragraph.AddLineBreak();
            }

            paragraph.AddText(line);
        }

        return paragraph;
    }

    // The PDF library neither shapes letters nor sets them right to left, and knows only the first plane of Unicode.
    private static bool CanShow(Rune letter, Typeface face) =>
        letter.IsBmp && face.Has(letter) && letter.Value is not ((>= 0x0590 and <= 0x0FFF) or (>= 0xFB1D and <= 0xFEFF) or 0xAD);

    private static string Broken(string word, double width, double size, Typeface face)
    {
        var (text, used) = (new StringBuilder(), 0.0);
        foreach (var letter in word)
        {
            var advance = face.Width(letter.ToString(), size);
            used = used > 0 && used + advance > width ? 0 : used;
            text.Append(used == 0 && text.Length > 0 ? "\n" : "").Append(letter);
            used += Math.Max(advance, 1e-3);
        }

        return text.ToString();
    }

    private string Showable(string line, Typeface face)
    {
        var lacking = string.Concat(line.EnumerateRunes().Where(letter => !CanShow(letter, face)));
        if (
            lacking.Length > 0
            && !unshown.Exists(known =>
                lacking.EnumerateRunes().All(letter => known.Contains(letter.ToString(), StringComparison.Ordinal))
            )
        )
        {
            unshown.Add(lacking);
        }

        return lacking.Length == 0
            ? line
            : string.Concat(
                    line.EnumerateRunes()
                        .Select(letter =>
                            CanShow(letter, face) ? letter.ToString() : FormattableString.Invariant($"[U+{letter.Value:X4}] ")
                        )
                )
                .TrimEnd();
    }

    private sealed class EmbeddedFonts : IFontResolver
    {
        public string DefaultFontName => Typeface.Family;

        public FontResolverInfo ResolveTypeface(string familyName, bool isBold, bool isItalic) =>
            new(isBold ? nameof(Typeface.Bold) : nameof(Typeface.Regular));

        public byte[] GetFont(string faceName) => (faceName == nameof(Typeface.Bold) ? Typeface.Bold : Typeface.Regular).Bytes;
    }
}
