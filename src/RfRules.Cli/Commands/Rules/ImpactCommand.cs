using System.CommandLine;
using RfRules.Cli.Batching;
using RfRules.Engine.Revising;
using RfRules.Language.Diagnostics;
using RfRules.Reports.Batches;
using RfRules.Reports.Rules;

namespace RfRules.Cli.Commands.Rules;

internal static class ImpactCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("impact", "The devices whose verdict a revision changes, and the largest losses of margin");
        Array.ForEach(Revision.Options(), command.Add);
        return command.OnFiles("text", "json", "html").Does(terminal, Run);
    }

    private static int Run(Call call)
    {
        var (output, revision, batch) = (call.Output(), new Revision(call), new Batch(call));
        var (before, after) = (revision.Ruleset(revision.Before), revision.Ruleset(revision.After));
        var (oldReader, newReader) = (call.Reader(before.Library), call.Reader(after.Library));
        var impact = new Impact(RuleDiff.Between(before.Checked, after.Checked));
        var tally = new ImpactTally();
        (IReadOnlyList<Diagnostic>, Action) Compare(BatchEntry old, BatchEntry current)
        {
            if ((old.Decision, current.Decision) is not ({ } was, { } now))
            {
                var invalid = current.Decision is null ? current : old;
                return (invalid.Errors, () => tally.Add(new UndecidedDevice(invalid.Name, invalid.Errors)));
            }

            // Only a changed verdict is worth tracing.
            var responsible =
                was.Verdict == now.Verdict
                    ? []
                    : impact.Responsible(
                        before.Decide(was.Device, Detail.Trace, new()),
                        after.Decide(now.Device, Detail.Trace, new())
                    );
            var device = new DeviceImpact(current.Name, current.Where, Standing.Of(was), Standing.Of(now), responsible);
            return ([], () => tally.Add(device));
        }

        batch.Run(
            newReader,
            drafts =>
                Batch
                    .Decide(drafts, oldReader, before, Detail.Remarks)
                    .Zip(Batch.Decide(drafts, newReader, after, Detail.Remarks), Compare)
        );
        var report = new ImpactReport(revision.Before.Label(before), revision.After.Label(after), tally, batch.Notices);
        output.Write(() => report.Text(output.Palette), report.Json, () => report.Document(call.AsOf));
        return batch.Finish(output, tally.Changed.Count == 0);
    }
}
