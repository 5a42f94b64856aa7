using RfRules.Reports.Fonts;

namespace RfRules.Reports.Documents;

/// <summary>The measures, in points, that the paged formats share. The text block fits both A4 and Letter.</summary>
internal static class PageLayout
{
    public const double PageWidth = 595.3;
    public const double PageHeight = 841.9;
    public const double Margin = 56.65;
    public const double TextWidth = PageWidth - (2 * Margin);
    public const double TableFont = 7.5;
    public const double CellPadding = 3;
    public const string HeaderFill = "E9EDF1";

    private const double LongestUnbrokenWord = 100;

    /// <summary>The colour of a verdict's text, and the pale one behind its box.</summary>
    public static (string Ink, string Wash) Colours(Verdict tone) =>
        tone switch
        {
            Verdict.Pass => ("14632E", "E8F4EC"),
            Verdict.Fail => ("A31515", "FBEAEA"),
            _ => ("7A4F00", "FDF4DC"),
        };

    /// <summary>Each column first gets its longest word, and a number its whole width; what is left goes to those that want more.</summary>
    public static double[] ColumnWidths(TableBlock table)
    {
        if (table.Headers.Count == 0)
        {
            return [0.28 * TextWidth, 0.72 * TextWidth];
        }

        var (least, wanted) = (new double[table.ColumnCount], new double[table.ColumnCount]);
        for (var column = 0; column < least.Length; column++)
        {
            var cells = table
                .Rows.Select(row =>
                    (
                        row.Cells[column].Text,
                        Face: IsBold(table, row, column) ? Typeface.Bold : Typeface.Regular,
                        Wraps: !table.IsRight(column)
                    )
                )
                .Append((Text: table.Header(column), Face: Typeface.Bold, Wraps: true))
                .ToList();
            least[column] =
                (2 * CellPadding)
                + 1.5
                + Math.Min(
                    LongestUnbrokenWord,
                    cells.Max(cell =>
                        (cell.Wraps ? cell.Text.Split(' ', '\n') : [cell.Text]).Max(word => cell.Face.Width(word, TableFont))
                    )
                );
            wanted[column] = Math.Max(
                least[column],
                (2 * CellPadding)
                    + 1.5
                    + Math.Min(
                        0.75 * TextWidth,
                        cells.Max(cell => cell.Text.Split('\n').Max(line => cell.Face.Width(line, TableFont)))
                    )
            );
        }

        var (floor, whole) = (least.Sum(), wanted.Sum());
        if (whole <= TextWidth || floor >= TextWidth)
        {
            return Array.ConvertAll(
                whole <= TextWidth ? wanted : least,
                width => width * TextWidth / (whole <= TextWidth ? whole : floor)
            );
        }

        // The modest wants are met in full, so that only the longest texts wrap.
        var spare = TextWidth - floor;
        foreach (
            var (served, column) in Enumerable
                .Range(0, least.Length)
                .OrderBy(column => wanted[column] - least[column])
                .ToList()
                .Index()
        )
        {
            var extra = Math.Min(wanted[column] - least[column], spare / (least.Length - served));
            (least[column], spare) = (least[column] + extra, spare - extra);
        }

        return least;
    }

    public static bool IsBold(TableBlock table, TableRow row, int column) =>
        row.Cells[column] is { IsStrong: true } or { Tone: not null } || table.IsLabel(column);

    /// <summary>The colour behind a cell; null for none.</summary>
    public static string? Fill(TableBlock table, TableRow row, int column) =>
        row.IsMarked ? "F0F0DC"
        : table.IsLabel(column) ? HeaderFill
        : null;

    /// <summary>How many of its last rows stay on one page: all of a short table, and otherwise enough that none stands alone.</summary>
    public static int RowsKeptTogether(TableBlock table) =>
        new[] { table.Rows.Count, 3, 1 }.First(rows =>
            rows == 1
            || (
                rows <= Math.Min(10, table.Rows.Count)
                && table.Rows.TakeLast(rows).Sum(row => row.Cells.Sum(cell => cell.Text.Length)) < 900
            )
        );
}
