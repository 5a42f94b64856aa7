using System.Globalization;
using DocumentFormat.OpenXml.Wordprocessing;
using RfRules.Reports.Documents;
using static RfRules.Reports.Docx.DocxText;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace RfRules.Reports.Docx;

/// <summary>A table for Word, whose header repeats on each page and whose rows do not split.</summary>
internal sealed class DocxTable(TableBlock block)
{
    // In fiftieths of a per cent.
    private const string WholeWidth = "5000";

    private readonly string[] widths =
        [.. ColumnWidths.Of(block).Select(width => Twips(width).ToString(CultureInfo.InvariantCulture))];

    public Table Build()
    {
        var properties = new TableProperties
        {
            TableStyle = new TableStyle { Val = "TableGrid" },
            TableWidth = new TableWidth { Type = TableWidthUnitValues.Pct, Width = WholeWidth },
            TableLayout = new TableLayout { Type = TableLayoutValues.Fixed },
        };
        var table = new Table(properties, new TableGrid(widths.Select(width => new GridColumn { Width = width })));
        if (block.Headers.Count > 0)
        {
            table.AppendChild(HeaderRow());
        }

        var firstKept = block.Rows.Count - PageLayout.RowsKeptTogether(block);
        foreach (var (index, row) in block.Rows.Index())
        {
            var keepsWithNext = index >= firstKept && index < block.Rows.Count - 1;
            table.AppendChild(BodyRow(row, keepsWithNext));
        }

        return table;
    }

    private Word.TableRow HeaderRow()
    {
        var row = new Word.TableRow(new TableRowProperties(new CantSplit(), new TableHeader()));
        foreach (var (column, header) in block.Headers.Index())
        {
            row.AppendChild(Cell(column, RunOf(header.Text, isBold: true), PageLayout.HeaderFill, keepsWithNext: true));
        }

        return row;
    }

    private Word.TableRow BodyRow(Documents.TableRow source, bool keepsWithNext)
    {
        var row = new Word.TableRow(new TableRowProperties(new CantSplit()));
        foreach (var (column, cell) in source.Cells.Index())
        {
            var run = RunOf(cell.Text, PageLayout.IsBold(block, source, column), cell.Tone);
            row.AppendChild(Cell(column, run, PageLayout.Fill(block, source, column), keepsWithNext));
        }

        return row;
    }

    private Word.TableCell Cell(int column, Run run, string? fill, bool keepsWithNext)
    {
        var ofCell = new TableCellProperties
        {
            TableCellWidth = new TableCellWidth { Type = TableWidthUnitValues.Dxa, Width = widths[column] },
            Shading = fill is null ? null : Shade(fill),
        };
        var ofText = new ParagraphProperties
        {
            KeepNext = keepsWithNext ? new KeepNext() : null,
            Justification = block.IsRight(column) ? new Justification { Val = JustificationValues.Right } : null,
        };
        return new Word.TableCell(ofCell, Styled(DocxStyle.TableText, run, ofText));
    }
}
