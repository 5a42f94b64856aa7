using System.Text;
using RfRules.Devices.Documents;
using RfRules.Devices.Grids;

namespace RfRules.Tests.Filings;

public class DocumentTests
{
    private const string Merged = """
        | Mode | Power | < | Density (mW/cm²) |
        | ^ | dBm | mW | ^ |
        | 802.11b | 18.0 | 63.10 | 0.0126 |
        | ^ | 17.0 | 50.12 | 0.0100 |
        """;

    private const string Plain = """
        | Mode | Frequency (MHz) | Tune-up power (dBm) | Density (mW/cm²) |
        | LTE Band 13 | 779.5 | 24.0 | 0.0644 |
        | Zigbee | 2405 | -2.5 | 0.0029 |
        """;

    [Theory]
    [InlineData(PdfStyle.Ruled)]
    [InlineData(PdfStyle.Watermarked)]
    [InlineData(PdfStyle.Sideways)]
    [InlineData(PdfStyle.Framed)]
    public void A_ruled_table_keeps_its_merges_and_its_squares(PdfStyle style)
    {
        var before = string.Concat(Enumerable.Repeat("A line before.\n", 6));
        var after = before.Replace("before", "after");
        var document = Read("a.pdf", PdfWriter.Write($"{before}{Merged}\n{after}", style));
        Assert.Equal($"{before}{Merged}\n{after}", Show(document) + "\n");
    }

    [Fact]
    public void A_word_table_keeps_its_merges_and_its_squares() =>
        Assert.Equal(Merged, Show(Read("a.docx", WordWriter.Write(Merged))));

    [Fact]
    public void An_unruled_table_is_found_by_its_alignment() =>
        Assert.Equal(
            $"Results:\n{Plain}\nAll pass.",
            Show(Read("a.pdf", PdfWriter.Write($"Results:\n{Plain}\nAll pass.", PdfStyle.Unruled)))
        );

    [Theory]
    [InlineData(
        "Mode\tFrequency (MHz)\tTune-up power (dBm)\tDensity (mW/cm²)\nLTE Band 13\t779.5\t24.0\t0.0644\nZigbee\t2405\t-2.5\t0.0029"
    )]
    [InlineData(
        "**Mode**|Frequency (MHz)|Tune-up power (dBm)|Density (mW/cm²)\n---|--:|---|---\nLTE Band 13|779.5|24.0|0.0644\nZigbee|2405|-2.5|0.0029"
    )]
    [InlineData(
        """
            Mode          Frequency   Tune-up power   Density
                          (MHz)       (dBm)           (mW/cm²)
            LTE Band 13   779.5       24.0            0.0644
            Zigbee        2405        -2.5            0.0029
            """
    )]
    public void A_text_table_has_tabs_bars_or_spaces(string text) =>
        Assert.Equal(Plain, Show(Read("a.md", Encoding.UTF8.GetBytes(text))));

    [Fact]
    public void A_word_or_a_number_that_a_narrow_cell_broke_is_whole()
    {
        var filler = string.Concat(Enumerable.Repeat(" 1 |", 16));
        var table = $"| Maximum power | Distance |{filler}\n| 0.0001234 | 20 |{filler}";
        Assert.Equal(table, Show(Read("a.pdf", PdfWriter.Write(table))));
    }

    [Theory]
    [InlineData(PdfStyle.RunningHead)]
    [InlineData(PdfStyle.RunningHead | PdfStyle.Unruled)]
    public void A_table_over_page_breaks_is_one_and_each_row_knows_its_page(PdfStyle style)
    {
        var rows = Enumerable.Range(1, 80).Select(row => $"| Mode {row} | {2400 + row} | 0.{row}1 |");
        var table = $"| Mode | Frequency (MHz) | Ratio |\n{string.Join('\n', rows)}";
        var grid = Assert.Single(Read("a.pdf", PdfWriter.Write(table, style)).Blocks.OfType<TableBlock>()).Grid;
        Assert.Equal(table, Show(grid));
        Assert.Equal([1, 2, 3], grid.Rows.Select(row => grid.PlaceOf(row).Page).Distinct());
    }

    [Fact]
    public void Word_shows_no_deleted_struck_or_hidden_text()
    {
        var body = """
            <w:p><w:del><w:r><w:delText>1</w:delText></w:r></w:del><w:r><w:rPr><w:strike/></w:rPr><w:t>2</w:t></w:r>
            <w:r><w:rPr><w:vanish/></w:rPr><w:t>3</w:t></w:r><w:ins><w:r><w:t>4 cm</w:t></w:r></w:ins>
            <w:r><w:instrText>INCLUDETEXT other.docx</w:instrText></w:r></w:p>
            """;
        Assert.Equal("4 cm", Show(Read("a.docx", WordWriter.Package(body))));
    }

    internal static Document Read(string name, byte[] bytes) => DocumentReader.Read(name, bytes);

    private static string Show(Document document) =>
        string.Join(
            '\n',
            document.Blocks.Select(block => block is TableBlock table ? Show(table.Grid) : ((Paragraph)block).Text)
        );

    private static string Show(Grid grid) =>
        string.Join('\n', grid.Rows.Select(row => $"| {string.Join(" | ", row.Cells.Select(Show))} |"));

    private static string Show(Cell cell) =>
        cell switch
        {
            { JoinsLeft: true } => Draft.JoinsLeft,
            { JoinsAbove: true } => Draft.JoinsAbove,
            _ => cell.Text,
        };
}
