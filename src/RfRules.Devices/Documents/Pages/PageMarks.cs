namespace RfRules.Devices.Documents.Pages;

/// <summary>A letter on a page. Lengths are in points, from the top left corner.</summary>
internal sealed record Glyph(string Text, double Left, double Right, double Baseline, double Size)
{
    public bool IsSpace => string.IsNullOrWhiteSpace(Text);

    public bool IsLegible => !IsSpace && !char.IsControl(Text[0]) && Text[0] != '\uFFFD';

    public double MiddleX => (Left + Right) / 2;

    public double MiddleY => Baseline - (0.3 * Size);
}

/// <summary>A line that is drawn across or down a page.</summary>
/// <param name="At">How far down a line across lies, or how far right a line down.</param>
internal sealed record Rule(bool IsAcross, double At, double From, double To)
{
    /// <summary>Rules that are nearer than this are one, or meet.</summary>
    public const double Near = 3;

    public static Rule Along(PageBox box) =>
        box.Right - box.Left >= box.Bottom - box.Top
            ? new(true, (box.Top + box.Bottom) / 2, box.Left, box.Right)
            : new(false, (box.Left + box.Right) / 2, box.Top, box.Bottom);

    public bool Reaches(double position) => position >= From - Near && position <= To + Near;

    public bool Meets(Rule other) => Reaches(other.At) && other.Reaches(At);
}

/// <summary>All on a page that bears on its reading.</summary>
internal sealed record PageMarks(List<Glyph> Glyphs, List<Rule> Rules);
