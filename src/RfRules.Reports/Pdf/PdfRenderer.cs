using MigraDocCore.Rendering;
using PdfSharpCore.Pdf;
using RfRules.Reports.Documents;
using RfRules.Reports.Plots;

namespace RfRules.Reports.Pdf;

/// <summary>A document as PDF, with no browser, office suite or system font.</summary>
internal static class PdfRenderer
{
    private const int MostPagesLaidOut = 400;

    // The library keeps its fonts in static state.
    private static readonly Lock OneAtATime = new();

    /// <returns>The file, and a warning if the font could not show some text.</returns>
    public static (byte[] Bytes, string? Warning) Render(Document document)
    {
        lock (OneAtATime)
        {
            var text = new PdfText();
            var pages = LayOut(document, text);
            pages.RenderPages(1, pages.PageCount);
            DrawPlots(pages);
            Describe(pages.PdfDocument.Info, document);

            using var bytes = new MemoryStream();
            pages.PdfDocument.Save(bytes, closeStream: false);
            return (bytes.ToArray(), text.Warning);
        }
    }

    // The library can leave a heading or a caption at the foot of a page when its table starts on the next.
    // Each time it does, the document is laid out again with a page break there.
    private static PdfDocumentRenderer LayOut(Document document, PdfText text)
    {
        var breaks = new HashSet<int>();
        while (true)
        {
            var pages = new PdfDocumentRenderer(unicode: true) { Document = PdfContent.Of(document, breaks, text) };
            pages.PrepareRenderPages();
            var stranded = StrandedBlocks(pages).Except(breaks).ToList();
            if (stranded.Count == 0 || breaks.Count * pages.PageCount >= MostPagesLaidOut)
            {
                return pages;
            }

            breaks.Add(stranded[0]);
        }
    }

    /// <summary>For each page that ends in headings or captions, the index of the first of those blocks.</summary>
    private static IEnumerable<int> StrandedBlocks(PdfDocumentRenderer pages)
    {
        for (var page = 1; page < pages.PageCount; page++)
        {
            var placed = pages.DocumentRenderer.GetDocumentObjectsFromPage(page) ?? [];
            var fromTheFoot = placed.Select(element => element.Tag).Reverse();
            if (fromTheFoot.TakeWhile(tag => tag is KeptWithNext).LastOrDefault() is KeptWithNext first)
            {
                yield return first.BlockIndex;
            }
        }
    }

    private static void DrawPlots(PdfDocumentRenderer pages)
    {
        for (var page = 1; page <= pages.PdfDocument.PageCount; page++)
        {
            foreach (var placed in pages.DocumentRenderer.GetRenderInfoFromPage(page) ?? [])
            {
                if (placed.DocumentObject.Tag is Drawing drawing)
                {
                    PdfPlot.Draw(drawing, pages.PdfDocument.Pages[page - 1], placed.LayoutInfo.ContentArea.Y);
                }
            }
        }
    }

    private static void Describe(PdfDocumentInformation info, Document document)
    {
        var title = Markup.Legal($"{document.Title}: {document.Subtitle}");
        info.Elements["/Title"] = new PdfString(title, PdfStringEncoding.Unicode);
        info.Creator = $"RfRules {Product.Version}";
        info.CreationDate = document.Date.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc);
    }
}
