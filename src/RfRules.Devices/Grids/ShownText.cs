using System.Text;
using System.Text.RegularExpressions;

namespace RfRules.Devices.Grids;

/// <summary>How a stretch of text is set, as far as that changes what it says.</summary>
[Flags]
internal enum TextStyle
{
    None = 0,
    Raised = 1,
    Struck = 2,

    /// <summary>In the Symbol font, which shows m as µ and £ as ≤.</summary>
    Symbol = 4,
}

internal readonly record struct TextRun(string Text, TextStyle Style = TextStyle.None);

/// <summary>What a person reads in styled text: struck-out text is gone, and raised text is an exponent or a footnote mark.</summary>
internal static partial class ShownText
{
    private const string Level = "0123456789-−–+";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺";
    private const string SymbolCodes = "m£³´lp»";
    private const string SymbolShapes = "µ≤≥×λπ≈";

    // Word stores a character of the Symbol font this far above its code.
    private const char PrivateSymbols = '\uF000';

    public static string Of(string text, TextStyle style = TextStyle.None)
    {
        var isPlain = style == TextStyle.None && Ascii.IsValid(text);
        return isPlain ? text : Of([new TextRun(text, style)]);
    }

    /// <summary>An exponent comes as superscript characters; a footnote mark is left out. The text is in Unicode's composed form.</summary>
    public static string Of(IEnumerable<TextRun> runs)
    {
        var shown = new StringBuilder();
        var raised = new StringBuilder();
        foreach (var run in runs.Where(run => !run.Style.HasFlag(TextStyle.Struck)))
        {
            var text = string.Concat(run.Text.Select(character => Shape(character, run.Style)));
            if (run.Style.HasFlag(TextStyle.Raised))
            {
                raised.Append(text);
            }
            else if (text.Length > 0)
            {
                AppendRaised(shown, raised.ToString());
                raised.Clear();
                shown.Append(text);
            }
        }

        AppendRaised(shown, raised.ToString());
        return Composed(shown.ToString());
    }

    /// <summary>A letter and its accent as one character. Text that is not valid Unicode stays as it is.</summary>
    public static string Composed(string text)
    {
        try
        {
            return text.Normalize();
        }
        catch (ArgumentException)
        {
            return text;
        }
    }

    private static char Shape(char character, TextStyle style)
    {
        var isPrivate = character is > PrivateSymbols and <= '\uF0FF';
        if (!isPrivate && !style.HasFlag(TextStyle.Symbol))
        {
            return character;
        }

        var code = isPrivate ? (char)(character - PrivateSymbols) : character;
        var index = SymbolCodes.IndexOf(code, StringComparison.Ordinal);
        if (index >= 0)
        {
            return SymbolShapes[index];
        }

        // The font has the usual digits and signs, but other shapes for every letter.
        return code is <= '?' or '±' or '°' ? code : character;
    }

    private static void AppendRaised(StringBuilder shown, string raised)
    {
        var mark = raised.Trim();
        if (mark.Length == 0)
        {
            shown.Append(raised);
            return;
        }

        var before = shown.ToString().TrimEnd();
        if (mark.All(Level.Contains) && TakesExponent().IsMatch(before))
        {
            shown.Length = before.Length;
            shown.Append([.. mark.Select(character => Raised[Level.IndexOf(character, StringComparison.Ordinal)])]);
        }
        else if (!FootnoteMark().IsMatch(mark))
        {
            shown.Append(' ').Append(raised);
        }
        else if (before.Length > 0)
        {
            // The gap keeps the digits on either side of a mark apart.
            shown.Append(' ');
        }
    }

    [GeneratedRegex(
        @"(/\s*[cm]?m|(?<![0-9.,])10)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft
    )]
    private static partial Regex TakesExponent();

    [GeneratedRegex(@"^[(\[]?(\p{L}+\s*)?([0-9]{1,2}|\p{L}|[*†‡#®™]+)(\s*,\s*[0-9a-z])*[)\]]?\z")]
    private static partial Regex FootnoteMark();
}
