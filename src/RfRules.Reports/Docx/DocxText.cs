using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using PageLayout = RfRules.Reports.Documents.PageLayout;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace RfRules.Reports.Docx;

/// <summary>The paragraph styles in <c>styles.xml</c>, by their ids.</summary>
internal enum DocxStyle
{
    Normal,
    Title,
    Subtitle,
    Heading1,
    Heading2,
    Note,
    Quote,
    ListBullet,
    Verdict,
    Caption,
    TableText,
    AfterTable,
    Footer,
}

/// <summary>The runs and paragraphs that a DOCX file is made of.</summary>
internal static class DocxText
{
    /// <summary>Word measures in twentieths of a point.</summary>
    public static int Twips(double points) => (int)Math.Round(points * 20);

    public static Run RunOf(string text, bool isBold = false, Verdict? tone = null)
    {
        var properties = new RunProperties
        {
            Bold = isBold ? new Bold() : null,
            Color = tone is { } verdict ? new Color { Val = PageLayout.Colours(verdict).Text } : null,
        };
        var run = new Run(properties);
        foreach (var (index, line) in Markup.Legal(text).Split('\n').Index())
        {
            if (index > 0)
            {
                run.AppendChild(new Break());
            }

            run.AppendChild(new Word.Text(line) { Space = SpaceProcessingModeValues.Preserve });
        }

        return run;
    }

    public static Paragraph Styled(DocxStyle style, string text, ParagraphProperties? properties = null) =>
        Styled(style, RunOf(text), properties);

    public static Paragraph Styled(DocxStyle style, Run run, ParagraphProperties? properties = null)
    {
        properties ??= new ParagraphProperties();
        properties.ParagraphStyleId = new ParagraphStyleId { Val = style.ToString() };
        return new Paragraph(properties, run);
    }

    public static Shading Shade(string colour) => new() { Val = ShadingPatternValues.Clear, Color = "auto", Fill = colour };
}
