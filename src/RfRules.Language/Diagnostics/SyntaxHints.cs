using RfRules.Language.Text;

namespace RfRules.Language.Diagnostics;

/// <summary>The likeliest cure for a word that the grammar did not expect.</summary>
internal static class SyntaxHints
{
    public static string For(Span at, IReadOnlyList<string> expected) =>
        ForSign(at.Text) ?? ForMisspelling(at.Text, expected) ?? ForLayout(at);

    private static string? ForSign(string found) =>
        found switch
        {
            "\"" => "close the quote on the same line",
            "≤" => "write it as <=",
            "≥" => "write it as >=",
            "²" => "write it as ^2, or 2 in a unit",
            "dB" or "dBi" or "dBm" => "a unit follows only a number; for a formula that gives decibels, write decibels(…)",
            "×" => "write it as *",
            "<" or ">" => "'require' takes one '<='; elsewhere, join comparisons with 'and'",
            _ => null,
        };

    private static string? ForMisspelling(string found, IReadOnlyList<string> expected)
    {
        var keywords = expected.Where(word => word.StartsWith('\'')).Select(word => word.Trim('\'')).ToList();
        return keywords.Contains(found) || found.Length < 2 ? null : Spelling.Suggest(found, keywords);
    }

    private static string ForLayout(Span at)
    {
        if (at.Place.Column == 1 || at.Text.Length == 0)
        {
            return "a line that goes on with a declaration must be indented";
        }

        var textBefore = at.File.Line(at.Place.Line)[..(at.Place.Column - 1)];
        return string.IsNullOrWhiteSpace(textBefore)
            ? "see whether the line above is finished; GRAMMAR.md shows each kind of declaration"
            : "GRAMMAR.md shows each kind of declaration";
    }
}
