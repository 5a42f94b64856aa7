using System.Globalization;
using System.Text.RegularExpressions;
using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>A number and the unit typed after it.</summary>
/// <param name="Digits">The number in the invariant form, with the digits that were typed.</param>
/// <param name="UnitText">Empty where none was typed.</param>
internal readonly record struct TypedNumber(string Digits, string UnitText)
{
    public double Number { get; } = double.Parse(Digits, NumberStyles.Float, CultureInfo.InvariantCulture);

    public double LastPlace => Numbers.LastPlace(Digits);
}

/// <summary>Reads one number with its unit, in whichever way its decimals, thousands and exponent are written.</summary>
internal static partial class NumberScanner
{
    /// <summary>Null if the text is anything more or less than that.</summary>
    /// <param name="isDecimalMark">Given digits such as 1,500 and their unit, says whether the mark is a decimal mark.</param>
    public static TypedNumber? Scan(string text, Func<string, string, bool> isDecimalMark)
    {
        var match = Quantity().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var digits = match.Groups["digits"].Value;
        var unit = match.Groups["unit"].Value.Trim();
        var exponent = match.Groups["exponent"];
        var mark = DecimalMarks.CertainMark(digits);
        if (DecimalMarks.IsAmbiguous(digits) && (exponent.Success || isDecimalMark(digits, unit)))
        {
            mark = digits[^4];
        }

        var point = mark is null ? -1 : digits.LastIndexOf(mark.Value);
        var whole = point < 0 ? digits : digits[..point];
        var fraction = point < 0 ? "" : digits[(point + 1)..];
        if (!Whole().IsMatch(whole) || fraction.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        var number = match.Groups["sign"].Value + string.Concat(whole.Where(char.IsAsciiDigit));
        number += point < 0 ? "" : $".{fraction}";
        number += exponent.Success ? $"e{exponent.Value}" : "";
        return new(number, unit);
    }

    /// <summary>Reads the form that nearly every value in a batch has, with no regular expression; null for any other.</summary>
    public static TypedNumber? ScanClean(string text)
    {
        var start = text.StartsWith('-') ? 1 : 0;
        var end = start;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] == '.'))
        {
            end++;
        }

        var digits = text.AsSpan(start..end);
        if (digits.IsEmpty || digits.Count('.') > 1 || digits[^1] == '.' || DecimalMarks.IsAmbiguous(digits))
        {
            return null;
        }

        var unit = text.AsSpan(end).TrimStart(' ').ToString();
        return unit.Length == 0 || Typing.IsUnit(unit) ? new(text[..end], unit) : null;
    }

    [GeneratedRegex(
        """
            ^(?<sign>[+-]?)\ ?(?<digits>[0-9]{1,3}([\ '][0-9]{3})+([.,][0-9]+)?|[0-9]*([.,][0-9]+)+|[0-9]+)
            (\ ?e(?<exponent>[+-]?[0-9]{1,4})|\ ?[x*]\ ?10\ ?(\^\ ?(?<exponent>[+-]?[0-9]{1,4})|(?<exponent>[+-][0-9]{1,4})))?
            \s*(?<unit>%|[a-z][a-z/\ ]*(\^?\ ?2)?)?\z
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Quantity();

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}(?<mark>[ ',.])[0-9]{3}(\k<mark>[0-9]{3})*)\z")]
    private static partial Regex Whole();
}
