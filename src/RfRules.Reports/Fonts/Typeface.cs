using System.Collections.Concurrent;
using System.Text;
using SixLabors.Fonts;
using SixLabors.Fonts.Unicode;

namespace RfRules.Reports.Fonts;

/// <summary>The embedded font, which is what every layout is measured in.</summary>
internal sealed class Typeface
{
    public const string Family = "DejaVu Sans";

    private readonly ConcurrentDictionary<int, double?> advances = new();

    private Typeface(string file)
    {
        Bytes = Resources.Bytes(file);
        var family = new FontCollection().Add(new MemoryStream(Bytes), out var description);
        Font = family.CreateFont(1, description.Style);
    }

    public static Typeface Regular { get; } = new("DejaVuSans.ttf");

    public static Typeface Bold { get; } = new("DejaVuSans-Bold.ttf");

    public byte[] Bytes { get; }

    /// <summary>At a size of one point.</summary>
    public Font Font { get; }

    public bool Has(Rune letter) => Advance(letter) is not null;

    /// <summary>In points. A letter that the font lacks counts as a full square.</summary>
    public double Width(string text, double size) => size * text.EnumerateRunes().Sum(letter => Advance(letter) ?? 1);

    private double? Advance(Rune letter) => advances.GetOrAdd(letter.Value, Measure);

    /// <summary>In ems; null if the font lacks the letter.</summary>
    private double? Measure(int codePoint)
    {
        if (!Font.TryGetGlyphs(new CodePoint(codePoint), out var glyphs))
        {
            return null;
        }

        var metrics = glyphs[0].GlyphMetrics;
        return metrics.GlyphType == GlyphType.Fallback ? null : (double)metrics.AdvanceWidth / metrics.UnitsPerEm;
    }
}
