using RfRules.Devices;
using RfRules.Library;
using RfRules.Reports.Batches;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>
/// The devices of many files. They are decided on several threads and handed on in input order, a few at a time.
/// </summary>
/// <remarks>An unusable device or file takes its place in the results, with its errors, and stops no other.</remarks>
public sealed class Batch
{
    /// <summary>The greatest number of <see cref="Threads"/>.</summary>
    public const int MostThreads = 1024;

    /// <summary>Takes files of any format. A path to a folder stands for the device files in it and below it.</summary>
    /// <exception cref="RfRulesException">A folder cannot be read, or holds no device file.</exception>
    /// <exception cref="ArgumentException">There is no file, and so nothing that could pass.</exception>
    public Batch(params IEnumerable<InputFile> files)
    {
        ArgumentNullException.ThrowIfNull(files);
        var found = new List<InputFile>();
        foreach (var file in files)
        {
            var isFolder = file.IsOnDisk && Directory.Exists(file.Name);
            found.AddRange(isFolder ? DeviceFolder.Files(file.Name, FolderNotices) : [file]);
        }

        Files = found.Count > 0 ? [.. found] : throw new ArgumentException("Give at least one file.", nameof(files));
    }

    /// <summary>The formats that <see cref="Write"/> takes.</summary>
    public static IReadOnlyList<OutputFormat> Formats { get; } =
    [OutputFormat.Text, OutputFormat.Csv, OutputFormat.JsonLines, OutputFormat.Xlsx, OutputFormat.Html];

    /// <summary>The files that will be read, with each folder given as its device files.</summary>
    public IReadOnlyList<InputFile> Files { get; }

    /// <summary>How every file is read.</summary>
    public ReadOptions ReadOptions { get; init; } = ReadOptions.None;

    /// <summary>How many threads decide; by default, one for each core. The results are the same for any number.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is under 1, or over <see cref="MostThreads"/>.</exception>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(Threads));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, MostThreads, nameof(Threads));
            field = value;
        }
    } = Math.Min(Environment.ProcessorCount, MostThreads);

    /// <summary>Is called after each device, and once more at the end, in order and on the calling thread.</summary>
    public Action<BatchProgress>? OnProgress { get; init; }

    internal List<string> FolderNotices { get; } = [];

    /// <summary>Whether a file holds what a batch wrote as CSV, JSON Lines or a workbook, or a <see cref="RevisionImpact"/> as JSON.</summary>
    /// <remarks>In a folder, such a file is not read. A workbook that another program has saved since does not count.</remarks>
    public static bool HoldsResults(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return EarlierResults.AreIn(path);
    }

    /// <summary>Decides every device in full.</summary>
    /// <param name="ruleset">The rules to decide by.</param>
    /// <param name="receive">Takes each device, in order and on the calling thread.</param>
    /// <param name="cancellation">It is heeded between one device and the next.</param>
    /// <exception cref="RfRulesException">One of the <see cref="ReadOptions"/> is unusable.</exception>
    public BatchSummary Run(Ruleset ruleset, Action<BatchItem> receive, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(ruleset);
        ArgumentNullException.ThrowIfNull(receive);
        var reader = ReaderFor(ruleset);
        var run = new BatchRun(this, cancellation);
        foreach (var entry in run.Map(reader, drafts => BatchRun.Decide(drafts, reader, ruleset, Detail.Trace)))
        {
            receive(new(entry));
            run.Count(entry.Decision?.Verdict, entry.Errors);
        }

        return run.Finish();
    }

    /// <summary>
    /// Decides every device and writes the results. It keeps only what the format shows, and so is faster than <see
    /// cref="Run"/>.
    /// </summary>
    /// <param name="ruleset">The rules to decide by.</param>
    /// <param name="output">It is left open.</param>
    /// <param name="format">One of <see cref="Formats"/>.</param>
    /// <param name="colour">Whether text has a terminal's colour codes.</param>
    /// <param name="cancellation">It is heeded between one device and the next; the output is then not whole.</param>
    /// <exception cref="RfRulesException">One of the <see cref="ReadOptions"/> is unusable.</exception>
    /// <exception cref="ArgumentException">A batch has no such format.</exception>
    public BatchSummary Write(
        Ruleset ruleset,
        Stream output,
        OutputFormat format,
        bool colour = false,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(ruleset);
        ArgumentNullException.ThrowIfNull(output);
        Require.Among(format, Formats);
        var reader = ReaderFor(ruleset);
        var run = new BatchRun(this, cancellation);
        using var writer = WriterFor(format, output, ruleset, new Palette(colour));
        var lines = run.Map(
            reader,
            drafts => BatchRun.Decide(drafts, reader, ruleset, writer.Detail).ConvertAll(entry => Prepare(entry, writer))
        );
        foreach (var line in lines)
        {
            line.Write();
            run.Count(line.Verdict, line.Errors);
        }

        var summary = run.Finish();
        writer.Finish(summary.Notices);
        return summary;
    }

    internal DeviceReader ReaderFor(Ruleset ruleset) => new(ruleset.Library.Facts, ReadOptions);

    private static PreparedEntry Prepare(BatchEntry entry, IBatchWriter writer) =>
        new(entry.Decision?.Verdict, entry.Errors, writer.Prepare(entry));

    private static IBatchWriter WriterFor(OutputFormat format, Stream output, Ruleset ruleset, Palette palette) =>
        format switch
        {
            OutputFormat.Csv => LineWriter.Csv(output, ruleset),
            OutputFormat.JsonLines => LineWriter.JsonLines(output),
            OutputFormat.Xlsx => new WorkbookWriter(output, ruleset),
            OutputFormat.Html => new PageWriter(output, ruleset),
            _ => new SummaryWriter(output, ruleset, palette),
        };

    /// <summary>A device that is formatted and waits for its turn, without its decision, which is large.</summary>
    private readonly record struct PreparedEntry(Verdict? Verdict, IReadOnlyList<Diagnostic> Errors, Action Write);
}
