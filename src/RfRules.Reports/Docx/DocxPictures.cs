using DocumentFormat.OpenXml.Packaging;
using RfRules.Reports.Documents;
using RfRules.Reports.Plots;
using Art = DocumentFormat.OpenXml.Drawing;
using Pictures = DocumentFormat.OpenXml.Drawing.Pictures;
using Placing = DocumentFormat.OpenXml.Drawing.Wordprocessing;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace RfRules.Reports.Docx;

/// <summary>Stores a document's figures as pictures.</summary>
internal sealed class DocxPictures(MainDocumentPart main)
{
    private const int EmuPerPoint = 12700;
    private const string PictureNamespace = "http://schemas.openxmlformats.org/drawingml/2006/picture";

    private uint count;

    /// <returns>What shows the picture in a line of text.</returns>
    public Word.Drawing Add(Figure figure)
    {
        count++;
        var name = FormattableString.Invariant($"plot{count}");
        main.AddImagePart(ImagePartType.Png, name).FeedData(new MemoryStream(Raster.Png(figure.Drawing)));

        var width = (long)(figure.Drawing.Width * EmuPerPoint);
        var height = (long)(figure.Drawing.Height * EmuPerPoint);
        var extent = new Placing.Extent { Cx = width, Cy = height };
        var properties = new Placing.DocProperties { Id = count, Name = name, Description = Markup.Legal(figure.Caption) };
        var graphic = new Art.Graphic(new Art.GraphicData(Picture(name, width, height)) { Uri = PictureNamespace });
        var inline = new Placing.Inline(extent, properties, graphic)
        {
            DistanceFromLeft = 0,
            DistanceFromRight = 0,
            DistanceFromTop = 0,
            DistanceFromBottom = 0,
        };
        return new Word.Drawing(inline);
    }

    private Pictures.Picture Picture(string name, long width, long height)
    {
        var identity = new Pictures.NonVisualPictureProperties(
            new Pictures.NonVisualDrawingProperties { Id = count, Name = name },
            new Pictures.NonVisualPictureDrawingProperties());
        var image = new Pictures.BlipFill(new Art.Blip { Embed = name }, new Art.Stretch(new Art.FillRectangle()));
        var frame = new Pictures.ShapeProperties(
            new Art.Transform2D(new Art.Offset { X = 0, Y = 0 }, new Art.Extents { Cx = width, Cy = height }),
            new Art.PresetGeometry { Preset = Art.ShapeTypeValues.Rectangle });
        return new Pictures.Picture(identity, image, frame);
    }
}
