namespace RfRules.Tests.Filings;

/// <summary>A line of prose, or else the rows of a table.</summary>
internal sealed record DraftBlock(string Line, List<string[]> Rows);

/// <summary>A document as the tests write it: lines of prose, and tables with bars.</summary>
internal static class Draft
{
    public const string JoinsLeft = "<";
    public const string JoinsAbove = "^";
    public const string PageBreak = "---";

    public static List<DraftBlock> Blocks(string draft)
    {
        var blocks = new List<DraftBlock>();
        List<string[]> rows = null;
        foreach (var line in draft.ReplaceLineEndings("\n").Split('\n'))
        {
            if (!line.StartsWith('|'))
            {
                rows = null;
                blocks.Add(new(line, null));
                continue;
            }

            if (rows is null)
            {
                rows = [];
                blocks.Add(new(null, rows));
            }

            rows.Add(line[1..^1].Split('|', StringSplitOptions.TrimEntries));
        }

        return blocks.FindAll(block => block.Line != "");
    }

    public static int Span(string[] cells, int column) => 1 + cells.Skip(column + 1).TakeWhile(cell => cell == JoinsLeft).Count();

    /// <summary>As a table comes when it is pasted from Word: with tabs, and its merged cells blank.</summary>
    public static string WithTabs(string draft) =>
        string.Join("\n\n", Blocks(draft).Select(block => block.Line ?? WithTabs(block.Rows)));

    private static string WithTabs(List<string[]> rows) =>
        string.Join('\n', rows.Select(row => string.Join('\t', row.Select(cell => cell is JoinsLeft or JoinsAbove ? "" : cell))));
}
