using RfRules.Devices.Grids;

namespace RfRules.Devices.Documents.Pages;

/// <summary>Letters that stand together on a line, with no wide gap among them.</summary>
internal sealed record Stretch(List<TextRun> Runs, double Left, double Right)
{
    public string Text => field ??= ShownText.Of(Runs).Trim();

    public double Middle => (Left + Right) / 2;

    public static Stretch Join(IReadOnlyList<Stretch> parts)
    {
        var runs = new List<TextRun>(parts[0].Runs);
        foreach (var part in parts.Skip(1))
        {
            runs.Add(new(" "));
            runs.AddRange(part.Runs);
        }

        return new(runs, parts[0].Left, parts[^1].Right);
    }
}

/// <summary>The letters on one baseline, with those that are raised or lowered from it.</summary>
internal sealed class TextLine
{
    // All as parts of the size of the letters.
    private const double SameBaseline = 0.25;
    private const double FurthestAskew = 0.4;
    private const double FurthestRaised = 0.62;
    private const double Smaller = 0.86;
    private const double WordGap = 0.17;
    private const double WideGap = 0.85;

    private readonly List<Glyph> glyphs;

    private TextLine(List<Glyph> glyphs)
    {
        this.glyphs = glyphs;
        var largest = glyphs.Where(glyph => !glyph.IsSpace).MaxBy(glyph => glyph.Size) ?? glyphs[0];
        Baseline = largest.Baseline;
        Size = largest.Size;
    }

    public double Baseline { get; }

    public double Size { get; }

    public List<Stretch> Words => field ??= FindWords();

    /// <summary>Its words, parted at each wide gap.</summary>
    public List<Stretch> Stretches => field ??= FindStretches();

    public Stretch Whole => field ??= Stretch.Join(Words);

    public bool EndsInSpace => glyphs.Exists(glyph => glyph.IsSpace && glyph.MiddleX >= Whole.Right);

    public PageBox Box => new(Whole.Left, Baseline - Size, Whole.Right, Baseline + (Size / 4));

    /// <summary>From the top down.</summary>
    public static List<TextLine> Of(IEnumerable<Glyph> glyphs)
    {
        var levels = new List<List<Glyph>>();
        foreach (var glyph in glyphs.OrderBy(glyph => glyph.Baseline))
        {
            if (
                levels.Count == 0
                || glyph.Baseline - levels[^1][0].Baseline > SameBaseline * Math.Min(glyph.Size, levels[^1][0].Size)
            )
            {
                levels.Add([]);
            }

            levels[^1].Add(glyph);
        }

        var lines = new List<TextLine>();
        foreach (var level in levels.Where(level => level.Exists(glyph => !glyph.IsSpace)))
        {
            var line = new TextLine(level);
            if (lines.Count > 0 && lines[^1].SharesLineWith(line))
            {
                lines[^1] = new([.. lines[^1].glyphs, .. level]);
            }
            else
            {
                lines.Add(line);
            }
        }

        return lines;
    }

    private bool SharesLineWith(TextLine lower)
    {
        var larger = Math.Max(Size, lower.Size);
        var isScript = Math.Min(Size, lower.Size) < Smaller * larger;
        return lower.Baseline - Baseline <= (isScript ? FurthestRaised : FurthestAskew) * larger;
    }

    private List<Stretch> FindWords()
    {
        var words = new List<Stretch>();
        var word = new List<Glyph>();
        var spaceAt = double.NegativeInfinity;
        foreach (var glyph in glyphs.OrderBy(glyph => glyph.Left))
        {
            if (glyph.IsSpace)
            {
                spaceAt = glyph.MiddleX;
                continue;
            }

            if (word.Count > 0 && IsOverprint(word[^1], glyph))
            {
                continue;
            }

            if (word.Count > 0 && IsParted(word[^1], glyph, spaceAt))
            {
                words.Add(Word(word));
                word.Clear();
            }

            word.Add(glyph);
        }

        words.Add(Word(word));
        return words;
    }

    // Bold type is sometimes made by printing each letter twice.
    private static bool IsOverprint(Glyph first, Glyph second) =>
        first.Text == second.Text && second.Left - first.Left < 0.35 * (first.Right - first.Left);

    // A space that lies under a letter parts nothing.
    private static bool IsParted(Glyph first, Glyph second, double spaceAt)
    {
        var gap = (second.Left - first.Right) / Math.Max(first.Size, second.Size);
        return gap > WordGap || (spaceAt > first.MiddleX && gap > WordGap / 3);
    }

    private Stretch Word(List<Glyph> letters)
    {
        var runs = new List<TextRun>();
        foreach (var letter in letters)
        {
            var isRaised = letter.Size < Smaller * Size && Baseline - letter.Baseline > 0.17 * Size;
            var style = isRaised ? TextStyle.Raised : TextStyle.None;
            if (runs.Count > 0 && runs[^1].Style == style)
            {
                runs[^1] = new(runs[^1].Text + letter.Text, style);
            }
            else
            {
                runs.Add(new(letter.Text, style));
            }
        }

        return new(runs, letters[0].Left, letters[^1].Right);
    }

    private List<Stretch> FindStretches()
    {
        var groups = new List<List<Stretch>>();
        foreach (var word in Words)
        {
            if (groups.Count == 0 || word.Left - groups[^1][^1].Right > WideGap * Size)
            {
                groups.Add([]);
            }

            groups[^1].Add(word);
        }

        return groups.ConvertAll(Stretch.Join);
    }
}
