using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using RfRules.Workbench.Api;

namespace RfRules.Workbench.Hosting;

/// <summary>
/// Kestrel on loopback. It reads no setting from a file or the environment, so none can make it listen elsewhere.
/// </summary>
internal sealed class Server : IDisposable
{
    // A browser keeps a page's work under its address, so the port stays the same from day to day.
    private const int UsualPort = 7447;

    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(1);

    private readonly WebApplication application;

    private Server(WebApplication application)
    {
        this.application = application;
        Address = new Uri(application.Urls.Single());
    }

    public Uri Address { get; }

    public static Server StartAtUsualPort()
    {
        try
        {
            return Start(UsualPort, Limits.Usual, TimeProvider.System);
        }
        catch (RfRulesException)
        {
            return Start(port: 0, Limits.Usual, TimeProvider.System);
        }
    }

    /// <exception cref="RfRulesException">The port cannot be had.</exception>
    public static Server Start(int port, Limits limits, TimeProvider clock)
    {
        var application = Build(port, limits);
        var api = new ApiHandler(limits, clock);
        application.Run(context => Answer(context, api));
        try
        {
            application.Start();
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            ((IDisposable)application).Dispose();
            throw new RfRulesException(WorkbenchErrors.PortInUse(port));
        }

        return new(application);
    }

    public void WaitForShutdown(CancellationToken stop)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, application.Lifetime.ApplicationStopping);
        either.Token.WaitHandle.WaitOne();
    }

    public void Dispose()
    {
        application.StopAsync(TimeToStop).GetAwaiter().GetResult();
        ((IDisposable)application).Dispose();
    }

    private static WebApplication Build(int port, Limits limits)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = limits.BodyBytes;
        });
        return builder.Build();
    }

    private static Task Answer(HttpContext context, ApiHandler api)
    {
        Guard.AddHeaders(context.Response.Headers);
        if (!Guard.Admits(context))
        {
            return Reply.Refusal(StatusCodes.Status403Forbidden, WorkbenchErrors.Foreign()).SendAsync(context);
        }

        var isApi = context.Request.Path.StartsWithSegments("/api", StringComparison.Ordinal);
        return isApi ? api.AnswerAsync(context) : Assets.For(context.Request).SendAsync(context);
    }
}
