using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using RfRules.Workbench.Views;

namespace RfRules.Workbench.Api;

/// <summary>A whole answer. Nothing of it is sent until all of it is there, so a fault never leaves half a file.</summary>
internal sealed record Reply(string MediaType, byte[] Content)
{
    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public int Status { get; private init; } = StatusCodes.Status200OK;

    /// <summary>What the format could not show.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    private string? AllowedMethods { get; init; }

    public static byte[] Serialize(object value) => JsonSerializer.SerializeToUtf8Bytes(value, JsonOptions);

    public static Reply Json(object value) => new(Formats.MediaType(OutputFormat.Json), Serialize(value));

    public static Reply Of(JobResult result, OutputFormat format)
    {
        using var content = new MemoryStream();
        var notices = result.Write(content, format);
        return new(Formats.MediaType(format), content.ToArray()) { Notices = notices };
    }

    public static Reply Written(OutputFormat format, Action<Stream> write)
    {
        using var content = new MemoryStream();
        write(content);
        return new(Formats.MediaType(format), content.ToArray());
    }

    public static Reply Refusal(int status, params IEnumerable<Diagnostic> errors) =>
        Json(new { Errors = ProblemView.ListOf(errors) }) with { Status = status };

    public static Reply WrongMethod(string allowed) =>
        Refusal(StatusCodes.Status405MethodNotAllowed, WorkbenchErrors.WrongMethod(allowed)) with { AllowedMethods = allowed };

    public async Task SendAsync(HttpContext context)
    {
        var response = context.Response;
        response.StatusCode = Status;
        response.ContentType = MediaType;
        response.ContentLength = Content.Length;
        response.Headers.Allow = AllowedMethods;
        if (Notices.Count > 0)
        {
            response.Headers["RfRules-Notice"] = Uri.EscapeDataString(string.Join(" ", Notices));
        }

        await response.Body.WriteAsync(Content);
    }
}
