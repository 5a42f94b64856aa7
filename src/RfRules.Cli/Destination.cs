using Newtonsoft.Json.Linq;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Docx;
using RfRules.Reports.Html;
using RfRules.Reports.Json;
using RfRules.Reports.Pdf;
using RfRules.Reports.Text;

namespace RfRules.Cli;

/// <summary>Standard output or a file, and the format to write there.</summary>
internal sealed class Destination
{
    private static readonly string[] BinaryFormats = ["xlsx", "docx", "pdf"];

    private readonly Terminal terminal;
    private readonly IReadOnlyList<string> inputs;

    /// <param name="inputs">The files that the call reads, none of which is ever written over.</param>
    public Destination(Terminal terminal, string? path, IReadOnlyList<string> inputs, string? format, string[] formats)
    {
        (this.terminal, this.inputs, File) = (terminal, inputs, path == "-" ? null : path);
        var extension = Path.GetExtension(File ?? "").TrimStart('.').ToLowerInvariant() switch
        {
            "txt" => "text",
            "htm" => "html",
            "ndjson" => "jsonl",
            var other => other,
        };
        Format = format?.ToLowerInvariant() ?? (extension.Length > 0 ? extension : formats[0]);
        if (!formats.Contains(Format))
        {
            throw new RfRulesException(CallErrors.BadFormat($"{Prose.Quote(Format)} is not a format that it can write", formats));
        }

        if (
            extension != Format
            && (BinaryFormats.Contains(extension) || (BinaryFormats.Contains(Format) && formats.Contains(extension)))
        )
        {
            throw new RfRulesException(
                CallErrors.BadFormat($"--format {Format} does not fit the name {Prose.Quote(File!)}", formats)
            );
        }

        if (File is null && terminal.IsInteractive && BinaryFormats.Contains(Format))
        {
            throw new RfRulesException(
                CallErrors.BadOption($"a {Format} file cannot be shown on a terminal", $"add --output FILE.{Format}")
            );
        }
    }

    /// <summary>Null for standard output.</summary>
    public string? File { get; }

    public string Format { get; }

    public Palette Palette => new(terminal.ShowsColour && File is null);

    public void Write(string text) => Write(Terminal.Utf8.GetBytes(text));

    /// <summary>Writes whichever of its views the format calls for.</summary>
    public void Write(Func<string> text, Func<JToken> json, Func<Document>? document = null)
    {
        switch (Format)
        {
            case "html":
                Write(stream => HtmlRenderer.Write(document!(), stream));
                break;
            case "docx":
                Write(DocxRenderer.Render(document!()));
                break;
            case "pdf":
                var (bytes, warning) = PdfRenderer.Render(document!());
                Write(bytes);
                if (warning is not null)
                {
                    terminal.Error.Write($"warning: {warning}\n");
                }

                break;
            default:
                Write(Format == "json" ? JsonText.Indented(json()) : text());
                break;
        }
    }

    /// <summary>Writes a second file, which may be neither an input nor the output.</summary>
    public void WriteBeside(string path, byte[] bytes)
    {
        WholeFile.RefuseIfAmong(File ?? "", inputs);
        WholeFile.Write(path, [.. inputs, File ?? ""], stream => stream.Write(bytes));
    }

    public void Write(byte[] bytes) => Write(stream => stream.Write(bytes));

    public void Write(Action<Stream> write)
    {
        if (File is not null)
        {
            WholeFile.Write(File, inputs, write);
            return;
        }

        try
        {
            write(terminal.Output);
            terminal.Output.Flush();
        }
        catch (Exception error) when (WholeFile.IsWriteFault(error))
        {
            throw new RfRulesException(CallErrors.Unwritable("standard output", error));
        }
    }
}
