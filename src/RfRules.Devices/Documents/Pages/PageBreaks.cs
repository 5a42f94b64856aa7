using RfRules.Devices.Grids;

namespace RfRules.Devices.Documents.Pages;

/// <summary>Makes one document of its pages, and one table of a table that runs over a page break.</summary>
internal static class PageBreaks
{
    // A running head or foot is among this many blocks at the top or the bottom of its page.
    private const int Margin = 5;

    public static List<Block> Join(List<List<Block>> pages)
    {
        var seen = pages
            .SelectMany(page => page.Take(Margin).Union(page.TakeLast(Margin)).Select(Key).Distinct())
            .CountBy(key => key);
        var repeated = seen.Where(count => count.Value > 1).Select(count => count.Key).ToHashSet();
        var blocks = new List<Block>();
        var open = -1;
        foreach (var page in pages)
        {
            var first = page.Find(block => !IsRunning(block, repeated));
            var last = page.FindLast(block => !IsRunning(block, repeated));
            var before = open;
            open = -1;
            foreach (var block in page)
            {
                var index = blocks.Count;
                if (ReferenceEquals(block, first) && before >= 0 && Continued(blocks[before], block) is { } whole)
                {
                    index = before;
                    blocks[index] = whole;
                }
                else
                {
                    blocks.Add(block);
                }

                open = ReferenceEquals(block, last) ? index : open;
            }
        }

        return blocks;
    }

    private static bool IsRunning(Block block, HashSet<string> repeated) =>
        block switch
        {
            Paragraph paragraph => repeated.Contains(Key(block)) || paragraph.Text.Count(char.IsLetter) <= "Page of".Length,
            TableBlock table => repeated.Contains(Key(block)) && !table.Grid.Rows.Any(HasFigures),
            _ => false,
        };

    // Its words and its height on the page, without the digits, which change from page to page.
    private static string Key(Block block)
    {
        var text = block switch
        {
            Paragraph paragraph => paragraph.Text,
            TableBlock table => string.Concat(table.Grid.Rows.Select(Text)),
            _ => "",
        };
        return FormattableString.Invariant(
            $"{Math.Round((block.Place.Box?.Top ?? 0) / 4)} {string.Concat(text.Where(char.IsLetter))}"
        );
    }

    private static string Text(GridRow row) =>
        string.Concat(row.Cells.Select(cell => cell.Text)).Replace(" ", "", StringComparison.Ordinal);

    private static bool HasFigures(GridRow row) => row.Cells.Count(cell => CellText.IsPlainNumber(cell.Text)) >= 2;

    private static TableBlock? Continued(Block before, Block after)
    {
        if (
            before is not TableBlock { Grid: { Rows.Count: > 0 } upper } table
            || after is not TableBlock { Grid: { Rows.Count: > 0 } lower }
        )
        {
            return null;
        }

        var header = lower
            .Rows.Zip(upper.Rows)
            .TakeWhile(pair => Text(pair.First) == Text(pair.Second) && !HasFigures(pair.First))
            .Count();
        var rest = lower.Rows.Skip(header).ToList();
        var hasOtherHeader =
            upper.Rows.Any(HasFigures) && rest.TakeWhile(row => !HasFigures(row)).Any(row => row.Filled.Count() > 2);
        if (hasOtherHeader || Aligned(upper, rest) is not { } rows)
        {
            return null;
        }

        var number = upper.Rows[^1].Number;
        return table with { Grid = upper with { Rows = [.. upper.Rows, .. rows.Select(row => row with { Number = ++number })] } };
    }

    // A column that is blank on the later page, as under a merged cell, is missing from that page's grid.
    private static List<GridRow>? Aligned(Grid upper, List<GridRow> rows)
    {
        var model = upper.Rows.Reverse().MaxBy(row => row.Cells.Length) ?? upper.Rows[0];
        if (rows.Count == 0 || rows.Max(row => row.Cells.Length) == model.Cells.Length)
        {
            return rows;
        }

        var lefts = model.Places?.Select(place => place?.Box?.Left ?? double.NaN).ToList() ?? [];
        var aligned = new List<GridRow>();
        foreach (var row in rows)
        {
            var cells = new Cell[model.Cells.Length];
            var places = new Place?[model.Cells.Length];
            for (var column = 0; column < row.Cells.Length; column++)
            {
                if (row[column].IsEmpty)
                {
                    continue;
                }

                var place = row.Places?.ElementAtOrDefault(column);
                var target = lefts.FindIndex(left => Math.Abs(left - (place?.Box?.Left ?? double.NaN)) <= Rule.Near);
                if (target < 0 || !cells[target].IsEmpty)
                {
                    return null;
                }

                cells[target] = row[column];
                places[target] = place;
            }

            aligned.Add(new(row.Number, cells) { Places = places });
        }

        return aligned;
    }
}
