using RfRules.Reports.Fonts;
using static RfRules.Reports.Documents.PageLayout;

namespace RfRules.Reports.Documents;

/// <summary>Shares the width of a page among a table's columns.</summary>
internal static class ColumnWidths
{
    private const double LongestUnbrokenWord = 100;
    private const double LongestUnbrokenLine = 0.75 * TextWidth;
    private const double Padding = (2 * CellPadding) + 1.5;

    /// <summary>
    /// Each column first gets its longest word, and a number its whole width; what is left goes to those that want more.
    /// </summary>
    public static double[] Of(TableBlock table)
    {
        if (table.Headers.Count == 0)
        {
            return [0.28 * TextWidth, 0.72 * TextWidth];
        }

        var least = new double[table.Headers.Count];
        var wanted = new double[table.Headers.Count];
        for (var column = 0; column < least.Length; column++)
        {
            var texts = TextsIn(table, column);
            least[column] = Padding + Math.Min(LongestUnbrokenWord, texts.Max(text => text.WidestWord));
            var unwrapped = Padding + Math.Min(LongestUnbrokenLine, texts.Max(text => text.WidestLine));
            wanted[column] = Math.Max(least[column], unwrapped);
        }

        if (wanted.Sum() <= TextWidth)
        {
            return ScaledToPage(wanted);
        }

        return least.Sum() >= TextWidth ? ScaledToPage(least) : WithSpareShared(least, wanted);
    }

    private static List<CellText> TextsIn(TableBlock table, int column)
    {
        List<CellText> texts = [new(table.Header(column), Typeface.Bold, Wraps: true)];
        foreach (var row in table.Rows)
        {
            var face = IsBold(table, row, column) ? Typeface.Bold : Typeface.Regular;
            texts.Add(new CellText(row.Cells[column].Text, face, Wraps: !table.IsRight(column)));
        }

        return texts;
    }

    private static double[] ScaledToPage(double[] widths)
    {
        var total = widths.Sum();
        return Array.ConvertAll(widths, width => width * TextWidth / total);
    }

    // The modest wants are met in full, so that only the longest texts wrap.
    private static double[] WithSpareShared(double[] least, double[] wanted)
    {
        var widths = new double[least.Length];
        var spare = TextWidth - least.Sum();
        var waiting = least.Length;
        foreach (var column in Enumerable.Range(0, least.Length).OrderBy(column => wanted[column] - least[column]))
        {
            var extra = Math.Min(wanted[column] - least[column], spare / waiting);
            widths[column] = least[column] + extra;
            spare -= extra;
            waiting--;
        }

        return widths;
    }

    private sealed record CellText(string Text, Typeface Face, bool Wraps)
    {
        public double WidestWord => Wraps ? Text.Split(' ', '\n').Max(Width) : Width(Text);

        public double WidestLine => Text.Split('\n').Max(Width);

        private double Width(string text) => Face.Width(text, TableFont);
    }
}
