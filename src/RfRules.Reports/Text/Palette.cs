namespace RfRules.Reports.Text;

/// <summary>Colours verdicts on a terminal, and nowhere else.</summary>
internal sealed record Palette(bool IsOn)
{
    public static readonly Palette None = new(false);

    private const string BoldRed = "\e[1;31m";
    private const string BoldGreen = "\e[1;32m";
    private const string BoldYellow = "\e[1;33m";
    private const string Reset = "\e[0m";

    public string Paint(string text, Verdict? verdict)
    {
        if (!IsOn || verdict is null)
        {
            return text;
        }

        var colour = verdict switch
        {
            Verdict.Pass => BoldGreen,
            Verdict.Fail => BoldRed,
            _ => BoldYellow,
        };
        return colour + text + Reset;
    }
}
