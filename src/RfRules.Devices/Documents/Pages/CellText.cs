using System.Text.RegularExpressions;
using RfRules.Devices.Grids;

namespace RfRules.Devices.Documents.Pages;

/// <summary>Makes one text of the lines in a cell, mending a word or a number that the cell was too narrow for.</summary>
internal static partial class CellText
{
    // Word's margins on both sides of a cell, together.
    private const double Padding = 11.5;

    public static string Of(IReadOnlyList<TextLine> lines, double width)
    {
        var runs = new List<TextRun>();
        for (var index = 0; index < lines.Count; index++)
        {
            if (index > 0 && !RunsOn(lines[index - 1], lines[index], width))
            {
                runs.Add(new(" "));
            }

            runs.AddRange(lines[index].Whole.Runs);
        }

        return ShownText.Of(runs).Trim();
    }

    public static bool IsPlainNumber(string text) => PlainNumber().IsMatch(text);

    private static bool RunsOn(TextLine line, TextLine next, double width)
    {
        var end = line.Words[^1].Text;
        var start = next.Words[0].Text;
        if (end.Length == 0 || start.Length == 0)
        {
            return false;
        }

        if (end[^1] == '-' && (end.Length > 1 || line.Words.Count == 1))
        {
            return true;
        }

        var letterWidth = (next.Words[0].Right - next.Words[0].Left) / start.Length;
        var isFull = line.Whole.Right - line.Whole.Left + (1.3 * letterWidth) > width - Padding;
        if (!isFull || line.Words.Count > 1 || line.EndsInSpace)
        {
            return false;
        }

        var isBrokenNumber = IsPlainNumber(end) && start.All(char.IsAsciiDigit) && start.Length < end.Length;
        return isBrokenNumber || (char.IsLetter(end[^1]) && WordEnding().IsMatch(start));
    }

    [GeneratedRegex(@"^[-−–+]?[0-9]+([.,][0-9]+)?([eE][-+]?[0-9]+)?\z")]
    private static partial Regex PlainNumber();

    // A few small letters that are no word of their own.
    [GeneratedRegex(@"^(?!(to|of|at|in|up|on|or|by|for|and|the|per|max|min|sum|cm|mm|low|mid)\b)\p{Ll}{1,3}\)?\z")]
    private static partial Regex WordEnding();
}
