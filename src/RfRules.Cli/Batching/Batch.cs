using System.Diagnostics;
using RfRules.Devices;
using RfRules.Devices.Drafts;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;
using RfRules.Reports.Batches;

namespace RfRules.Cli.Batching;

/// <summary>The devices of many files, folders and standard input, each handed on in its place whether usable or not.</summary>
internal sealed class Batch
{
    private const int MostErrorsShown = 100;

    private readonly Call call;
    private readonly int threads;
    private readonly List<string> files = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long done;
    private bool progressIsShown;

    public Batch(Call call)
    {
        this.call = call;
        threads = (call.Get<int?>("--jobs") ?? Environment.ProcessorCount) is >= 1 and <= 1024 and var jobs
            ? jobs
            : throw new RfRulesException(CallErrors.BadOption("--jobs must be from 1 to 1024", "leave it out to use all cores"));
        foreach (var path in call.Get<string[]>("FILE")!)
        {
            files.AddRange(Directory.Exists(path) ? FilesIn(path) : [path]);
        }

        call.Protect(files);
    }

    /// <summary>What was said about the files as wholes, each thing once.</summary>
    public List<string> Notices { get; } = [];

    public long Invalid { get; private set; }

    /// <summary>The same path as <c>evaluate</c>, but a fault stops only its own device.</summary>
    public static IEnumerable<BatchEntry> Decide(List<DeviceDraft> drafts, DeviceReader reader, Ruleset ruleset, Detail detail)
    {
        var readings = drafts.ConvertAll(reader.Build);
        var decisions = new Queue<Engine.Inference.DeviceOutcome>(
            ruleset.Evaluate(readings.Select(reading => reading.Device).OfType<Device>(), detail)
        );
        return drafts.Zip(
            readings,
            (draft, reading) =>
            {
                try
                {
                    return new BatchEntry(
                        reading.Name,
                        draft.Place,
                        reading.Device is null ? null : decisions.Dequeue().DecisionOrThrow(),
                        reading.Errors
                    );
                }
                catch (RfRulesException fault)
                {
                    return new(reading.Name, draft.Place, null, fault.Diagnostics);
                }
            }
        );
    }

    /// <param name="prepare">Runs on any thread; gives each device's errors, and what to do with it in input order.</param>
    public void Run(
        DeviceReader reader,
        Func<List<DeviceDraft>, IEnumerable<(IReadOnlyList<Diagnostic> Errors, Action Finish)>> prepare
    )
    {
        Pipeline.Run(
            files.SelectMany(file => Read(file, reader)),
            threads,
            chunk =>
                prepare([.. chunk.SelectMany(pending => pending())])
                    .Select(prepared =>
                        (Action)(
                            () =>
                            {
                                prepared.Finish();
                                Count(prepared.Errors);
                            }
                        )
                    )
        );
        ClearProgress();
        if (Invalid > MostErrorsShown)
        {
            call.Terminal.Error.Write($"… and {Prose.Count(Invalid - MostErrorsShown)} more unusable devices\n");
        }
    }

    /// <summary>Writes the notices to standard error, unless the output is the text that holds them, and gives the exit code.</summary>
    public int Finish(Destination output, bool passed)
    {
        if (output.Format != "text")
        {
            call.Terminal.Error.Write(string.Concat(Notices.Select(notice => Prose.Printable(notice) + "\n")));
        }

        return Invalid > 0 ? Exit.Unusable : Exit.For(passed);
    }

    private List<string> FilesIn(string folder)
    {
        // "~$" starts the lock file that Excel keeps beside an open workbook.
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            IgnoreInaccessible = false,
            MaxRecursionDepth = 32,
        };
        var found = TextFile
            .Guard(folder, () => Directory.GetFiles(folder, "*", options))
            .Where(path => !Path.GetFileName(path).StartsWith("~$", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToLookup(path => DeviceReader.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase));
        if (found[false].Any())
        {
            Notices.Add(
                $"{folder}: Not device files, and not read: {Prose.Some([.. found[false].Select(path => Path.GetRelativePath(folder, path))], 10)}."
            );
        }

        return found[true].Any()
            ? [.. found[true]]
            : throw new RfRulesException(
                CallErrors.BadOption(
                    $"the folder {folder} holds no device file",
                    $"they end in {Prose.List(DeviceReader.Extensions, "or")}"
                )
            );
    }

    private IEnumerable<PendingDrafts> Read(string file, DeviceReader reader)
    {
        var (name, notices) = (file == "-" ? Call.StandardInput : file, new List<Remark>());
        var (stream, unreadable) = Open(file);
        using (stream)
        {
            foreach (var pending in stream is null ? [unreadable!] : reader.Read(name, stream, notices))
            {
                yield return pending;
            }
        }

        Notices.AddRange(
            Decision
                .Said(notices, NoteKind.Assumption)
                .Concat(Decision.Said(notices, NoteKind.Warning))
                .Select(text => $"{name}: {text}")
        );
    }

    private (Stream? Stream, PendingDrafts? Unreadable) Open(string file)
    {
        try
        {
            return (file == "-" ? call.Terminal.Input : TextFile.Guard(file, () => TextFile.Open(file)), null);
        }
        catch (RfRulesException fault)
        {
            return (null, DeviceReader.Unusable(file, fault.Diagnostics));
        }
    }

    private void Count(IReadOnlyList<Diagnostic> errors)
    {
        if (errors.Count > 0 && ++Invalid <= MostErrorsShown)
        {
            ClearProgress();
            call.Terminal.Error.Write(Diagnostic.Render(errors) + "\n");
        }

        if (++done % 64 == 0 && call.Terminal.ShowsProgress && clock.ElapsedMilliseconds > (progressIsShown ? 200 : 1000))
        {
            call.Terminal.Error.Write($"\r{Prose.Count(done, "device")} decided…");
            progressIsShown = true;
            clock.Restart();
        }
    }

    private void ClearProgress()
    {
        if (progressIsShown)
        {
            call.Terminal.Error.Write($"\r{new string(' ', 40)}\r");
        }

        progressIsShown = false;
    }
}
