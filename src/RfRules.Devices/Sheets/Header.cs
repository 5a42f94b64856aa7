using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Devices.Sheets;

/// <param name="Title">Its header, on one line.</param>
internal sealed record SheetColumn(int Index, string Title, HeaderMeaning? Meaning)
{
    public string Label => Title.Length == 0 ? $"column {Place.Letters(Index)}" : Prose.Quote(Title);
}

/// <summary>A table's header, of one row or of a name over its units, and the columns that it gives each fact.</summary>
internal sealed class Header
{
    private const int FewestFacts = 2;

    private Header(SheetRow row, int height, IReadOnlyList<SheetColumn> columns)
    {
        (Row, Height, Columns) = (row, height, columns);
        Read =
        [
            .. columns
                .Where(column => column.Meaning?.Key is not null)
                .GroupBy(column => (column.Meaning!.Key, column.Meaning.IsReported))
                .Select(same => same.OrderByDescending(column => column.Meaning!.Rank).ToArray()),
        ];
    }

    public SheetRow Row { get; }

    public int Height { get; }

    public IReadOnlyList<SheetColumn> Columns { get; }

    /// <summary>For each fact, its columns, the one that counts first.</summary>
    public IReadOnlyList<SheetColumn[]> Read { get; }

    /// <summary>Null unless the row names at least two facts.</summary>
    public static Header? At(Sheet sheet, int index, HeaderNames names)
    {
        var row = sheet.Rows[index];
        if (
            row.Cells.Count(StartsWithDigit) > row.Filled.Count() / 4
            || names.Score(row.Filled.Select(cell => cell.Text)) < FewestFacts
        )
        {
            return null;
        }

        var units =
            index + 1 < sheet.Rows.Count
            && sheet.Rows[index + 1] is var next
            && !next.Cells.Any(StartsWithDigit)
            && next.Filled.Any(cell => HeaderNames.IsUnit(cell.Text))
                ? next
                : null;
        var columns = new List<SheetColumn>();
        var above = "";
        for (var column = 0; column < Math.Max(row.Cells.Length, units?.Cells.Length ?? 0); column++)
        {
            var below =
                units?[column] is { IsEmpty: false, IsMergedDown: false } cell && !Typing.IsBlank(cell.Text)
                    ? cell.Text.Trim()
                    : "";

            // A name that spans two units stands only over the first.
            above = row[column].IsEmpty && below.Length > 0 ? above : row[column].Text;
            below = above.EndsWith($"({below.Trim('(', ')')})", StringComparison.OrdinalIgnoreCase) ? "" : below;
            var title = string.Join(
                ' ',
                $"{above} {(HeaderNames.IsUnit(below) && below[0] is not ('(' or '[') ? $"({below})" : below)}".Split(
                    (char[]?)null,
                    StringSplitOptions.RemoveEmptyEntries
                )
            );
            columns.Add(new(column, title, title.Length is > 0 and < 200 ? names.Find(title) : null));
        }

        return new(row, units is null ? 1 : 2, columns);
    }

    public static bool StartsWithDigit(SheetCell cell) =>
        !cell.IsEmpty && (cell.IsNumber || cell.Text.AsSpan().TrimStart(" +-−±<≤=.,(") is [var first, ..] && char.IsDigit(first));

    public SheetColumn[]? For(string key) =>
        Read.FirstOrDefault(columns => columns[0].Meaning is { IsReported: false } meaning && meaning.Key == key);

    /// <summary>Two columns for one fact are two forms of it only if their units differ; a near miss may hide a fact.</summary>
    public IEnumerable<Diagnostic> Errors(Sheet sheet, HeaderNames names)
    {
        foreach (
            var rivals in Read.Where(columns => columns[0].Meaning!.Key != Keys.Name)
                .SelectMany(columns => columns.GroupBy(column => column.Meaning!.Rank))
                .Select(rivals => rivals.ToList())
        )
        {
            if (
                rivals.Count > 2
                || (
                    rivals is [var a, var b]
                    && (
                        a.Meaning!.IsReported
                        || a.Meaning.Unit is null
                        || b.Meaning!.Unit is null
                        || Typing.FindUnit(a.Meaning.Unit) == Typing.FindUnit(b.Meaning.Unit)
                    )
                )
            )
            {
                yield return DeviceErrors.RivalColumns(
                    sheet.Place(Row, rivals[1].Index),
                    [.. rivals.Select(column => column.Title)],
                    rivals[0].Meaning!.Key!
                );
            }
        }

        foreach (var column in Columns.Where(column => column.Meaning is null))
        {
            if (
                names.NearMiss(column.Title) is { Key: { } key } meant
                && (For(key) is not [var read, ..] || (read.Meaning!.Rank == Rank.Plain && meant.Rank > Rank.Plain))
            )
            {
                yield return DeviceErrors.NearMiss(sheet.Place(Row, column.Index), column.Title, key);
            }
        }
    }
}
