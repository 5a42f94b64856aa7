namespace RfRules.Devices.Documents.Pages;

/// <summary>A ruled cell: its first row and column, and how many it spans.</summary>
internal sealed record RuledCell(int Row, int Column, int Height, int Width, PageBox Box)
{
    public List<Glyph> Glyphs { get; } = [];

    public List<TextLine> Lines => field ??= TextLine.Of(Glyphs);
}

/// <summary>Rules that meet one another, and the cells that they enclose.</summary>
internal sealed class Lattice
{
    private const int MostCells = 20_000;

    private readonly List<double> tops;
    private readonly List<double> lefts;
    private readonly RuledCell?[,] owners;

    private Lattice(List<Rule> across, List<Rule> down, List<double> tops, List<double> lefts)
    {
        this.tops = tops;
        this.lefts = lefts;
        owners = new RuledCell[tops.Count - 1, lefts.Count - 1];
        var acrossAt = tops.ConvertAll(top => across.FindAll(rule => Math.Abs(rule.At - top) <= Rule.Near));
        var downAt = lefts.ConvertAll(left => down.FindAll(rule => Math.Abs(rule.At - left) <= Rule.Near));
        for (var row = 0; row < tops.Count - 1; row++)
        {
            for (var column = 0; column < lefts.Count - 1; column++)
            {
                if (owners[row, column] is null)
                {
                    AddCell(row, column, acrossAt, downAt);
                }
            }
        }
    }

    /// <summary>By row, then by column.</summary>
    public List<RuledCell> Cells { get; } = [];

    public int Columns => lefts.Count - 1;

    private double Area => (tops[^1] - tops[0]) * (lefts[^1] - lefts[0]);

    /// <summary>The smallest first, so that a table takes its letters before the frame round it does.</summary>
    public static List<Lattice> Find(List<Rule> rules)
    {
        var across = Mend(rules.Where(rule => rule.IsAcross));
        var down = Mend(rules.Where(rule => !rule.IsAcross));
        var lattices = new List<Lattice>();
        while (down.Count > 0)
        {
            var met = TakeConnected(across, down);
            if (From(met.FindAll(rule => rule.IsAcross), met.FindAll(rule => !rule.IsAcross)) is { } lattice)
            {
                lattices.Add(lattice);
            }
        }

        return [.. lattices.OrderBy(lattice => lattice.Area)];
    }

    public RuledCell? CellAt(double x, double y)
    {
        if (x <= lefts[0] || x >= lefts[^1] || y <= tops[0] || y >= tops[^1])
        {
            return null;
        }

        return owners[Slot(tops, y), Slot(lefts, x)];
    }

    private static int Slot(List<double> edges, double position)
    {
        var found = edges.BinarySearch(position);
        return found >= 0 ? found : ~found - 1;
    }

    // A rule is often drawn in pieces, one for each cell.
    private static List<Rule> Mend(IEnumerable<Rule> pieces)
    {
        var levels = new List<List<Rule>>();
        foreach (var piece in pieces.OrderBy(piece => piece.At))
        {
            if (levels.Count == 0 || piece.At - levels[^1][0].At > Rule.Near / 2)
            {
                levels.Add([]);
            }

            levels[^1].Add(piece);
        }

        var whole = new List<Rule>();
        foreach (var level in levels)
        {
            var first = whole.Count;
            foreach (var piece in level.OrderBy(piece => piece.From))
            {
                if (whole.Count > first && whole[^1].Reaches(piece.From))
                {
                    whole[^1] = whole[^1] with { To = Math.Max(whole[^1].To, piece.To) };
                }
                else
                {
                    whole.Add(piece);
                }
            }
        }

        return whole;
    }

    private static List<Rule> TakeConnected(List<Rule> across, List<Rule> down)
    {
        List<Rule> met = [down[^1]];
        down.RemoveAt(down.Count - 1);
        for (var index = 0; index < met.Count; index++)
        {
            var rule = met[index];
            var crossing = rule.IsAcross ? down : across;
            met.AddRange(crossing.FindAll(rule.Meets));
            crossing.RemoveAll(rule.Meets);
        }

        return met;
    }

    private static Lattice? From(List<Rule> across, List<Rule> down)
    {
        // A line that meets a single other is an underline or a stray, and parts no cells.
        if (down.Count > 1)
        {
            across = across.FindAll(rule => down.Count(rule.Meets) > 1);
        }

        if (across.Count == 0)
        {
            return null;
        }

        // A table may be open at its sides, or at a page break.
        var tops = Edges([.. across.Select(rule => rule.At), down.Min(rule => rule.From), down.Max(rule => rule.To)]);
        var lefts = Edges([.. down.Select(rule => rule.At), across.Min(rule => rule.From), across.Max(rule => rule.To)]);
        var isTable = tops.Count > 1 && lefts.Count > 2 && tops.Count * lefts.Count <= MostCells;
        return isTable ? new(across, down, tops, lefts) : null;
    }

    private static List<double> Edges(List<double> positions)
    {
        var edges = new List<double>();
        foreach (var position in positions.Order())
        {
            if (edges.Count == 0 || position - edges[^1] > Rule.Near)
            {
                edges.Add(position);
            }
        }

        return edges;
    }

    private static bool Parts(List<Rule> rules, double from, double to)
    {
        var middle = (from + to) / 2;
        return rules.Exists(rule => rule.From <= middle && middle <= rule.To);
    }

    private void AddCell(int row, int column, List<List<Rule>> acrossAt, List<List<Rule>> downAt)
    {
        var right = column + 1;
        while (right < Columns && owners[row, right] is null && !Parts(downAt[right], tops[row], tops[row + 1]))
        {
            right++;
        }

        var bottom = row + 1;
        while (bottom < tops.Count - 1 && !Parts(acrossAt[bottom], lefts[column], lefts[right]))
        {
            bottom++;
        }

        var cell = new RuledCell(
            row,
            column,
            bottom - row,
            right - column,
            new(lefts[column], tops[row], lefts[right], tops[bottom])
        );
        Cells.Add(cell);
        for (var down = row; down < bottom; down++)
        {
            for (var across = column; across < right; across++)
            {
                owners[down, across] = cell;
            }
        }
    }
}
