using RfRules.Devices.Grids;

namespace RfRules.Devices.Documents.Pages;

/// <summary>A table that only its alignment shows: lines of figures, and the lines of header above them.</summary>
internal sealed class UnruledTable
{
    private const int MostHeaderLines = 7;

    // As parts of the size of the letters.
    private const double RowGap = 3.6;
    private const double HeaderGap = 2.8;

    private readonly List<TextLine> lines;
    private readonly int firstRow;
    private readonly List<(double Left, double Right)> columns;

    private UnruledTable(List<TextLine> lines, int firstRow, int free)
    {
        this.lines = lines;
        this.firstRow = firstRow;
        End = BodyEnd();
        columns = Columns(lines[firstRow..End].Where(IsRowOfFigures));
        Start = firstRow;
        while (Start > free && firstRow - Start < MostHeaderLines && IsHeader(lines[Start - 1], lines[Start]))
        {
            Start--;
        }

        // A line of one stretch at the top is a title.
        while (Start < firstRow && lines[Start].Stretches.Count < 2 && ColumnOf(lines[Start].Whole) == 0)
        {
            Start++;
        }
    }

    /// <summary>The index of its first line.</summary>
    public int Start { get; }

    /// <summary>The index of the line after its last.</summary>
    public int End { get; }

    /// <summary>The first table that begins at the line <paramref name="free"/> or later.</summary>
    public static UnruledTable? Find(List<TextLine> lines, int free)
    {
        for (var index = free; index < lines.Count; index++)
        {
            if (!IsRowOfFigures(lines[index]))
            {
                continue;
            }

            var table = new UnruledTable(lines, index, free);
            var hasHeader = lines[table.Start..index].Exists(line => line.Stretches.Count > 1);
            if (table.columns.Count >= 3 && (hasHeader || table.End - index > 1))
            {
                return table;
            }

            index = table.End - 1;
        }

        return null;
    }

    /// <param name="placeOf">Where a line stands.</param>
    public TableBlock ToBlock(Func<TextLine, Place> placeOf)
    {
        var place = placeOf(lines[Start]);
        var grid = new GridBuilder(place.File, null);
        var rows = Rows();
        for (var row = 0; row < rows.Count; row++)
        {
            var isHeader = row == 0 && Start < firstRow;
            var cells = rows[row].SelectMany(line => Cells(line, isHeader)).GroupBy(cell => cell.Column, cell => cell.Text);
            foreach (var cell in cells)
            {
                var text = cell.Select(part => part.Text)
                    .Aggregate((upper, lower) => upper + (upper.EndsWith('-') ? "" : " ") + lower);
                grid.Set(row, cell.Key, new(text), placeOf(rows[row][0]));
            }
        }

        if (place.Box is { } box)
        {
            place = place with { Box = new(columns[0].Left, box.Top, columns[^1].Right, lines[End - 1].Box.Bottom) };
        }

        return new(grid.Build(), place);
    }

    private static bool IsRowOfFigures(TextLine line)
    {
        var stretches = line.Stretches;
        var figures = stretches.Count(stretch => new Cell(stretch.Text).IsFigure && stretch.Text.Length < 24);
        return stretches.Count >= 3
            && figures >= 2
            && !stretches.Exists(stretch => stretch.Text.Contains('=') || stretch.Text.EndsWith(':'));
    }

    private static List<(double Left, double Right)> Columns(IEnumerable<TextLine> rows)
    {
        var columns = new List<(double Left, double Right)>();
        foreach (var stretch in rows.SelectMany(line => line.Stretches).OrderBy(stretch => stretch.Left))
        {
            if (columns.Count > 0 && stretch.Left <= columns[^1].Right)
            {
                columns[^1] = (columns[^1].Left, Math.Max(columns[^1].Right, stretch.Right));
            }
            else
            {
                columns.Add((stretch.Left, stretch.Right));
            }
        }

        return columns;
    }

    // Up to two short lines may stand between rows of figures: a subheading, or the rest of a label.
    private int BodyEnd()
    {
        var end = firstRow + 1;
        for (var index = end; index < lines.Count && index - end <= 2; index++)
        {
            var line = lines[index];
            if (line.Baseline - lines[index - 1].Baseline > RowGap * line.Size)
            {
                break;
            }

            if (IsRowOfFigures(line))
            {
                end = index + 1;
            }
            else if (line.Stretches.Count > 2 || line.Words.Count > 6 || line.Whole.Text.EndsWith(':'))
            {
                break;
            }
        }

        return end;
    }

    private bool IsHeader(TextLine line, TextLine below)
    {
        var isSentence = line.Stretches.Count == 1 && (line.Whole.Text.EndsWith('.') || line.Whole.Text.EndsWith(':'));
        var isProse = line.Stretches.Count == 1 && Under(line.Whole).Count > 2;
        return !isSentence && !isProse && below.Baseline - line.Baseline <= HeaderGap * line.Size;
    }

    private List<int> Under(Stretch stretch) =>
        [
            .. Enumerable
                .Range(0, columns.Count)
                .Where(index => columns[index].Left < stretch.Right && stretch.Left < columns[index].Right),
        ];

    private int ColumnOf(Stretch stretch) =>
        Enumerable
            .Range(0, columns.Count)
            .MinBy(index => Math.Max(columns[index].Left - stretch.Right, stretch.Left - columns[index].Right));

    // The header is one row. A short line that stands nearer to a row than rows do to each other is part of that row.
    private List<List<TextLine>> Rows()
    {
        var rows = new List<List<TextLine>>();
        var headerEnd = firstRow;
        if (firstRow - Start > 1 && lines[firstRow - 1].Stretches.Count == 1 && ColumnOf(lines[firstRow - 1].Whole) == 0)
        {
            headerEnd--;
        }

        if (Start < headerEnd)
        {
            rows.Add(lines[Start..headerEnd]);
        }

        for (var index = headerEnd; index < End; index++)
        {
            var line = lines[index];
            var above = index > firstRow ? line.Baseline - lines[index - 1].Baseline : double.PositiveInfinity;
            if (!IsRowOfFigures(line) && above < 0.85 * (lines[index + 1].Baseline - line.Baseline))
            {
                rows[^1].Add(line);
            }
            else
            {
                rows.Add([line]);
            }
        }

        return rows;
    }

    private IEnumerable<(int Column, Stretch Text)> Cells(TextLine line, bool isHeader)
    {
        foreach (var stretch in line.Stretches)
        {
            var under = Under(stretch);
            if (!isHeader || under.Count < 2)
            {
                yield return (ColumnOf(stretch), stretch);
                continue;
            }

            // Over several columns stands either a header of them all, or their own headers set close together.
            var words = line.Words.FindAll(word => word.Left >= stretch.Left && word.Right <= stretch.Right);
            var isShared = words.Count <= 3 && !stretch.Text.Contains('(') && !ReferenceEquals(line, lines[firstRow - 1]);
            var parts = isShared ? under.Select(column => (column, stretch)) : words.Select(word => (ColumnOf(word), word));
            foreach (var part in parts)
            {
                yield return part;
            }
        }
    }
}
