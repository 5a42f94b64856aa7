using System.Text.RegularExpressions;
using RfRules.Devices.Drafts;
using RfRules.Language.Checking;

namespace RfRules.Devices.Facts;

/// <summary>Which decimal marks a file's quantities show beyond doubt. It looks only if a number such as 1,500 asks.</summary>
internal sealed partial class DecimalMarks(IEnumerable<Entry> entries, FactCatalog facts)
{
    private readonly Lazy<char?> only = new(() => FindOnly(entries, facts));

    /// <summary>The one mark that the file uses; null if it shows neither, or both.</summary>
    public char? Only => only.Value;

    /// <summary>The file parts its fields by semicolons, as is done where the comma is the decimal mark.</summary>
    public bool HasSemicolons { get; init; }

    /// <summary>One mark with three digits after it could be a decimal mark, or could set off the thousands.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> digits) =>
        digits.Length is >= 5 and <= 7
        && digits[0] is >= '1' and <= '9'
        && digits[^4] is '.' or ','
        && digits.IndexOfAnyExceptInRange('0', '9') == digits.Length - 4
        && !digits[^3..].ContainsAnyExceptInRange('0', '9');

    /// <summary>The decimal mark that digits show by themselves; a mark that repeats is the other one.</summary>
    public static char? CertainMark(string digits)
    {
        var last = digits.LastIndexOfAny(['.', ',']);
        if (last < 0 || IsAmbiguous(digits))
        {
            return null;
        }

        var mark = digits[last];
        var repeats = digits.IndexOf(mark, StringComparison.Ordinal) < last;
        if (!repeats)
        {
            return mark;
        }

        return mark == '.' ? ',' : '.';
    }

    private static char? FindOnly(IEnumerable<Entry> entries, FactCatalog facts)
    {
        var marks = new HashSet<char>();
        foreach (var entry in entries.Where(entry => IsTypedQuantity(entry, facts)))
        {
            foreach (Match number in Digits().Matches(Typing.Normalize(entry.Text)))
            {
                if (CertainMark(number.Value) is { } mark)
                {
                    marks.Add(mark);
                }
            }
        }

        return marks.Count == 1 ? marks.First() : null;
    }

    // The commas of a position part its coordinates.
    private static bool IsTypedQuantity(Entry entry, FactCatalog facts) =>
        !entry.IsNumber
        && entry.Text.Length <= InputLimits.ValueLength
        && facts.Find(entry.Key) is not ({ Units.Count: 0 } or { Kind: FactKind.Position });

    [GeneratedRegex("[0-9]+([.,][0-9]+)+")]
    private static partial Regex Digits();
}
