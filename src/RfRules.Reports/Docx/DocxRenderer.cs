using System.Globalization;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using RfRules.Reports.Documents;
using RfRules.Reports.Plots;
using A = DocumentFormat.OpenXml.Drawing;
using Paragraph = DocumentFormat.OpenXml.Wordprocessing.Paragraph;
using Pictures = DocumentFormat.OpenXml.Drawing.Pictures;
using Placing = DocumentFormat.OpenXml.Drawing.Wordprocessing;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace RfRules.Reports.Docx;

/// <summary>A document as DOCX. Its look is in named styles, so that a laboratory can change it or put it on its own letterhead.</summary>
internal sealed class DocxRenderer(MainDocumentPart main)
{
    private const int EmuPerPoint = 12700;

    private uint pictures;

    public static byte[] Render(Documents.Document document)
    {
        using var bytes = new MemoryStream();
        using (var package = WordprocessingDocument.Create(bytes, WordprocessingDocumentType.Document))
        {
            package.PackageProperties.Title = Markup.Legal($"{document.Title}: {document.Subtitle}");
            var main = package.AddMainDocumentPart();
            main.AddNewPart<StyleDefinitionsPart>("styles").FeedData(new MemoryStream(Resources.Bytes("styles.xml")));
            main.AddNewPart<DocumentSettingsPart>("settings").Settings = new(
                new Compatibility(
                    new CompatibilitySetting
                    {
                        Name = CompatSettingNameValues.CompatibilityMode,
                        Uri = "http://schemas.microsoft.com/office/word",
                        Val = "15",
                    }
                )
            );
            var bullet = new Level(
                new NumberingFormat { Val = NumberFormatValues.Bullet },
                new LevelText { Val = "•" },
                new PreviousParagraphProperties(new Indentation { Left = "280", Hanging = "280" })
            )
            {
                LevelIndex = 0,
            };
            main.AddNewPart<NumberingDefinitionsPart>("numbering").Numbering = new(
                new AbstractNum(bullet) { AbstractNumberId = 0 },
                new NumberingInstance(new AbstractNumId { Val = 0 }) { NumberID = 1 }
            );
            var footer = Styled("Footer", document.Footer);
            footer.Append(
                new Run(new TabChar()),
                RunOf("Page "),
                new SimpleField(RunOf("1")) { Instruction = "PAGE" },
                RunOf(" of "),
                new SimpleField(RunOf("1")) { Instruction = "NUMPAGES" }
            );
            main.AddNewPart<FooterPart>("footer").Footer = new(footer);
            var margin = Twips(PageLayout.Margin);
            var section = new SectionProperties(
                new FooterReference { Type = HeaderFooterValues.Default, Id = "footer" },
                new PageSize { Width = (uint)Twips(PageLayout.PageWidth), Height = (uint)Twips(PageLayout.PageHeight) },
                new PageMargin
                {
                    Top = margin,
                    Bottom = margin,
                    Left = (uint)margin,
                    Right = (uint)margin,
                    Header = 500,
                    Footer = 500,
                    Gutter = 0,
                }
            );
            main.Document = new(
                new Body([
                    Styled("Title", document.Title),
                    Styled("Subtitle", document.Subtitle),
                    .. document.Blocks.SelectMany(new DocxRenderer(main).Render),
                    section,
                ])
            );
        }

        return bytes.ToArray();
    }

    private static int Twips(double points) => (int)Math.Round(points * 20);

    private static Run RunOf(string text, bool isBold = false, Verdict? tone = null) =>
        new([
            new RunProperties
            {
                Bold = isBold ? new() : null,
                Color = tone is { } verdict ? new() { Val = PageLayout.Colours(verdict).Ink } : null,
            },
            .. Markup
                .Legal(text)
                .Split('\n')
                .SelectMany(line =>
                    new OpenXmlElement[]
                    {
                        new Break(),
                        new Word.Text(line) { Space = SpaceProcessingModeValues.Preserve },
                    }
                )
                .Skip(1),
        ]);

    private static Paragraph Styled(string style, string text, ParagraphProperties? properties = null) =>
        Styled(style, RunOf(text), properties);

    private static Paragraph Styled(string style, Run run, ParagraphProperties? properties = null)
    {
        (properties ??= new()).ParagraphStyleId = new() { Val = style };
        return new(properties, run);
    }

    private static Shading Shade(string colour) =>
        new()
        {
            Val = ShadingPatternValues.Clear,
            Color = "auto",
            Fill = colour,
        };

