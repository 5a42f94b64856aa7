namespace RfRules.Devices.Documents.Pages;

/// <summary>Finds the tables and the paragraphs among the marks on a page.</summary>
internal static class PageLayout
{
    public static List<Block> Blocks(PageMarks marks, Place page)
    {
        var glyphs = new List<Glyph>(marks.Glyphs);
        var tables = RuledTables.Take(glyphs, marks.Rules, page);
        var lines = TextLine.Of(glyphs);
        var blocks = new List<Block>();
        foreach (var table in tables.OrderBy(table => table.Place.Box?.Top))
        {
            var above = lines.TakeWhile(line => line.Baseline < table.Place.Box?.Top).Count();
            blocks.AddRange(Blocks(lines[..above], line => page with { Box = line.Box }));
            blocks.Add(table);
            lines.RemoveRange(0, above);
        }

        blocks.AddRange(Blocks(lines, line => page with { Box = line.Box }));
        return blocks;
    }

    /// <summary>The unruled tables and the paragraphs among some lines.</summary>
    public static List<Block> Blocks(List<TextLine> lines, Func<TextLine, Place> placeOf)
    {
        var blocks = new List<Block>();
        var free = 0;
        while (UnruledTable.Find(lines, free) is { } table)
        {
            AddParagraphs(lines[free..table.Start], placeOf, blocks);
            blocks.Add(table.ToBlock(placeOf));
            free = table.End;
        }

        AddParagraphs(lines[free..], placeOf, blocks);
        return blocks;
    }

    private static void AddParagraphs(List<TextLine> lines, Func<TextLine, Place> placeOf, List<Block> blocks)
    {
        var start = 0;
        for (var end = 1; end <= lines.Count; end++)
        {
            if (end == lines.Count || !RunsOn(lines[end - 1], lines[end]))
            {
                blocks.Add(new Paragraph(string.Join(' ', lines[start..end].Select(Text)), placeOf(lines[start])));
                start = end;
            }
        }
    }

    private static string Text(TextLine line) => string.Join('\t', line.Stretches.Select(stretch => ProseText.Of(stretch.Runs)));

    private static bool RunsOn(TextLine line, TextLine next)
    {
        var gap = (next.Baseline - line.Baseline) / line.Size;
        var text = line.Whole.Text;
        var following = next.Whole.Text;
        if (gap > 2.6 || line.Stretches.Count > 1 || next.Stretches.Count > 1 || text.Length == 0 || following.Length == 0)
        {
            return false;
        }

        var isLong = line.Whole.Right - line.Whole.Left > 28 * line.Size && Math.Abs(line.Size - next.Size) < 1;
        var standsAlone = ProseText.IsKeyOrFormula(following) || text[^1] is '.' or ':';
        return isLong && !standsAlone && (char.IsLower(following[0]) || (gap < 1.7 && !ProseText.IsKeyOrFormula(text)));
    }
}
