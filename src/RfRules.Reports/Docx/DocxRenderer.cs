using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using RfRules.Reports.Documents;
using static RfRules.Reports.Docx.DocxText;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace RfRules.Reports.Docx;

/// <summary>
/// A document as DOCX. Its look is in named styles, so that a laboratory can change it or put it on its own letterhead.
/// </summary>
internal static class DocxRenderer
{
    private const string FooterId = "footer";

    public static byte[] Render(Documents.Document document)
    {
        using var bytes = new MemoryStream();
        using (var package = WordprocessingDocument.Create(bytes, WordprocessingDocumentType.Document))
        {
            package.PackageProperties.Title = Markup.Legal($"{document.Title}: {document.Subtitle}");
            var main = package.AddMainDocumentPart();
            main.AddNewPart<StyleDefinitionsPart>("styles").FeedData(new MemoryStream(Resources.Bytes("styles.xml")));
            main.AddNewPart<DocumentSettingsPart>("settings").Settings = CurrentWordSettings();
            main.AddNewPart<NumberingDefinitionsPart>("numbering").Numbering = Bullets();
            main.AddNewPart<FooterPart>(FooterId).Footer = FooterWithPageNumber(document.Footer);
            main.Document = new Word.Document(BodyOf(document, new DocxPictures(main)));
        }

        return bytes.ToArray();
    }

    // Without this, Word opens the file in its compatibility mode.
    private static Settings CurrentWordSettings()
    {
        var mode = new CompatibilitySetting
        {
            Name = CompatSettingNameValues.CompatibilityMode,
            Uri = "http://schemas.microsoft.com/office/word",
            Val = "15",
        };
        return new Settings(new Compatibility(mode));
    }

    private static Numbering Bullets()
    {
        var indent = new PreviousParagraphProperties(new Indentation { Left = "280", Hanging = "280" });
        var format = new NumberingFormat { Val = NumberFormatValues.Bullet };
        var level = new Level(format, new LevelText { Val = "•" }, indent) { LevelIndex = 0 };
        return new Numbering(
            new AbstractNum(level) { AbstractNumberId = 0 },
            new NumberingInstance(new AbstractNumId { Val = 0 }) { NumberID = 1 });
    }

    private static Footer FooterWithPageNumber(string text)
    {
        var line = Styled(DocxStyle.Footer, text);
        line.Append(
            new Run(new TabChar()),
            RunOf("Page "),
            new SimpleField(RunOf("1")) { Instruction = "PAGE" },
            RunOf(" of "),
            new SimpleField(RunOf("1")) { Instruction = "NUMPAGES" });
        return new Footer(line);
    }

    private static Body BodyOf(Documents.Document document, DocxPictures pictures)
    {
        var body = new Body(Styled(DocxStyle.Title, document.Title), Styled(DocxStyle.Subtitle, document.Subtitle));
        foreach (var block in document.Blocks)
        {
            body.Append(ElementsOf(block, pictures));
        }

        body.AppendChild(PageSetup());
        return body;
    }

    private static SectionProperties PageSetup()
    {
        var margin = Twips(PageLayout.Margin);
        var size = new PageSize { Width = (uint)Twips(PageLayout.PageWidth), Height = (uint)Twips(PageLayout.PageHeight) };
        var margins = new PageMargin
        {
            Top = margin,
            Bottom = margin,
            Left = (uint)margin,
            Right = (uint)margin,
            Header = 500,
            Footer = 500,
            Gutter = 0,
        };
        return new SectionProperties(new FooterReference { Type = HeaderFooterValues.Default, Id = FooterId }, size, margins);
    }

    private static IEnumerable<OpenXmlElement> ElementsOf(Block block, DocxPictures pictures) =>
        block switch
        {
            Heading heading => [HeadingParagraph(heading)],
            Documents.Paragraph paragraph => [Styled(StyleOf(paragraph.Style), paragraph.Text)],
            Callout callout => [CalloutParagraph(callout)],
            Figure figure => FigureElements(figure, pictures),
            TableBlock table => TableElements(table),
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };

    private static DocxStyle StyleOf(ParagraphStyle style) =>
        style switch
        {
            ParagraphStyle.Note => DocxStyle.Note,
            ParagraphStyle.Quote => DocxStyle.Quote,
            ParagraphStyle.Bullet => DocxStyle.ListBullet,
            _ => DocxStyle.Normal,
        };

    private static ParagraphProperties KeptWithNext() => new() { KeepNext = new KeepNext() };

    private static Word.Paragraph HeadingParagraph(Heading heading)
    {
        var style = heading.Level == 1 ? DocxStyle.Heading1 : DocxStyle.Heading2;
        var pageBreak = heading.StartsPage ? new PageBreakBefore() : null;
        return Styled(style, heading.Text, new ParagraphProperties { PageBreakBefore = pageBreak });
    }

    private static Word.Paragraph CalloutParagraph(Callout callout)
    {
        var shaded = new ParagraphProperties { Shading = Shade(PageLayout.Colours(callout.Tone).Background) };
        return Styled(DocxStyle.Verdict, RunOf(callout.Text, tone: callout.Tone), shaded);
    }

    private static IEnumerable<OpenXmlElement> FigureElements(Figure figure, DocxPictures pictures)
    {
        yield return Styled(DocxStyle.Normal, new Run(pictures.Add(figure)), KeptWithNext());
        yield return Styled(DocxStyle.Caption, figure.Caption);
    }

    private static IEnumerable<OpenXmlElement> TableElements(TableBlock table)
    {
        if (table.Caption is not null)
        {
            yield return Styled(DocxStyle.Caption, table.Caption, KeptWithNext());
        }

        yield return new DocxTable(table).Build();
        yield return Styled(DocxStyle.AfterTable, "");
    }
}
