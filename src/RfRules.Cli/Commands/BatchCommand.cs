using RfRules.Cli.Output;

namespace RfRules.Cli.Commands;

internal sealed class BatchCommand : ToolCommand
{
    public BatchCommand()
        : base("batch", "The verdicts for many devices, from JSON, JSON Lines, CSV, TSV, XLSX or XLS", Batch.Formats)
    {
        Add(Shared.Ruleset);
        TakesFiles();
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var ruleset = call.Rulesets()[0];
        var batch = call.Batch();
        var exit = Exit.Unusable;
        output.Write(stream =>
        {
            var summary = Write(batch, ruleset, stream, output, call.Terminal.OutputClosed);
            BatchLog.ShowNotices(call.Terminal, output, summary.Notices);
            exit = summary.Invalid > 0 ? Exit.Unusable : Exit.For(summary.Succeeded);
        });
        return exit;
    }

    private static BatchSummary Write(
        Batch batch,
        Ruleset ruleset,
        Stream stream,
        Destination output,
        CancellationToken outputClosed
    )
    {
        try
        {
            return batch.Write(ruleset, stream, output.Format, output.ShowsColour, outputClosed);
        }
        catch (OperationCanceledException)
        {
            // The devices that were never decided have not passed.
            throw new RfRulesException(CallErrors.OutputClosed());
        }
    }
}
