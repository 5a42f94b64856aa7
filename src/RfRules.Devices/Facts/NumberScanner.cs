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
    /// <param name="settle">Says whether the mark in digits such as 1,500 is a decimal mark.</param>
    public static TypedNumber? Scan(string text, Func<string, string, bool> settle)
    {
        if (ScanClean(text) is { } clean)
        {
            return clean;
        }

        if (Quantity().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var (digits, unit) = (parts["digits"].Value, parts["unit"].Value.Trim());
        var mark = DecimalMarks.IsAmbiguous(digits)
            ? parts["exponent"].Success || settle(digits, unit)
                ? digits[^4]
                : null
            : DecimalMarks.CertainMark(digits);
        var (whole, fraction) =
            mark is { } point && digits.LastIndexOf(point) is var at and >= 0
                ? (digits[..at], "." + digits[(at + 1)..])
                : (digits, "");
        return !Whole().IsMatch(whole) || fraction.AsSpan().TrimStart('.').ContainsAnyExceptInRange('0', '9')
            ? null
            : new(
                $"{parts["sign"].Value}{string.Concat(whole.Where(char.IsAsciiDigit))}{fraction}{(parts["exponent"].Success ? "e" + parts["exponent"].Value : "")}",
                unit
            );
    }

    // Nearly every value in a batch is of this form, and is read with no regular expression.
    private static TypedNumber? ScanClean(string text)
    {
        var start = text.StartsWith('-') ? 1 : 0;
        var (end, points) = (start, 0);
        for (; end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] == '.'); end++)
        {
            points += text[end] == '.' ? 1 : 0;
        }

        var unit = text.AsSpan(end).TrimStart(' ');
        return
            end > start
            && points <= 1
            && text[end - 1] != '.'
            && !DecimalMarks.IsAmbiguous(text.AsSpan(start, end - start))
            && (unit.IsEmpty || Typing.IsUnit(unit))
            ? new(text[..end], unit.ToString())
            : null;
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
