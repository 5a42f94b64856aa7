using System.Text.RegularExpressions;

namespace RfRules.Devices.Grids;

/// <summary>Reads CSV and TSV as a spreadsheet does: a quote is text, unless it opens its cell.</summary>
internal sealed partial class DelimitedText
{
    private const int MostSharedTexts = 50_000;

    private readonly string file;
    private readonly string text;
    private readonly char separator;

    // A long sheet says "20" and "Wi-Fi" over and over, and keeps each once.
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> shared = new Dictionary<string, string>(
        StringComparer.Ordinal
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    private int position;

    private DelimitedText(string file, string text, char separator)
    {
        this.file = file;
        this.text = text;
        this.separator = separator;
    }

    /// <param name="headerScore">How much a line's fields look like a header; the separator that gives the best one is taken.</param>
    public static Grid Read(string file, string text, Func<IEnumerable<string>, int> headerScore)
    {
        text = text.TrimEnd('\x1A');
        var declared = SeparatorLine().Match(text);
        var separator = declared.Success ? declared.Groups[1].Value[0] : LikeliestSeparator(text, headerScore);
        var rows = new DelimitedText(file, text, separator).ReadRows();
        rows.RemoveAll(row => declared.Success && row.Number == 1);
        return new(file, null, rows) { Separator = separator };
    }

    // With no header row, as where each line is a key and its value, the first fields of the lines stand for one.
    private static char LikeliestSeparator(string text, Func<IEnumerable<string>, int> headerScore)
    {
        var lines = text[..Math.Min(text.Length, 1 << 16)]
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Take(100)
            .ToList();
        int Score(char candidate)
        {
            var split = lines.Select(line => line.Split(candidate)).Where(fields => fields.Length > 1).ToList();
            var across = split.Select(fields => headerScore(fields.Take(InputLimits.Columns))).DefaultIfEmpty().Max();
            return Math.Max(across, headerScore(split.Select(fields => fields[0])));
        }

        return ",;\t|".MaxBy(candidate =>
            (Score(candidate), lines.Count(line => line.Contains(candidate, StringComparison.Ordinal)))
        );
    }

    private List<GridRow> ReadRows()
    {
        var rows = new List<GridRow>();
        var cells = new List<Cell>();
        for (var number = 1; position < text.Length; number++)
        {
            cells.Clear();
            do
            {
                if (cells.Count == InputLimits.Columns)
                {
                    throw new RfRulesException(DeviceErrors.TooManyColumns(new(file, number)));
                }

                cells.Add(new(Shared(ReadField(number, cells.Count + 1))));
            } while (Take(separator));

            Take('\r');
            Take('\n');
            if (cells.Exists(cell => !cell.IsEmpty))
            {
                rows.Add(new(number, [.. cells]));
            }
        }

        return rows;
    }

    private bool Take(char expected)
    {
        var isThere = position < text.Length && text[position] == expected;
        position += isThere ? 1 : 0;
        return isThere;
    }

    private ReadOnlySpan<char> ReadField(int row, int column)
    {
        var bare = text.AsSpan(position, FieldEnd(position) - position);
        var trimmed = bare.TrimStart(' ');

        // A lone quote is a ditto mark.
        if (!trimmed.StartsWith('"') || (trimmed.TrimEnd() is "\"" && !ClosesOnItsLine(position + bare.Length)))
        {
            position += bare.Length;
            return FormulaText().IsMatch(bare) ? bare[2..^1] : bare;
        }

        var start = position + (bare.Length - trimmed.Length) + 1;
        var closing = ClosingQuote(start);
        var end = closing < 0 ? -1 : FieldEnd(closing + 1);
        if (closing >= 0 && text.AsSpan((closing + 1)..end).IsWhiteSpace())
        {
            position = end;
            return text[start..closing].Replace("\"\"", "\"", StringComparison.Ordinal);
        }

        // The quotes of "Rev A" board belong to its text; one that is never closed would swallow the rows after it.
        if (closing < 0 || closing >= position + bare.Length)
        {
            const string Cure = "close it; a cell that starts with a quote goes in quotes, with that one doubled";
            throw new RfRulesException(
                DeviceErrors.Malformed(new(file, row, column) { IsCell = true }, "a quote opens here and is not closed", Cure)
            );
        }

        position += bare.Length;
        return bare;
    }

    // As in ", then more": the next quote on the line ends a field, and is not itself the start of one.
    private bool ClosesOnItsLine(int from)
    {
        var closing = ClosingQuote(from);
        return closing > 0 && text[closing - 1] != separator && !text.AsSpan(from..closing).ContainsAny('\r', '\n');
    }

    private int FieldEnd(int from)
    {
        var length = text.AsSpan(from).IndexOfAny(separator, '\r', '\n');
        return length < 0 ? text.Length : from + length;
    }

    private int ClosingQuote(int from)
    {
        var quote = text.IndexOf('"', from);
        while (quote >= 0 && quote + 1 < text.Length && text[quote + 1] == '"')
        {
            quote = text.IndexOf('"', quote + 2);
        }

        return quote;
    }

    private string Shared(ReadOnlySpan<char> field)
    {
        if (!shared.TryGetValue(field, out var shown))
        {
            var typed = field.ToString();
            shown = ShownText.Of(typed);
            if (shared.Dictionary.Count < MostSharedTexts)
            {
                shared.Dictionary.Add(typed, shown);
            }
        }

        return shown;
    }

    [GeneratedRegex("^\"?sep=([,;|\t:])\"?[,;\t ]*[\r\n]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SeparatorLine();

    // ="1/8" keeps a spreadsheet from making a date of the text.
    [GeneratedRegex("^=\"[^\"]*\"$")]
    private static partial Regex FormulaText();
}