    private static Table Render(TableBlock table)
    {
        var widths = Array.ConvertAll(
            PageLayout.ColumnWidths(table),
            width => Twips(width).ToString(CultureInfo.InvariantCulture)
        );
        var firstKept = table.Rows.Count - PageLayout.RowsKeptTogether(table);
        Word.TableCell Cell(int column, Run run, string? fill, bool keepsNext) =>
            new(
                new TableCellProperties
                {
                    TableCellWidth = new() { Type = TableWidthUnitValues.Dxa, Width = widths[column] },
                    Shading = fill is null ? null : Shade(fill),
                },
                Styled(
                    "TableText",
                    run,
                    new()
                    {
                        KeepNext = keepsNext ? new() : null,
                        Justification = table.IsRight(column) ? new() { Val = JustificationValues.Right } : null,
                    }
                )
            );
        var header = new Word.TableRow([
            new TableRowProperties(new CantSplit(), new TableHeader()),
            .. table.Headers.Select(
                (_, column) => Cell(column, RunOf(table.Header(column), isBold: true), PageLayout.HeaderFill, keepsNext: true)
            ),
        ]);
        return new([
            new TableProperties
            {
                TableStyle = new() { Val = "TableGrid" },
                TableWidth = new() { Type = TableWidthUnitValues.Pct, Width = "5000" },
                TableLayout = new() { Type = TableLayoutValues.Fixed },
            },
            new TableGrid(widths.Select(width => new GridColumn { Width = width })),
            .. table.Headers.Count > 0 ? [header] : Array.Empty<Word.TableRow>(),
            .. table.Rows.Select(
                (row, index) =>
                    new Word.TableRow([
                        new TableRowProperties(new CantSplit()),
                        .. row.Cells.Select(
                            (cell, column) =>
                                Cell(
                                    column,
                                    RunOf(cell.Text, PageLayout.IsBold(table, row, column), cell.Tone),
                                    PageLayout.Fill(table, row, column),
                                    index >= firstKept && index < table.Rows.Count - 1
                                )
                        ),
                    ])
            ),
        ]);
    }

    private IEnumerable<OpenXmlElement> Render(Block block) =>
        block switch
        {
            Heading heading =>
            [
                Styled(
                    FormattableString.Invariant($"Heading{heading.Level}"),
                    heading.Text,
                    new() { PageBreakBefore = heading.StartsPage ? new() : null }
                ),
            ],
            Documents.Paragraph paragraph =>
            [
                Styled(
                    paragraph.Style switch
                    {
                        ParagraphStyle.Body => "Normal",
                        ParagraphStyle.Bullet => "ListBullet",
                        var other => other.ToString(),
                    },
                    paragraph.Text
                ),
            ],
            Callout callout =>
            [
                Styled(
                    "Verdict",
                    RunOf(callout.Text, tone: callout.Tone),
                    new() { Shading = Shade(PageLayout.Colours(callout.Tone).Wash) }
                ),
            ],
            Figure figure =>
            [
                Styled("Normal", new Run(Picture(figure)), new() { KeepNext = new() }),
                Styled("Caption", figure.Caption),
            ],
            TableBlock table =>
            [
                .. table.Caption is null ? [] : new[] { Styled("Caption", table.Caption, new() { KeepNext = new() }) },
                Render(table),
                Styled("AfterTable", ""),
            ],
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };

    private Word.Drawing Picture(Figure figure)
    {
        var id = FormattableString.Invariant($"plot{++pictures}");
        main.AddImagePart(ImagePartType.Png, id).FeedData(new MemoryStream(Raster.Png(figure.Drawing)));
        var (width, height) = ((long)(figure.Drawing.Width * EmuPerPoint), (long)(figure.Drawing.Height * EmuPerPoint));
        var picture = new Pictures.Picture(
            new Pictures.NonVisualPictureProperties(
                new Pictures.NonVisualDrawingProperties { Id = pictures, Name = id },
                new Pictures.NonVisualPictureDrawingProperties()
            ),
            new Pictures.BlipFill(new A.Blip { Embed = id }, new A.Stretch(new A.FillRectangle())),
            new Pictures.ShapeProperties(
                new A.Transform2D(new A.Offset { X = 0, Y = 0 }, new A.Extents { Cx = width, Cy = height }),
                new A.PresetGeometry { Preset = A.ShapeTypeValues.Rectangle }
            )
        );
        return new(
            new Placing.Inline(
                new Placing.Extent { Cx = width, Cy = height },
                new Placing.DocProperties
                {
                    Id = pictures,
                    Name = id,
                    Description = Markup.Legal(figure.Caption),
                },
                new A.Graphic(new A.GraphicData(picture) { Uri = "http://schemas.openxmlformats.org/drawingml/2006/picture" })
            )
            {
                DistanceFromLeft = 0,
                DistanceFromRight = 0,
                DistanceFromTop = 0,
                DistanceFromBottom = 0,
            }
        );
    }
}
