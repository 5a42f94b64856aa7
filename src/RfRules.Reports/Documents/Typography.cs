using RfRules.Language.Units;

namespace RfRules.Reports.Documents;

/// <summary>Texts as a document prints them.</summary>
internal static class Typography
{
    // A row cannot run over a page, so a text of any length must not reach a cell.
    private const int LongestName = 160;

    /// <summary>A user's text, cut short if it would not fit a table's cell.</summary>
    public static string Shorten(string text, int most = LongestName) =>
        text.Length <= most ? text : string.Concat(text.EnumerateRunes().Take(most)) + "…";

    /// <summary>With its units in print form: mW/cm², µW.</summary>
    public static string Typeset(string text) =>
        text.Replace("/cm2", "/cm²", StringComparison.Ordinal)
            .Replace("/m2", "/m²", StringComparison.Ordinal)
            .Replace(" uW", " µW", StringComparison.Ordinal)
            .Replace("uV/m", "µV/m", StringComparison.Ordinal);

    public static string Symbol(Unit unit) => Typeset(" " + unit.Symbol).Trim();

    /// <summary>"Limit (mW)"; the label alone where there is no unit to name.</summary>
    public static string WithUnit(string label, Unit? unit) =>
        unit is { Symbol.Length: > 0 } ? $"{label} ({Symbol(unit)})" : label;
}
