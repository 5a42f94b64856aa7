using System.CommandLine;
using RfRules.Cli.Batching;
using RfRules.Reports.Batches;

namespace RfRules.Cli.Commands;

internal static class BatchCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("batch", "The verdicts for many devices, from JSON, JSON Lines, CSV, TSV, XLSX or XLS") { Options.Ruleset() }
            .OnFiles("text", "csv", "jsonl", "xlsx", "html")
            .Does(terminal, Run);

    private static int Run(Call call)
    {
        var (output, ruleset, reader, batch) = (call.Output(), call.Rulesets()[0], call.Reader(call.Library), new Batch(call));
        var allPassed = true;
        output.Write(stream =>
        {
            using IBatchWriter writer = output.Format switch
            {
                "csv" => LineWriter.Csv(stream),
                "jsonl" => LineWriter.JsonLines(stream),
                "xlsx" => new WorkbookWriter(stream),
                "html" => new PageWriter(stream, ruleset),
                _ => new SummaryWriter(stream, ruleset, output.Palette),
            };
            batch.Run(
                reader,
                drafts =>
                    Batch
                        .Decide(drafts, reader, ruleset, writer.Detail)
                        .Select(entry =>
                        {
                            var (write, passed) = (writer.Prepare(entry), entry.Decision?.Verdict == Verdict.Pass);
                            return (entry.Errors, passed ? write : write + (() => allPassed = false));
                        })
            );
            writer.Finish(batch.Notices);
        });
        return batch.Finish(output, allPassed);
    }
}
