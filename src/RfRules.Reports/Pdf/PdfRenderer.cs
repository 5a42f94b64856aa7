using MigraDocCore.DocumentObjectModel;
using MigraDocCore.DocumentObjectModel.Shapes;
using MigraDocCore.DocumentObjectModel.Tables;
using MigraDocCore.Rendering;
using PdfSharpCore.Pdf;
using RfRules.Reports.Documents;
using RfRules.Reports.Fonts;
using RfRules.Reports.Plots;
using Document = MigraDocCore.DocumentObjectModel.Document;
using Paragraph = MigraDocCore.DocumentObjectModel.Paragraph;

namespace RfRules.Reports.Pdf;

/// <summary>A document as PDF, with no browser, office suite or system font.</summary>
internal sealed class PdfRenderer
{
    private const double BodyFont = 9;
    private const int MostPagesLaidOut = 400;
    private const string Navy = "1D3552";
    private const string Slate = "4A525B";

    // The library keeps its fonts in static state.
    private static readonly Lock OneAtATime = new();

    private readonly PdfText text = new();
    private readonly Document pdf = new();
    private readonly Section section;

    /// <param name="breaks">The blocks, by index, that start a new page.</param>
    private PdfRenderer(Documents.Document document, HashSet<int> breaks)
    {
        var normal = pdf.Styles[StyleNames.Normal];
        (normal.Font.Name, normal.Font.Size) = (Typeface.Family, BodyFont);
        section = pdf.AddSection();
        var page = section.PageSetup;
        (page.PageWidth, page.PageHeight, page.FooterDistance) = (PageLayout.PageWidth, PageLayout.PageHeight, 28);
        page.LeftMargin = page.RightMargin = page.TopMargin = page.BottomMargin = PageLayout.Margin;
        var footer = Set(section.Footers.Primary.AddParagraph(), document.Footer, 7, colour: Slate);
        footer.Format.TabStops.ClearAll();
        footer.Format.AddTabStop(PageLayout.TextWidth, TabAlignment.Right);
        footer.AddText("\tPage ");
        footer.AddPageField();
        footer.AddText(" of ");
        footer.AddNumPagesField();
        Add(document.Title, 18, isBold: true, Navy).Format.SpaceAfter = 2;
        Add(document.Subtitle, 12, colour: Slate).Format.SpaceAfter = 10;
        foreach (var (index, block) in document.Blocks.Index())
        {
            var count = section.Elements.Count;
            Add(block);
            if (section.Elements[count] is Paragraph { Format.KeepWithNext: true } leader)
            {
                (leader.Tag, leader.Format.PageBreakBefore) = (index, leader.Format.PageBreakBefore || breaks.Contains(index));
            }
        }

        if (text.Warning is not null)
        {
            Add(
                "This PDF's font cannot show some letters that were typed. Each is given as its Unicode code point, in square brackets.",
                7.5,
                colour: Slate
            ).Format.SpaceBefore = 8;
        }
    }

    /// <returns>The file, and a warning if the font could not show some text.</returns>
    public static (byte[] Bytes, string? Warning) Render(Documents.Document document)
    {
        lock (OneAtATime)
        {
            var (built, renderer) = LaidOut(document, []);
            for (var page = 1; page <= renderer.PdfDocument.PageCount; page++)
            {
                foreach (var placed in renderer.DocumentRenderer.GetRenderInfoFromPage(page) ?? [])
                {
                    PdfPlot.Draw(
                        placed.DocumentObject.Tag as Drawing,
                        renderer.PdfDocument.Pages[page - 1],
                        placed.LayoutInfo.ContentArea.Y
                    );
                }
            }

            var info = renderer.PdfDocument.Info;
            info.Elements["/Title"] = new PdfString(
                Markup.Legal($"{document.Title}: {document.Subtitle}"),
                PdfStringEncoding.Unicode
            );
            info.Creator = $"RfRules {Product.Version}";
            info.CreationDate = document.Date.ToDateTime(default, DateTimeKind.Utc);
            using var bytes = new MemoryStream();
            renderer.PdfDocument.Save(bytes, closeStream: false);
            return (bytes.ToArray(), built.text.Warning);
        }
    }

    // The library can leave a heading or a caption at the foot of a page when its table starts on the next.
    private static (PdfRenderer Built, PdfDocumentRenderer Renderer) LaidOut(Documents.Document document, HashSet<int> breaks)
    {
        var built = new PdfRenderer(document, breaks);
        var renderer = new PdfDocumentRenderer(unicode: true) { Document = built.pdf };
        renderer.PrepareRenderPages();
        var stranded = Enumerable
            .Range(1, renderer.PageCount - 1)
            .Select(page =>
                (renderer.DocumentRenderer.GetDocumentObjectsFromPage(page) ?? [])
                    .Reverse()
                    .TakeWhile(placed => placed.Tag is int)
                    .LastOrDefault()
                    ?.Tag
            )
            .OfType<int>()
            .Except(breaks)
            .Take(1)
            .ToList();
        if (stranded.Count > 0 && breaks.Count * renderer.PageCount < MostPagesLaidOut)
        {
            return LaidOut(document, [.. breaks, .. stranded]);
        }

        renderer.RenderPages(1, renderer.PageCount);
        return (built, renderer);
    }

    private static Color Colour(string hex) => new(0xFF000000 | Convert.ToUInt32(hex, 16));

