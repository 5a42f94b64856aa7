using RfRules.Devices.Grids;
using RfRules.Devices.Words;

namespace RfRules.Devices.Tables;

/// <summary>Rows of a grid that hold two things beside each other: two tables, or a table and some keys with their values.</summary>
/// <param name="Cut">The first column of the right side.</param>
/// <param name="End">The index of the first row that is whole again.</param>
internal sealed record SideBySide(Grid Left, Grid Right, int Cut, int End)
{
    public static SideBySide? At(Grid grid, int index, Header header, HeadingReader headings)
    {
        var cut = CutInHeader(grid, index, header, headings) ?? CutBeside(grid, index, header, headings);
        if (cut is not { } column)
        {
            return null;
        }

        var end = index + header.Height;
        while (end < grid.Rows.Count && !IsHeaderAcross(grid, end, column, header, headings))
        {
            end++;
        }

        var rows = grid.Rows.Take(index..end).ToList();
        return new(Slice(grid, rows, 0, column), Slice(grid, rows, column, int.MaxValue), column, end);
    }

    public List<Line> LeftPart(List<Line> lines) => Part(lines, 0, Cut);

    public List<Line> RightPart(List<Line> lines) => Part(lines, Cut, int.MaxValue);

    private static List<Line> Part(List<Line> lines, int from, int to) =>
        [
            .. lines
                .TakeLast(1)
                .SelectMany(line => Slice(line.Grid, [line.Row], from, to).Rows.Select(row => line with { Row = row })),
        ];

    /// <summary>The rows with every cell outside some columns emptied, so that the others keep their addresses.</summary>
    private static Grid Slice(Grid grid, IEnumerable<GridRow> rows, int from, int to)
    {
        GridRow Cut(GridRow row) =>
            row with
            {
                Cells = [.. row.Cells.Take(to).Select((cell, column) => column < from ? default : cell)],
            };
        return grid with { Rows = [.. rows.Select(Cut).Where(row => row.Cells.Any(Header.IsOwn))] };
    }

    // A second table starts after an empty column and repeats a fact, or starts with the first one's first header.
    private static int? CutInHeader(Grid grid, int index, Header header, HeadingReader headings)
    {
        var first = header.Columns[header.FirstColumn];
        foreach (var column in header.Columns.Skip(first.Index + 2).Where(column => column.Title.Length > 0 && !column.IsSpanned))
        {
            var isAfterGap = header.Columns[column.Index - 1].Title.Length == 0;
            if (!isAfterGap && column.Title != first.Title)
            {
                continue;
            }

            var left = header.Columns.Take(column.Index).ToList();
            var right = header.Columns.Skip(column.Index).ToList();
            var repeats = right.Exists(one =>
                one.Heading.Role == Role.Fact
                && left.Exists(other => other.Title == one.Title || IsSameName(one, other, headings))
            );
            var areTables = repeats && IsHeader(left, headings) && IsHeader(right, headings);
            if (
                areTables
                || (isAfterGap && KeyBlock.IsKeyAndFigure(Slice(grid, [grid.Rows[index]], column.Index, int.MaxValue), headings))
            )
            {
                return column.Index;
            }
        }

        return null;
    }

    // A table has one column for its frequency or its name, but may well have two for its power.
    private static bool IsSameName(Column one, Column other, HeadingReader headings) =>
        other.Heading.IsFact(one.Heading.Key ?? "") && headings.QuantityOf(one.Heading) is null or { IsRange: true };

    private static bool IsHeader(List<Column> columns, HeadingReader headings) =>
        headings.Score(columns.Select(column => column.Title)) >= 2;

    // The other table starts in a later row, outside this one's columns.
    private static int? CutBeside(Grid grid, int index, Header header, HeadingReader headings)
    {
        var from = header.FirstColumn;
        var to = header.LastColumn + 1;
        for (var next = index + header.Height; next < grid.Rows.Count; next++)
        {
            var row = grid.Rows[next];
            if (row.Cells.Length > to && row[to].IsEmpty && StartsSomething(grid, next, to, int.MaxValue, headings))
            {
                return to;
            }

            if (from > 0 && row[from - 1].IsEmpty && StartsSomething(grid, next, 0, from, headings))
            {
                return from;
            }

            if (!Array.Exists(row.Cells, cell => cell.IsFigure) && Header.At(grid, next, headings) is not null)
            {
                break;
            }
        }

        return null;
    }

    private static bool StartsSomething(Grid grid, int index, int from, int to, HeadingReader headings)
    {
        if (grid.Rows[index].Cells.Take(from..to).Count(cell => !cell.IsEmpty) < 2)
        {
            return false;
        }

        var slice = Slice(grid, grid.Rows.Take(index..(index + 3)), from, to);
        return slice.Rows.Count > 0 && (Header.At(slice, 0, headings) is not null || KeyBlock.IsKeyAndFigure(slice, headings));
    }

    private static bool IsHeaderAcross(Grid grid, int index, int cut, Header above, HeadingReader headings)
    {
        var row = grid.Rows[index];
        var crosses =
            !row[cut - 1].IsEmpty && !row[cut].IsEmpty && row[cut].Text.Trim() != above.Columns.ElementAtOrDefault(cut)?.Title;
        return crosses && !Array.Exists(row.Cells, cell => cell.IsFigure) && Header.At(grid, index, headings) is not null;
    }
}
