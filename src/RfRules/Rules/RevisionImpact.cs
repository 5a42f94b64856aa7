using Newtonsoft.Json.Linq;
using RfRules.Devices.Drafts;
using RfRules.Engine.Revising;
using RfRules.Library;
using RfRules.Reports.Batches;
using RfRules.Reports.Documents;
using RfRules.Reports.Rules;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>The devices whose verdict a revision changes, and the largest losses of margin among the rest.</summary>
public sealed class RevisionImpact : JobResult
{
    private readonly ImpactTally tally;
    private readonly ImpactReport report;
    private readonly DateOnly asOf;

    private RevisionImpact(
        Ruleset before,
        Ruleset after,
        ImpactTally tally,
        List<BatchItem> invalid,
        IReadOnlyList<string> notices
    )
        : base(OutputFormat.Html)
    {
        this.tally = tally;
        Invalid = [.. invalid];
        Notices = notices;
        LaterChanges = Engine.Revising.LaterChanges.Between(before, after);
        report = new(Revision.Label(before), Revision.Label(after), tally, notices) { Later = LaterChanges };

        // A side is as of a later day only so that it can be studied before it takes effect.
        asOf = before.AsOf < after.AsOf ? before.AsOf : after.AsOf;
    }

    /// <summary>All the devices, usable or not.</summary>
    public long Devices => tally.Devices;

    /// <summary>Those whose verdict changes, in input order; the devices of records come last.</summary>
    public IReadOnlyList<AffectedDevice> Changed => [.. tally.Changed.Select(device => new AffectedDevice(device))];

    /// <summary>The few that keep their verdict and lose the most margin, the largest loss first.</summary>
    public IReadOnlyList<AffectedDevice> Losses => [.. tally.Losses.Select(device => new AffectedDevice(device))];

    /// <summary>Those that one side or both could not read or decide.</summary>
    public IReadOnlyList<BatchItem> Invalid { get; }

    /// <inheritdoc cref="BatchSummary.Notices"/>
    public IReadOnlyList<string> Notices { get; }

    /// <inheritdoc cref="Revision.LaterChanges"/>
    public IReadOnlyList<string> LaterChanges { get; }

    /// <summary>Whether every device was usable, and keeps its verdict.</summary>
    public override bool Succeeded => tally.Changed.Count == 0 && Invalid.Count == 0;

    /// <summary>Decides every device of a batch under both rulesets, which may be of different libraries.</summary>
    /// <remarks>A decision record among its files stands for the device that it holds.</remarks>
    /// <exception cref="RfRulesException">One of the batch's <see cref="Batch.ReadOptions"/> is unusable.</exception>
    public static RevisionImpact Of(Batch batch, Ruleset before, Ruleset after, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(batch);
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        var oldReader = batch.ReaderFor(before);
        var newReader = batch.ReaderFor(after);
        var impact = new Impact(RuleDiff.Between(before.Checked, after.Checked));
        var tally = new ImpactTally();
        var invalid = new List<BatchItem>();
        var run = new BatchRun(batch, cancellation);
        var recordNotices = new List<string>();
        List<Comparison> CompareDrafts(List<DeviceDraft> drafts)
        {
            var earlier = BatchRun.Decide(drafts, oldReader, before, Detail.Remarks);
            var later = BatchRun.Decide(drafts, newReader, after, Detail.Remarks);
            return [.. earlier.Zip(later, (old, current) => Compare(old, current, impact))];
        }

        Comparison CompareRecord(InputFile file)
        {
            cancellation.ThrowIfCancellationRequested();
            var (old, current) = RecordedDevices.Decide(file, before, after, recordNotices);
            return Compare(old, current, impact);
        }

        var files = batch.Files.ToLookup(RecordedDevices.IsRecord);
        var comparisons = run.Map(files[false], newReader, CompareDrafts).Concat(files[true].Select(CompareRecord));
        foreach (var comparison in comparisons)
        {
            switch (comparison)
            {
                case Compared { Device: var device }:
                    tally.Add(device);
                    run.Count(device.To.Verdict, []);
                    break;
                case Unusable { Entry: var entry }:
                    tally.Add(new UndecidedDevice(entry.Name, entry.Errors));
                    invalid.Add(new(entry));
                    run.Count(null, entry.Errors);
                    break;
            }
        }

        return new(before, after, tally, invalid, [.. run.Finish().Notices, .. recordNotices]);
    }

    private protected override string AsText(Palette palette) => report.Text(palette);

    private protected override JToken AsJson() => report.Json();

    private protected override Document AsDocument() => report.Document(asOf);

    private static Comparison Compare(BatchEntry old, BatchEntry current, Impact impact)
    {
        if (current.Decision is not { } now)
        {
            return new Unusable(current);
        }

        if (old.Decision is not { } was)
        {
            return new Unusable(old);
        }

        // Only a changed verdict is worth tracing.
        var responsible = was.Verdict == now.Verdict ? [] : impact.Responsible(Traced(was), Traced(now));
        return new Compared(new(current.Name, current.Where, Standing.Of(was), Standing.Of(now), responsible));
    }

    private static Decision Traced(Decision decision) => decision.Ruleset.Decide(decision.Device, Detail.Trace, new());

    private abstract record Comparison;

    private sealed record Compared(DeviceImpact Device) : Comparison;

    private sealed record Unusable(BatchEntry Entry) : Comparison;
}
