using MigraDocCore.DocumentObjectModel;
using RfRules.Reports.Documents;
using RfRules.Reports.Fonts;

namespace RfRules.Reports.Pdf;

/// <summary>How a text is set in a PDF.</summary>
/// <param name="Size">In points.</param>
/// <param name="Colour">As six hexadecimal digits.</param>
internal sealed record PdfStyle(double Size, bool IsBold = false, string Colour = PdfStyle.Black)
{
    public const string Black = "16191D";
    public const string Navy = "1D3552";
    public const string Slate = "4A525B";

    public static readonly PdfStyle Title = new(18, IsBold: true, Navy);
    public static readonly PdfStyle Subtitle = new(12, Colour: Slate);
    public static readonly PdfStyle Heading = new(11.5, IsBold: true, Navy);
    public static readonly PdfStyle Subheading = new(9.5, IsBold: true, Navy);
    public static readonly PdfStyle Body = new(9);
    public static readonly PdfStyle Note = new(7.5, Colour: Slate);
    public static readonly PdfStyle Caption = new(PageLayout.TableFont, IsBold: true);
    public static readonly PdfStyle Footer = new(7, Colour: Slate);

    public Typeface Face => IsBold ? Typeface.Bold : Typeface.Regular;

    public static Color Opaque(string colour) => new(0xFF000000 | Convert.ToUInt32(colour, 16));
}
