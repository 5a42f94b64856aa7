using Microsoft.AspNetCore.Http;
using RfRules.Workbench.Api;

namespace RfRules.Workbench.Hosting;

/// <summary>The page and the examples. They are in the assembly, so a request's path is only ever a key.</summary>
internal static class Assets
{
    private const string ExampleFolder = "/examples/";

    private static readonly Dictionary<string, byte[]> Files = Embedded();

    public static IEnumerable<SentFile> Examples =>
        Files
            .Where(file => file.Key.StartsWith(ExampleFolder, StringComparison.Ordinal))
            .OrderBy(file => file.Key, StringComparer.Ordinal)
            .Select(file => new SentFile(file.Key[ExampleFolder.Length..], file.Value));

    public static Reply For(HttpRequest request)
    {
        var path = request.Path.Value is null or "/" ? "/index.html" : request.Path.Value;
        if (!Files.TryGetValue(path, out var content))
        {
            return Reply.Refusal(StatusCodes.Status404NotFound, WorkbenchErrors.NotFound());
        }

        return HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method)
            ? new Reply(MediaType(path), content)
            : Reply.WrongMethod(HttpMethods.Get);
    }

    private static string MediaType(string path) =>
        Path.GetExtension(path) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "application/octet-stream",
        };

    private static Dictionary<string, byte[]> Embedded()
    {
        var assembly = typeof(Assets).Assembly;
        var files = new Dictionary<string, byte[]>();
        foreach (var name in assembly.GetManifestResourceNames())
        {
            using var resource = assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException(name);
            var content = new byte[resource.Length];
            resource.ReadExactly(content);

            // A build on Windows names its folders with backslashes.
            files[name.Replace('\\', '/')] = content;
        }

        return files;
    }
}
