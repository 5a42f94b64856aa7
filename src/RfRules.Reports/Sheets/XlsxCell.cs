using System.Globalization;
using System.Text.RegularExpressions;
using RfRules.Reports.Text;

namespace RfRules.Reports.Sheets;

/// <summary>A cell as XML, ready for any place in a sheet. A text is written as a text, so none can become a formula.</summary>
internal sealed partial record XlsxCell(string Attributes, string Content)
{
    private const int MostCharacters = 32_000;

    /// <summary>In the order of <c>cellXfs</c> in <c>workbook-styles.xml</c>.</summary>
    private enum Style
    {
        Plain,
        Header,
        Pass,
        Fail,
        Undecided,
    }

    public static XlsxCell Header(string text) => Text(text, Style.Header);

    /// <summary>Of a text, a number, or a <see cref="Cell"/> that takes its verdict's colour. Null for an empty cell.</summary>
    public static XlsxCell? Of(object? value) =>
        value switch
        {
            double number when double.IsFinite(number) => Number(number),
            string { Length: > 0 } text => Text(text, Style.Plain),
            Cell cell => Text(cell.Text, StyleOf(cell.Tone)),
            _ => null,
        };

    /// <param name="address">Such as B7.</param>
    public string At(string address) => $"<c r=\"{address}\"{Attributes}>{Content}</c>";

    private static XlsxCell Number(double number) => new("", $"<v>{number.ToString("R", CultureInfo.InvariantCulture)}</v>");

    private static XlsxCell Text(string text, Style style)
    {
        var fitting = text.Length > MostCharacters ? text[..MostCharacters] + "…" : text;
        var escaped = UnderscoreOfAnEscape().Replace(Markup.Escape(fitting), "_x005F_");
        return new XlsxCell($" t=\"inlineStr\" s=\"{style:D}\"", $"<is><t xml:space=\"preserve\">{escaped}</t></is>");
    }

    private static Style StyleOf(Verdict? tone) =>
        tone switch
        {
            null => Style.Plain,
            Verdict.Pass => Style.Pass,
            Verdict.Fail => Style.Fail,
            _ => Style.Undecided,
        };

    // Excel reads _x2450_ as the character U+2450, unless the first underscore is itself escaped.
    [GeneratedRegex("_(?=[xX][0-9A-Fa-f]{4}_)")]
    private static partial Regex UnderscoreOfAnEscape();
}
