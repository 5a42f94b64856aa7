using RfRules.Devices;
using RfRules.Devices.Drafts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Reports.Batches;

namespace RfRules.Library;

/// <summary>One pass through a batch's files, and its counts so far.</summary>
internal sealed class BatchRun(Batch batch, CancellationToken cancellation)
{
    private readonly List<string> notices = [.. batch.FolderNotices];
    private long devices;
    private long passed;
    private long invalid;

    /// <summary>The same path as for one device, but a fault stops only its own device.</summary>
    public static List<BatchEntry> Decide(List<DeviceDraft> drafts, DeviceReader reader, Ruleset ruleset, Detail detail)
    {
        var readings = drafts.ConvertAll(reader.Build);
        var usable = readings.Select(reading => reading.Device).OfType<Device>();
        var outcomes = ruleset.Evaluate(usable, detail);
        var entries = new List<BatchEntry>(drafts.Count);
        var next = 0;
        foreach (var (draft, reading) in drafts.Zip(readings))
        {
            try
            {
                var decision = reading.Device is null ? null : outcomes[next++].DecisionOrThrow();
                entries.Add(new(reading.Name, draft.Place, decision, reading.Errors));
            }
            catch (RfRulesException fault)
            {
                entries.Add(new(reading.Name, draft.Place, null, fault.Diagnostics));
            }
        }

        return entries;
    }

    /// <summary>
    /// Hands every device of every file to <paramref name="work"/>, on any thread, and gives its results in order.
    /// </summary>
    public IEnumerable<T> Map<T>(DeviceReader reader, Func<List<DeviceDraft>, List<T>> work) => Map(batch.Files, reader, work);

    /// <summary>The same for some of the files.</summary>
    public IEnumerable<T> Map<T>(IEnumerable<InputFile> files, DeviceReader reader, Func<List<DeviceDraft>, List<T>> work)
    {
        var pending = files.SelectMany(file => Read(file, reader));
        return Pipeline.Map(pending, batch.Threads, chunk => work([.. chunk.SelectMany(read => read())]), cancellation);
    }

    /// <param name="verdict">Null for an unusable device.</param>
    public void Count(Verdict? verdict, IReadOnlyList<Diagnostic> errors)
    {
        devices++;
        passed += verdict == Verdict.Pass ? 1 : 0;
        invalid += verdict is null ? 1 : 0;
        batch.OnProgress?.Invoke(new(devices, invalid, errors, isFinished: false));
    }

    public BatchSummary Finish()
    {
        batch.OnProgress?.Invoke(new(devices, invalid, [], isFinished: true));
        return new(devices, passed, invalid, notices);
    }

    private static bool TryOpen(InputFile file, out Stream stream, out IReadOnlyList<Diagnostic> errors)
    {
        try
        {
            if (RecordedDevices.IsRecord(file))
            {
                throw new RfRulesException(JobErrors.RecordInABatch(file.Name));
            }

            stream = file.Open();
            errors = [];
            return true;
        }
        catch (RfRulesException fault)
        {
            stream = Stream.Null;
            errors = fault.Diagnostics;
            return false;
        }
    }

    private IEnumerable<PendingDrafts> Read(InputFile file, DeviceReader reader)
    {
        if (!TryOpen(file, out var stream, out var errors))
        {
            yield return DeviceReader.Unusable(file.Name, errors);
            yield break;
        }

        using var owned = file.IsBorrowed(stream) ? null : stream;
        var remarks = new List<Remark>();
        foreach (var pending in reader.Read(file.Name, stream, remarks))
        {
            yield return pending;
        }

        var said = Decision.Said(remarks, NoteKind.Assumption).Concat(Decision.Said(remarks, NoteKind.Warning));
        notices.AddRange(said.Select(text => $"{file.Name}: {text}"));
    }
}
