using MigraDocCore.DocumentObjectModel;
using MigraDocCore.DocumentObjectModel.Tables;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Pdf;

/// <summary>Puts a table into the PDF library's model.</summary>
internal sealed class PdfTable(TableBlock block, PdfText text)
{
    private const string BorderColour = "B5BCC4";

    private readonly double[] widths = ColumnWidths.Of(block);

    public void Fill(Table table)
    {
        table.Borders.Width = 0.4;
        table.Borders.Color = PdfStyle.Opaque(BorderColour);
        table.Rows.LeftIndent = 0;
        table.LeftPadding = table.RightPadding = PageLayout.CellPadding;
        table.TopPadding = table.BottomPadding = 2;
        foreach (var width in widths)
        {
            table.AddColumn(width);
        }

        if (block.Headers.Count > 0)
        {
            FillHeader(table.AddRow());
        }

        var kept = PageLayout.RowsKeptTogether(block);
        foreach (var (index, source) in block.Rows.Index())
        {
            var row = table.AddRow();
            var isFirstKept = index == block.Rows.Count - kept;
            row.KeepWith = isFirstKept ? kept - 1 : 0;
            FillRow(row, source);
        }
    }

    private void FillHeader(Row row)
    {
        row.HeadingFormat = true;
        foreach (var (column, header) in block.Headers.Index())
        {
            FillCell(row, column, header.Text, new PdfStyle(PageLayout.TableFont, IsBold: true), PageLayout.HeaderFill);
        }
    }

    private void FillRow(Row row, TableRow source)
    {
        foreach (var (column, cell) in source.Cells.Index())
        {
            var colour = cell.Tone is { } tone ? PageLayout.Colours(tone).Text : PdfStyle.Black;
            var style = new PdfStyle(PageLayout.TableFont, PageLayout.IsBold(block, source, column), colour);
            FillCell(row, column, cell.Text, style, PageLayout.Fill(block, source, column));
        }
    }

    private void FillCell(Row row, int column, string words, PdfStyle style, string? background)
    {
        var cell = row[column];
        var room = widths[column] - (2 * PageLayout.CellPadding) - 0.5;
        text.Fill(cell.AddParagraph(), words, style, room);
        cell.Format.Alignment = block.IsRight(column) ? ParagraphAlignment.Right : ParagraphAlignment.Left;
        cell.Shading.Color = background is null ? Color.Empty : PdfStyle.Opaque(background);
    }
}
