using RfRules.Devices.Drafts;
using RfRules.Devices.Json;
using RfRules.Devices.Sheets;
using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Devices;

/// <summary>A file's name and bytes: all that is needed to read it again.</summary>
internal sealed record DeviceInput(string Name, byte[] Bytes)
{
    public static DeviceInput FromFile(string path) => new(path, TextFile.ReadBytes(path, InputLimits.FileBytes));
}

/// <summary>The part of reading that can be done later, and on any thread.</summary>
internal delegate IReadOnlyList<DeviceDraft> PendingDrafts();

/// <summary>Reads devices from a file of any format, which it tells by the content.</summary>
internal sealed class DeviceReader
{
    private const int OpeningBytes = 1 << 16;

    private readonly FactCatalog facts;
    private readonly ReadOptions options;
    private readonly List<Entry> settings;
    private readonly Lazy<HeaderNames> headers;

    /// <exception cref="RfRulesException">An option is unusable.</exception>
    public DeviceReader(FactCatalog facts, ReadOptions? options = null)
    {
        (this.facts, this.options) = (facts, options ?? ReadOptions.None);
        headers = this.options.Columns.Count > 0 ? new(new HeaderNames(facts, this.options.Columns)) : new(() => new(facts, []));
        settings =
        [
            .. this.options.Settings.Select(setting =>
                setting.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value] && !Facts.Typing.IsBlank(value)
                    ? new Entry(key, value, new("--set"))
                    : throw new RfRulesException(DeviceErrors.BadOption("--set", setting, "fact=value", null))
            ),
        ];
        List<Diagnostic> errors =
        [
            .. settings
                .GroupBy(entry => entry.Key)
                .Where(same => same.Count() > 1)
                .Select(same => DeviceErrors.Repeated(new("--set"), same.Key, null)),
            .. DeviceBuilder.Check(settings, facts),
        ];
        if (errors.Count > 0)
        {
            throw new RfRulesException(errors);
        }
    }

    public static IReadOnlyList<string> Extensions { get; } =
    [".json", ".jsonl", ".ndjson", ".csv", ".tsv", ".xlsx", ".xlsm", ".xls"];

    /// <summary>A file that cannot be read at all stands as one unusable device.</summary>
    public static PendingDrafts Unusable(string name, IReadOnlyList<Diagnostic> errors)
    {
        var draft = new DeviceDraft(new(name), Path.GetFileName(name)) { IsCutShort = true };
        draft.Errors.AddRange(errors);
        return () => [draft];
    }

    public DeviceReading Build(DeviceDraft draft) => DeviceBuilder.Build(draft, facts, settings);

    /// <exception cref="RfRulesException">The file has errors, or does not hold exactly one such device.</exception>
    public Device ReadOne(DeviceInput input)
    {
        var notices = new List<Remark>();
        var all = Read(input.Name, new MemoryStream(input.Bytes), notices).SelectMany(pending => pending()).ToList();
        var chosen =
            options.Device is null || all is [{ IsCutShort: true }]
                ? all
                : all.FindAll(draft => Facts.NameComparer.Instance.Equals(draft.Title, options.Device));
        if (options.Device is not null && chosen.Count != 1)
        {
            throw new RfRulesException(
                DeviceErrors.NoSuchDevice(new(input.Name), options.Device, [.. all.Select(draft => draft.Title)])
            );
        }

        chosen[0].Remarks.InsertRange(0, notices);
        return chosen.ConvertAll(Build) switch
        {
            [{ Device: { } only }] => only,
            var readings when readings.Exists(reading => reading.Device is null) => throw new RfRulesException([
                .. readings.SelectMany(reading => reading.Errors),
            ]),
            var readings => throw new RfRulesException(DeviceErrors.NotOneDevice(new(input.Name), readings.Count)),
        };
    }

    /// <summary>Never empty, and never throws for bad input: whatever cannot be read comes as a draft with errors.</summary>
    /// <param name="notices">Takes what is said about the file as a whole.</param>
    public IEnumerable<PendingDrafts> Read(string name, Stream stream, List<Remark> notices)
    {
        IEnumerator<PendingDrafts>? pending = null;
        for (var count = 0; ; count++)
        {
            PendingDrafts? fault = null;
            try
            {
                if (!TextFile.Guard(name, () => (pending ??= Open(name, stream, notices).GetEnumerator()).MoveNext()))
                {
                    fault = count > 0 ? null : Unusable(name, [DeviceErrors.Empty(new(name))]);
                    pending = null;
                }
            }
            catch (RfRulesException problem)
            {
                (fault, pending) = (Unusable(name, problem.Diagnostics), null);
            }

            if ((fault ?? pending?.Current) is { } next)
            {
                yield return next;
            }

            if (pending is null)
            {
                yield break;
            }
        }
    }

    private static IEnumerable<PendingDrafts> Lines(string name, byte[] opening, Stream stream)
    {
        var stem = Path.GetFileNameWithoutExtension(name);
        var (start, rest) = JsonLines.AsUtf8(opening, stream);
        return JsonLines
            .Split(start, rest)
            .Where(line => line.Bytes is not [0xEF, 0xBB, 0xBF])
            .Select(line =>
                line.Bytes is null
                    ? Unusable(
                        name,
                        [
                            DeviceErrors.PastLimit(
                                new(name, line.Number),
                                $"this line is longer than {InputLimits.LineBytes >> 20} MiB"
                            ),
                        ]
                    )
                    : () =>
                        JsonDraftReader.Read(
                            new(name, TextFile.Decode(line.Bytes), line.Number),
                            FormattableString.Invariant($"{stem} line {line.Number}")
                        )
            );
    }

    private IEnumerable<PendingDrafts> Open(string name, Stream stream, List<Remark> notices)
    {
        var opening = new byte[OpeningBytes];
        opening = opening[..stream.ReadAtLeast(opening, OpeningBytes, throwOnEndOfStream: false)];
        var start = Workbook.IsWorkbook(opening) ? null : TextFile.Decode(opening).TrimStart();
        if (start is not null && JsonLines.Looks(name, start))
        {
            return Lines(name, opening, stream);
        }

        var bytes = TextFile.ReadBytes(new JoinedStream(opening, stream), name, InputLimits.FileBytes);
        var stem = Path.GetFileNameWithoutExtension(name);
        var extension = Path.GetExtension(name).ToUpperInvariant();
        if (extension is ".JSON" || (extension is not (".CSV" or ".TSV") && start is ['{' or '[', ..] or ['/', '/' or '*', ..]))
        {
            return JsonDraftReader.Read(new(name, TextFile.Decode(bytes)), stem).Select(draft => (PendingDrafts)(() => [draft]));
        }

        var sheets = start is null
            ? Workbook.Read(new(name, bytes))
            : [DelimitedText.Read(name, TextFile.Decode(bytes).TrimEnd('\x1A'), headers.Value.Score)];
        return new SheetReader(facts, headers.Value, notices)
            .Read(sheets, stem)
            .Select(draft => (PendingDrafts)(() => [draft()]));
    }
}
