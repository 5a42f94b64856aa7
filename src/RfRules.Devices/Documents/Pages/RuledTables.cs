using RfRules.Devices.Grids;

namespace RfRules.Devices.Documents.Pages;

/// <summary>Makes tables of the letters that stand in ruled cells.</summary>
internal static class RuledTables
{
    // A cell of this many lines that takes most of the width is a frame round running text.
    private const int LinesOfAFrame = 5;

    /// <summary>Takes the tables' letters out of <paramref name="glyphs"/>.</summary>
    public static List<TableBlock> Take(List<Glyph> glyphs, List<Rule> rules, Place page)
    {
        var tables = new List<TableBlock>();
        foreach (var lattice in Lattice.Find(rules))
        {
            foreach (var glyph in glyphs)
            {
                lattice.CellAt(glyph.MiddleX, glyph.MiddleY)?.Glyphs.Add(glyph);
            }

            foreach (var cells in BetweenFrames(lattice, tables))
            {
                var taken = new HashSet<Glyph>(cells.SelectMany(cell => cell.Glyphs), ReferenceEqualityComparer.Instance);
                glyphs.RemoveAll(taken.Contains);
                tables.Add(Table(PartUnruledRows(cells), page));
            }
        }

        return tables;
    }

    private static List<List<RuledCell>> BetweenFrames(Lattice lattice, List<TableBlock> inner)
    {
        var width = lattice.Cells.Max(cell => cell.Box.Right) - lattice.Cells.Min(cell => cell.Box.Left);
        List<List<RuledCell>> parts =
        [
            [],
        ];
        foreach (var cell in lattice.Cells)
        {
            var holdsTable = inner.Exists(table => table.Place.Box is { } box && Holds(cell.Box, box));
            var isWide = cell.Box.Right - cell.Box.Left > 0.8 * width;
            if (holdsTable || (isWide && cell.Lines.Count >= LinesOfAFrame))
            {
                parts.Add([]);
            }
            else
            {
                parts[^1].Add(cell);
            }
        }

        return parts.FindAll(part => part.Where(cell => cell.Lines.Count > 0).DistinctBy(cell => cell.Column).Count() > 1);
    }

    private static bool Holds(PageBox outer, PageBox inner) =>
        outer.Left <= inner.Left && outer.Top <= inner.Top && outer.Right >= inner.Right && outer.Bottom >= inner.Bottom;

    // Where only the columns are ruled, one ruled row holds several rows of figures.
    private static List<RuledCell> PartUnruledRows(List<RuledCell> cells)
    {
        var parted = new List<RuledCell>();
        foreach (var row in cells.GroupBy(cell => cell.Row))
        {
            var stacks = row.Where(IsStackOfNumbers).ToList();
            var deepest = stacks.MaxBy(cell => cell.Lines.Count);
            if (deepest is null || stacks.Count(cell => cell.Lines.Count == deepest.Lines.Count) < 2)
            {
                parted.AddRange(row);
                continue;
            }

            var cuts = deepest
                .Lines.Zip(deepest.Lines.Skip(1), (upper, lower) => (upper.Box.Bottom + lower.Box.Top) / 2)
                .ToList();
            parted.AddRange(row.SelectMany(cell => Cut(cell, cuts)));
        }

        return parted;
    }

    private static bool IsStackOfNumbers(RuledCell cell) =>
        cell.Height == 1
        && cell.Lines.Count > 1
        && cell.Lines.TrueForAll(line => CellText.IsPlainNumber(line.Whole.Text))
        && CellText.Of(cell.Lines, cell.Box.Right - cell.Box.Left).Contains(' ', StringComparison.Ordinal);

    private static IEnumerable<RuledCell> Cut(RuledCell cell, List<double> cuts)
    {
        if (cell.Height > 1 || cell.Lines.Count <= 1)
        {
            yield return cell;
            yield break;
        }

        List<double> edges = [cell.Box.Top, .. cuts, cell.Box.Bottom];
        foreach (var (top, bottom) in edges.Zip(edges.Skip(1)))
        {
            var part = new RuledCell(cell.Row, cell.Column, 1, cell.Width, cell.Box with { Top = top, Bottom = bottom });
            part.Glyphs.AddRange(cell.Glyphs.Where(glyph => glyph.MiddleY >= top && glyph.MiddleY < bottom));
            yield return part;
        }
    }

    private static TableBlock Table(List<RuledCell> cells, Place page)
    {
        // An edge at which no text begins parts nothing: it belongs to a double rule, or to another part of a frame.
        var filled = cells.FindAll(cell => cell.Lines.Count > 0);
        var tops = filled.Select(cell => cell.Box.Top).Distinct().Order().ToList();
        var lefts = filled.Select(cell => cell.Box.Left).Distinct().Order().ToList();
        var grid = new GridBuilder(page.File, null);
        foreach (var cell in filled)
        {
            var box = cell.Box;
            var row = tops.IndexOf(box.Top);
            var column = lefts.IndexOf(box.Left);
            grid.Set(row, column, new(CellText.Of(cell.Lines, box.Right - box.Left)), page with { Box = box });
            grid.Merge(row, column, tops.Count(top => top < box.Bottom) - row, lefts.Count(left => left < box.Right) - column);
        }

        var bounds = new PageBox(lefts[0], tops[0], filled.Max(cell => cell.Box.Right), filled.Max(cell => cell.Box.Bottom));
        return new(grid.Build(), page with { Box = bounds });
    }
}
