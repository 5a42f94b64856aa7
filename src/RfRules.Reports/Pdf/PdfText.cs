using System.Text;
using MigraDocCore.DocumentObjectModel;
using PdfSharpCore.Fonts;
using RfRules.Language.Text;
using RfRules.Reports.Fonts;

namespace RfRules.Reports.Pdf;

/// <summary>Puts text into a PDF with the embedded font alone, and keeps count of what that font cannot show.</summary>
internal sealed class PdfText
{
    private const double BodyWidth = Documents.PageLayout.TextWidth - 20;

    private readonly List<string> unshown = [];

    static PdfText() => GlobalFontSettings.FontResolver = new EmbeddedFonts();

    /// <summary>Null if every letter could be shown.</summary>
    public string? Warning
    {
        get
        {
            if (unshown.Count == 0)
            {
                return null;
            }

            var letters = Prose.Some(unshown.ConvertAll(Prose.Quote), 5);
            return $"The PDF's font cannot show {letters}; each such letter is given as its Unicode code point. "
                + "The DOCX and HTML forms show them as typed.";
        }
    }

    /// <param name="width">A word that is wider than this is broken, since the layout would let it run out of its cell.</param>
    public void Fill(Paragraph paragraph, string text, PdfStyle style, double width = BodyWidth)
    {
        paragraph.Format.Font.Size = style.Size;
        paragraph.Format.Font.Bold = style.IsBold;
        paragraph.Format.Font.Color = PdfStyle.Opaque(style.Colour);
        foreach (var (index, line) in Lines(text, style, width).Index())
        {
            if (index > 0)
            {
                paragraph.AddLineBreak();
            }

            paragraph.AddText(line);
        }
    }

    // The PDF library neither shapes letters nor sets them right to left, and knows only the first plane of Unicode.
    private static bool CanShow(Rune letter, Typeface face)
    {
        const int SoftHyphen = 0xAD;
        var needsShaping = letter.Value is (>= 0x0590 and <= 0x0FFF) or (>= 0xFB1D and <= 0xFEFF);
        return letter.IsBmp && face.Has(letter) && !needsShaping && letter.Value != SoftHyphen;
    }

    private static string LetterOrCodePoint(Rune letter, Typeface face) =>
        CanShow(letter, face) ? letter.ToString() : FormattableString.Invariant($"[U+{letter.Value:X4}] ");

    private static string BrokenToFit(string word, PdfStyle style, double width)
    {
        var broken = new StringBuilder();
        var used = 0.0;
        foreach (var letter in word)
        {
            var advance = style.Face.Width(letter.ToString(), style.Size);
            if (broken.Length > 0 && used + advance > width)
            {
                broken.Append('\n');
                used = 0;
            }

            broken.Append(letter);
            used += advance;
        }

        return broken.ToString();
    }

    private List<string> Lines(string text, PdfStyle style, double width)
    {
        var lines = new List<string>();
        foreach (var line in Markup.Legal(text).Split('\n'))
        {
            var words = Showable(line, style.Face).Split(' ').Select(word => BrokenToFit(word, style, width));
            lines.AddRange(string.Join(' ', words).Split('\n'));
        }

        return lines;
    }

    private string Showable(string line, Typeface face)
    {
        var lacking = line.EnumerateRunes().Where(letter => !CanShow(letter, face)).ToList();
        if (lacking.Count == 0)
        {
            return line;
        }

        var isNoted = unshown.Exists(noted => !lacking.Except(noted.EnumerateRunes()).Any());
        if (!isNoted)
        {
            unshown.Add(string.Concat(lacking));
        }

        return string.Concat(line.EnumerateRunes().Select(letter => LetterOrCodePoint(letter, face))).TrimEnd();
    }

    private sealed class EmbeddedFonts : IFontResolver
    {
        public string DefaultFontName => Typeface.Family;

        public FontResolverInfo ResolveTypeface(string familyName, bool isBold, bool isItalic) =>
            new(isBold ? nameof(Typeface.Bold) : nameof(Typeface.Regular));

        public byte[] GetFont(string faceName) =>
            faceName == nameof(Typeface.Bold) ? Typeface.Bold.Bytes : Typeface.Regular.Bytes;
    }
}