    private Paragraph Set(
        Paragraph paragraph,
        string words,
        double size,
        bool isBold = false,
        string? colour = null,
        double width = PageLayout.TextWidth - 20
    )
    {
        paragraph.Format.Font.Size = size;
        paragraph.Format.Font.Bold = isBold;
        paragraph.Format.Font.Color = Colour(colour ?? "16191D");
        return text.Fill(paragraph, words, width, size, isBold);
    }

    private Paragraph Add(string words, double size = BodyFont, bool isBold = false, string? colour = null)
    {
        var paragraph = Set(section.AddParagraph(), words, size, isBold, colour);
        paragraph.Format.SpaceAfter = 5;
        paragraph.Format.WidowControl = true;
        paragraph.Format.LineSpacingRule = LineSpacingRule.Multiple;
        paragraph.Format.LineSpacing = 1.12;
        return paragraph;
    }

    private void Add(Block block)
    {
        ParagraphFormat format;
        switch (block)
        {
            case Heading heading:
                format = Add(heading.Text, heading.Level == 1 ? 11.5 : 9.5, isBold: true, Navy).Format;
                format.SpaceBefore = heading.Level == 1 ? 13 : 9;
                format.KeepWithNext = true;
                format.PageBreakBefore = heading.StartsPage;
                format.OutlineLevel = (OutlineLevel)heading.Level;
                (format.Borders.Bottom.Visible, format.Borders.Bottom.Color) = (heading.Level == 1, Colour("9AA3AD"));
                break;
            case Callout callout:
                var (ink, wash) = PageLayout.Colours(callout.Tone);
                format = Add(callout.Text, isBold: true, colour: ink).Format;
                format.Shading.Color = Colour(wash);
                format.Borders.Color = Colour(ink);
                format.Borders.Width = 0.7;
                format.Borders.Distance = 5;
                (format.LeftIndent, format.RightIndent, format.SpaceBefore, format.KeepTogether) = (5.7, 5.7, 4, true);
                break;
            case Documents.Paragraph { Style: ParagraphStyle.Bullet } item:
                var bullet = Add("");
                bullet.AddText("•\t");
                format = Set(bullet, item.Text, BodyFont).Format;
                (format.LeftIndent, format.FirstLineIndent, format.SpaceAfter) = (12, -12, 3);
                format.AddTabStop(12);
                break;
            case Documents.Paragraph { Style: ParagraphStyle.Quote } quote:
                format = Add(quote.Text).Format;
                format.LeftIndent = 10;
                format.Borders.Left.Width = 2;
                format.Borders.Left.Color = Colour(Navy);
                format.Borders.DistanceFromLeft = 8;
                format.KeepTogether = true;
                break;
            case Documents.Paragraph paragraph:
                Add(
                    paragraph.Text,
                    paragraph.Style == ParagraphStyle.Note ? 7.5 : BodyFont,
                    colour: paragraph.Style == ParagraphStyle.Note ? Slate : null
                );
                break;
            case Figure figure:
                var frame = section.AddTextFrame();
                frame.Tag = figure.Drawing;
                frame.Width = PageLayout.TextWidth;
                frame.Height = figure.Drawing.Height + 26;
                frame.WrapFormat.Style = WrapStyle.TopBottom;
                frame.WrapFormat.DistanceTop = 6;
                frame.MarginTop = figure.Drawing.Height + 2;
                Set(frame.AddParagraph(), figure.Caption, PageLayout.TableFont, isBold: true);
                break;
            case TableBlock table:
                Add(table);
                break;
        }
    }

    private void Add(TableBlock block)
    {
        if (block.Caption is not null)
        {
            var caption = Add(block.Caption, PageLayout.TableFont, isBold: true).Format;
            (caption.KeepWithNext, caption.SpaceBefore, caption.SpaceAfter) = (true, 4, 3);
        }

        var (table, widths, kept) = (section.AddTable(), PageLayout.ColumnWidths(block), PageLayout.RowsKeptTogether(block));
        (table.Borders.Width, table.Borders.Color, table.Rows.LeftIndent) = (0.4, Colour("B5BCC4"), 0);
        table.LeftPadding = PageLayout.CellPadding;
        table.RightPadding = PageLayout.CellPadding;
        table.TopPadding = 2;
        table.BottomPadding = 2;
        Array.ForEach(widths, width => table.AddColumn(width));
        void Fill(Row row, int column, string words, bool isBold, string? colour, string? fill)
        {
            Set(
                row[column].AddParagraph(),
                words,
                PageLayout.TableFont,
                isBold,
                colour,
                widths[column] - (2 * PageLayout.CellPadding) - 0.5
            );
            row[column].Format.Alignment = block.IsRight(column) ? ParagraphAlignment.Right : ParagraphAlignment.Left;
            row[column].Shading.Color = fill is null ? Color.Empty : Colour(fill);
        }

        if (block.Headers.Count > 0)
        {
            var header = table.AddRow();
            header.HeadingFormat = true;
            Enumerable
                .Range(0, widths.Length)
                .ToList()
                .ForEach(column => Fill(header, column, block.Header(column), true, null, PageLayout.HeaderFill));
        }

        foreach (var (index, source) in block.Rows.Index())
        {
            var row = table.AddRow();
            row.KeepWith = index == block.Rows.Count - kept ? kept - 1 : 0;
            foreach (var (column, cell) in source.Cells.Index())
            {
                Fill(
                    row,
                    column,
                    cell.Text,
                    PageLayout.IsBold(block, source, column),
                    cell.Tone is { } tone ? PageLayout.Colours(tone).Ink : null,
                    PageLayout.Fill(block, source, column)
                );
            }
        }

        section.AddParagraph().Format.Font.Size = 5;
    }
}
