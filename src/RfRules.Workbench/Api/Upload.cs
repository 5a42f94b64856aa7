using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace RfRules.Workbench.Api;

/// <summary>A file that a request brought. Its name is only ever a label.</summary>
internal sealed record SentFile(string Name, byte[] Content)
{
    public InputFile Input => field ??= InputFile.FromBytes(Name, Content);
}

/// <summary>All that a request holds, in memory. ASP.NET Core's own reader of forms would put large files on the disk.</summary>
internal sealed class Upload
{
    private const string FilePart = "file";
    private const string PackPart = "with";
    private const string Unnamed = "request";

    public List<SentFile> Files { get; } = [];

    public List<SentFile> Packs { get; } = [];

    /// <summary>From the query and the form alike. One with no value counts as not given.</summary>
    public List<(string Key, string Value)> Parameters { get; } = [];

    /// <exception cref="BadHttpRequestException">The body is too large, or comes too slowly.</exception>
    /// <exception cref="RfRulesException">The form is malformed.</exception>
    public static async Task<Upload> ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        var upload = new Upload();
        foreach (var (key, values) in request.Query)
        {
            foreach (var value in values)
            {
                upload.AddParameter(key, value);
            }
        }

        var body = await ReadAllAsync(request.Body, cancellation);
        if (BoundaryOf(request) is { } boundary)
        {
            await upload.ReadFormAsync(new MultipartReader(boundary, new MemoryStream(body)), cancellation);
        }
        else if (body.Length > 0)
        {
            upload.Files.Add(new(Label(request.Query[Parameter.Name.Spelt()]), body));
        }

        return upload;
    }

    private static string? BoundaryOf(HttpRequest request)
    {
        var isForm = MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase);
        return isForm ? HeaderUtilities.RemoveQuotes(type?.Boundary ?? "").ToString() : null;
    }

    private static async Task<byte[]> ReadAllAsync(Stream stream, CancellationToken cancellation)
    {
        using var content = new MemoryStream();
        await stream.CopyToAsync(content, cancellation);
        return content.ToArray();
    }

    private static string Label(string? name) => string.IsNullOrWhiteSpace(name) ? Unnamed : name;

    private void AddParameter(string key, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            Parameters.Add((key, value));
        }
    }

    private async Task ReadFormAsync(MultipartReader form, CancellationToken cancellation)
    {
        try
        {
            while (await form.ReadNextSectionAsync(cancellation) is { } section)
            {
                var header = section.GetContentDispositionHeader() ?? throw new InvalidDataException();
                AddPart(header, await ReadAllAsync(section.Body, cancellation));
            }
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw new RfRulesException(WorkbenchErrors.BrokenBody());
        }
    }

    private void AddPart(ContentDispositionHeaderValue header, byte[] content)
    {
        var name = Label(header.FileNameStar.Value ?? header.FileName.Value);
        switch (header.Name.Value)
        {
            case FilePart:
                Files.Add(new(name, content));
                break;
            case PackPart:
                Packs.Add(new(name, content));
                break;
            default:
                AddParameter(header.Name.ToString(), Encoding.UTF8.GetString(content));
                break;
        }
    }
}
