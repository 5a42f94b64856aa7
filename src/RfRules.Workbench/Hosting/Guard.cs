using Microsoft.AspNetCore.Http;

namespace RfRules.Workbench.Hosting;

/// <summary>Keeps other sites' pages, which run in the same browser, away from the server and from the page.</summary>
internal static class Guard
{
    private const int HttpPort = 80;

    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    /// <summary>A name that merely resolves to loopback is foreign: whoever owns it could read the replies.</summary>
    public static bool Admits(HttpContext context)
    {
        var host = context.Request.Host;
        var isOwnName = host.Host == "127.0.0.1" || host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
        var isOwnPort = (host.Port ?? HttpPort) == context.Connection.LocalPort;

        // A program sends no origin. A browser always does with a POST.
        var origin = context.Request.Headers.Origin;
        var isOwnOrigin =
            origin.Count == 0 || origin.ToString().Equals($"http://{host.Value}", StringComparison.OrdinalIgnoreCase);
        return isOwnName && isOwnPort && isOwnOrigin;
    }

    public static void AddHeaders(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }
}
