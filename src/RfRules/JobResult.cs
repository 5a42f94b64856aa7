using System.Text;
using Newtonsoft.Json.Linq;
using RfRules.Library;
using RfRules.Reports.Documents;
using RfRules.Reports.Docx;
using RfRules.Reports.Html;
using RfRules.Reports.Json;
using RfRules.Reports.Pdf;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>What a job found. It is immutable, and can be written any number of times, from any thread.</summary>
public abstract class JobResult
{
    /// <param name="documents">The formats that it has besides text and JSON.</param>
    private protected JobResult(params OutputFormat[] documents) =>
        Formats = [OutputFormat.Text, OutputFormat.Json, .. documents];

    /// <summary>Whether everything passed, agreed or checked. The tool exits with 0 just when this is true.</summary>
    public abstract bool Succeeded { get; }

    /// <summary>The formats that <see cref="Write"/> takes.</summary>
    public IReadOnlyList<OutputFormat> Formats { get; }

    /// <summary>Writes the result as the tool does.</summary>
    /// <param name="output">It is left open.</param>
    /// <param name="format">One of <see cref="Formats"/>.</param>
    /// <param name="colour">Whether text has a terminal's colour codes.</param>
    /// <returns>What the format could not show, such as characters that the PDF's font lacks; usually nothing.</returns>
    /// <exception cref="ArgumentException">This result has no such format.</exception>
    public IReadOnlyList<string> Write(Stream output, OutputFormat format, bool colour = false)
    {
        ArgumentNullException.ThrowIfNull(output);
        Require.Among(format, Formats);
        switch (format)
        {
            case OutputFormat.Html:
                HtmlRenderer.Write(AsDocument(), output);
                return [];
            case OutputFormat.Docx:
                output.Write(DocxRenderer.Render(AsDocument()));
                return [];
            case OutputFormat.Pdf:
                var (bytes, warning) = PdfRenderer.Render(AsDocument());
                output.Write(bytes);
                return warning is null ? [] : [warning];
            case OutputFormat.Csv or OutputFormat.Xlsx:
                WriteSheet(output, format);
                return [];
            case OutputFormat.Json:
                output.Write(Encoding.UTF8.GetBytes(ToJson()));
                return [];
            default:
                output.Write(Encoding.UTF8.GetBytes(AsText(new Palette(colour))));
                return [];
        }
    }

    /// <summary>The result in <see cref="OutputFormat.Json"/>.</summary>
    public string ToJson() => JsonText.Indented(AsJson());

    /// <summary>The result in <see cref="OutputFormat.Text"/>.</summary>
    public sealed override string ToString() => AsText(Palette.None);

    internal JToken Json() => AsJson();

    private protected abstract string AsText(Palette palette);

    private protected abstract JToken AsJson();

    private protected virtual void WriteSheet(Stream output, OutputFormat format) => throw new NotSupportedException();

    private protected virtual Document AsDocument() => throw new NotSupportedException();
}
