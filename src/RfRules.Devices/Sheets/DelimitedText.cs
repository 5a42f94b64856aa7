using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using RfRules.Language.Diagnostics;

namespace RfRules.Devices.Sheets;

/// <summary>Reads CSV and TSV.</summary>
internal static partial class DelimitedText
{
    /// <param name="score">How much a line's fields look like a header; the separator that gives the best one is taken.</param>
    public static Sheet Read(string file, string text, Func<IEnumerable<string>, int> score)
    {
        var declared = SeparatorLine().Match(text);
        var opening = text[..Math.Min(text.Length, 1 << 16)]
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Take(100)
            .ToList();
        var separator = declared.Success
            ? declared.Groups[1].Value[0]
            : ",;\t|".MaxBy(candidate =>
                opening.Select(line => score(line.Split(candidate).Take(InputLimits.Columns))).DefaultIfEmpty().Max()
            );
        var rows = new List<SheetRow>();
        try
        {
            using var reader = Sep.New(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                .FromText(text);
            foreach (var row in reader)
            {
                var cells = new SheetCell[
                    row.ColCount <= InputLimits.Columns
                        ? row.ColCount
                        : throw new RfRulesException(DeviceErrors.TooManyColumns(new(file, row.RowIndex + 1)))
                ];
                for (var column = 0; column < cells.Length; column++)
                {
                    cells[column] = new(
                        Unquote(row[column].ToString(), separator)
                            ?? throw StrayQuote(new(file, row.RowIndex + 1, column + 1) { IsCell = true })
                    );
                }

                if (!Array.TrueForAll(cells, cell => cell.IsEmpty) && !(declared.Success && row.RowIndex == 0))
                {
                    rows.Add(new(row.RowIndex + 1, cells));
                }
            }
        }
        catch (Exception fault) when (fault is NotSupportedException or InvalidDataException or ArgumentException)
        {
            throw StrayQuote(new(file, rows.Count == 0 ? 1 : rows[^1].Number + 1));
        }

        return new(file, null, rows) { Separator = separator };
    }

    // A lone quote, as in 12", would otherwise swallow the cells and rows that follow it.
    private static string? Unquote(string field, char separator) =>
        field.AsSpan().Trim() switch
        {
            ['"', .. var inner, '"']
                when inner.ToString() is var text
                    && !text.Replace("\"\"", "", StringComparison.Ordinal).Contains('"', StringComparison.Ordinal) =>
                text.Replace("\"\"", "\"", StringComparison.Ordinal),
            var bare => bare.ContainsAny(separator, '\n', '\r') || bare.Count('"') % 2 == 1 ? null : field,
        };

    private static RfRulesException StrayQuote(Place at) =>
        new(
            DeviceErrors.Malformed(
                at,
                "a quote opens here and is not closed",
                "close it; a cell that holds a quote goes in quotes, with that one doubled"
            )
        );

    [GeneratedRegex("^\"?sep=([,;|\t:])\"?[,;\t ]*[\r\n]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SeparatorLine();
}
