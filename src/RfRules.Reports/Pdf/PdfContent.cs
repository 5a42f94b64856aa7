using MigraDocCore.DocumentObjectModel;
using MigraDocCore.DocumentObjectModel.Shapes;
using RfRules.Reports.Documents;
using RfRules.Reports.Fonts;
using Document = MigraDocCore.DocumentObjectModel.Document;
using Paragraph = MigraDocCore.DocumentObjectModel.Paragraph;

namespace RfRules.Reports.Pdf;

/// <summary>Tags a heading or a caption, which must not end a page.</summary>
internal sealed record KeptWithNext(int BlockIndex);

/// <summary>Puts a document's blocks into the PDF library's model, ready to be laid out.</summary>
internal sealed class PdfContent(Section section, PdfText text)
{
    // To keep a caption with its table, the library lays the whole table out once more. For a long one it costs less to
    // lay the document out again in the rare case that the caption ends a page.
    private const int MostRowsLookedAhead = 20;

    private const string HeadingRule = "9AA3AD";

    private const string UnshownLettersNote =
        "This PDF's font cannot show some letters that were typed. Each is given as its Unicode code point, in square brackets.";

    /// <param name="breaks">The blocks, by index, that start a new page.</param>
    public static Document Of(Documents.Document document, HashSet<int> breaks, PdfText text)
    {
        var pdf = new Document();
        var font = pdf.Styles[StyleNames.Normal].Font;
        font.Name = Typeface.Family;
        font.Size = PdfStyle.Body.Size;

        var content = new PdfContent(pdf.AddSection(), text);
        content.SetUpPage(document.Footer);
        content.AddParagraph(document.Title, PdfStyle.Title).Format.SpaceAfter = 2;
        content.AddParagraph(document.Subtitle, PdfStyle.Subtitle).Format.SpaceAfter = 10;
        foreach (var (index, block) in document.Blocks.Index())
        {
            content.AddTagged(block, index, breaks.Contains(index));
        }

        if (text.Warning is not null)
        {
            content.AddParagraph(UnshownLettersNote, PdfStyle.Note).Format.SpaceBefore = 8;
        }

        return pdf;
    }

    private void SetUpPage(string footerText)
    {
        var page = section.PageSetup;
        page.PageWidth = PageLayout.PageWidth;
        page.PageHeight = PageLayout.PageHeight;
        page.FooterDistance = 28;
        page.LeftMargin = page.RightMargin = page.TopMargin = page.BottomMargin = PageLayout.Margin;

        var footer = section.Footers.Primary.AddParagraph();
        text.Fill(footer, footerText, PdfStyle.Footer);
        footer.Format.TabStops.ClearAll();
        footer.Format.AddTabStop(PageLayout.TextWidth, TabAlignment.Right);
        footer.AddText("\tPage ");
        footer.AddPageField();
        footer.AddText(" of ");
        footer.AddNumPagesField();
    }

    private void AddTagged(Block block, int index, bool startsPage)
    {
        var firstElement = section.Elements.Count;
        Add(block);
        if (block is Heading or TableBlock && section.Elements[firstElement] is Paragraph leader)
        {
            leader.Tag = new KeptWithNext(index);
            leader.Format.PageBreakBefore |= startsPage;
        }
    }

    private void Add(Block block)
    {
        switch (block)
        {
            case Heading heading:
                AddHeading(heading);
                break;
            case Callout callout:
                AddCallout(callout);
                break;
            case Documents.Paragraph { Style: ParagraphStyle.Bullet } item:
                AddBullet(item.Text);
                break;
            case Documents.Paragraph { Style: ParagraphStyle.Quote } quote:
                AddQuote(quote.Text);
                break;
            case Documents.Paragraph paragraph:
                AddParagraph(paragraph.Text, paragraph.Style == ParagraphStyle.Note ? PdfStyle.Note : PdfStyle.Body);
                break;
            case Figure figure:
                AddRoomFor(figure);
                break;
            case TableBlock table:
                AddTable(table);
                break;
        }
    }

    private Paragraph AddParagraph(string words, PdfStyle style)
    {
        var paragraph = section.AddParagraph();
        text.Fill(paragraph, words, style);
        paragraph.Format.SpaceAfter = 5;
        paragraph.Format.WidowControl = true;
        paragraph.Format.LineSpacingRule = LineSpacingRule.Multiple;
        paragraph.Format.LineSpacing = 1.12;
        return paragraph;
    }

    private void AddHeading(Heading heading)
    {
        var isMain = heading.Level == 1;
        var format = AddParagraph(heading.Text, isMain ? PdfStyle.Heading : PdfStyle.Subheading).Format;
        format.SpaceBefore = isMain ? 13 : 9;
        format.KeepWithNext = true;
        format.PageBreakBefore = heading.StartsPage;
        format.OutlineLevel = (OutlineLevel)heading.Level;
        format.Borders.Bottom.Visible = isMain;
        format.Borders.Bottom.Color = PdfStyle.Opaque(HeadingRule);
    }

    private void AddCallout(Callout callout)
    {
        var colours = PageLayout.Colours(callout.Tone);
        var format = AddParagraph(callout.Text, PdfStyle.Body with { IsBold = true, Colour = colours.Text }).Format;
        format.Shading.Color = PdfStyle.Opaque(colours.Background);
        format.Borders.Color = PdfStyle.Opaque(colours.Text);
        format.Borders.Width = 0.7;
        format.Borders.Distance = 5;
        format.LeftIndent = format.RightIndent = 5.7;
        format.SpaceBefore = 4;
        format.KeepTogether = true;
    }

    private void AddBullet(string words)
    {
        const int Indent = 12;
        var bullet = AddParagraph("", PdfStyle.Body);
        bullet.AddText("•\t");
        text.Fill(bullet, words, PdfStyle.Body);
        bullet.Format.LeftIndent = Indent;
        bullet.Format.FirstLineIndent = -Indent;
        bullet.Format.SpaceAfter = 3;
        bullet.Format.AddTabStop(Indent);
    }

    private void AddQuote(string words)
    {
        var format = AddParagraph(words, PdfStyle.Body).Format;
        format.LeftIndent = 10;
        format.Borders.Left.Width = 2;
        format.Borders.Left.Color = PdfStyle.Opaque(PdfStyle.Navy);
        format.Borders.DistanceFromLeft = 8;
        format.KeepTogether = true;
    }

    // The frame carries its drawing, which is drawn once the frame has its place.
    private void AddRoomFor(Figure figure)
    {
        var frame = section.AddTextFrame();
        frame.Tag = figure.Drawing;
        frame.Width = PageLayout.TextWidth;
        frame.Height = figure.Drawing.Height + 26;
        frame.WrapFormat.Style = WrapStyle.TopBottom;
        frame.WrapFormat.DistanceTop = 6;
        frame.MarginTop = figure.Drawing.Height + 2;
        text.Fill(frame.AddParagraph(), figure.Caption, PdfStyle.Caption);
    }

    private void AddTable(TableBlock table)
    {
        if (table.Caption is not null)
        {
            var caption = AddParagraph(table.Caption, PdfStyle.Caption).Format;
            caption.KeepWithNext = table.Rows.Count <= MostRowsLookedAhead;
            caption.SpaceBefore = 4;
            caption.SpaceAfter = 3;
        }

        new PdfTable(table, text).Fill(section.AddTable());
        var gap = section.AddParagraph();
        gap.Format.Font.Size = 5;
    }
}
