using System.Threading.Channels;
using Microsoft.AspNetCore.Http;
using RfRules.Workbench.Hosting;

namespace RfRules.Workbench.Api;

/// <summary>Takes a request to its job, within the limits, and turns whatever goes wrong into errors as JSON.</summary>
internal sealed class ApiHandler(Limits limits, TimeProvider clock)
{
    private const int LinesAhead = 1024;

    private static readonly byte[] LineEnd = "\n"u8.ToArray();

    private readonly Workers workers = new(limits.Jobs);

    public async Task AnswerAsync(HttpContext context)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        deadline.CancelAfter(limits.Time);
        try
        {
            await DispatchAsync(context, deadline.Token);
        }
        catch (Exception fault) when (!context.RequestAborted.IsCancellationRequested)
        {
            var refusal = RefusalFor(fault);

            // Lines that were sent cannot be taken back, so the errors are the last of them.
            await (context.Response.HasStarted ? WriteLineAsync(context.Response, refusal.Content) : refusal.SendAsync(context));
        }
        finally
        {
            await deadline.CancelAsync();
        }
    }

    private static async Task WriteLineAsync(HttpResponse response, byte[] json) =>
        await response.Body.WriteAsync((byte[])[.. json, .. LineEnd]);

    private async Task DispatchAsync(HttpContext context, CancellationToken cancellation)
    {
        var request = context.Request;
        if (Routes.Find(request.Path.Value) is not { } route)
        {
            await Reply.Refusal(StatusCodes.Status404NotFound, WorkbenchErrors.NotFound()).SendAsync(context);
            return;
        }

        if (!HttpMethods.IsPost(request.Method) && !(route.TakesGet && HttpMethods.IsGet(request.Method)))
        {
            await Reply.WrongMethod(route.TakesGet ? "GET, POST" : "POST").SendAsync(context);
            return;
        }

        // Today is the day in UTC, as it is for the tool.
        var today = DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);
        var call = new ApiCall(await Upload.ReadAsync(request, cancellation), today, cancellation);
        call.RefuseAllBut(route.Parameters);
        switch (route)
        {
            case WholeRoute whole:
                var reply = await workers.Start(() => whole.Answer(call)).WaitAsync(cancellation);
                await reply.SendAsync(context);
                break;
            case LineRoute lines:
                await SendLinesAsync(context.Response, lines, call);
                break;
        }
    }

    // The job never touches the response, which is another request's once this one has ended.
    private async Task SendLinesAsync(HttpResponse response, LineRoute route, ApiCall call)
    {
        var lines = Channel.CreateBounded<byte[]>(LinesAhead);
        void Send(object line) =>
            lines.Writer.WriteAsync(Reply.Serialize(line), call.Cancellation).AsTask().GetAwaiter().GetResult();
        var job = workers.Start(() =>
        {
            try
            {
                route.Answer(call, Send);
                return true;
            }
            finally
            {
                lines.Writer.Complete();
            }
        });
        response.ContentType = Formats.MediaType(OutputFormat.JsonLines);
        await foreach (var line in lines.Reader.ReadAllAsync(call.Cancellation))
        {
            await WriteLineAsync(response, line);
        }

        await job;
    }

    private Reply RefusalFor(Exception fault) =>
        fault switch
        {
            RfRulesException unusable => Reply.Refusal(StatusCodes.Status400BadRequest, unusable.Diagnostics),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } large =>
                Reply.Refusal(large.StatusCode, WorkbenchErrors.TooLarge(limits.BodyBytes)),
            BadHttpRequestException broken => Reply.Refusal(broken.StatusCode, WorkbenchErrors.BrokenBody()),
            OperationCanceledException =>
                Reply.Refusal(StatusCodes.Status503ServiceUnavailable, WorkbenchErrors.TooSlow(limits.Time)),
            AllWorkersBusyException => Reply.Refusal(StatusCodes.Status503ServiceUnavailable, WorkbenchErrors.Busy(limits.Jobs)),
            _ => Reply.Refusal(StatusCodes.Status500InternalServerError, WorkbenchErrors.Fault(fault)),
        };
}
