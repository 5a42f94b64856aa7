namespace RfRules.Cli.Output;

/// <summary>Standard output or a file, the format to write there, and any further files of the same call.</summary>
internal sealed class Destination
{
    private readonly Terminal terminal;
    private readonly IReadOnlyList<string> inputs;
    private readonly List<(string Path, Action<Stream> Write)> furtherFiles = [];
    private bool isMarked;

    /// <param name="path">Null or <c>-</c> for standard output.</param>
    /// <param name="asked">The format's name, if one was typed.</param>
    /// <param name="formats">What the command can write, the default first.</param>
    /// <param name="inputs">The files that the call reads, none of which is ever written over.</param>
    public Destination(
        Terminal terminal,
        string? path,
        string? asked,
        IReadOnlyList<OutputFormat> formats,
        IReadOnlyList<string> inputs
    )
    {
        this.terminal = terminal;
        this.inputs = inputs;
        File = path == "-" ? null : path;
        Format = Choose(asked, FormatNames.OfFile(File ?? ""), formats);
        var name = FormatNames.Of(Format);
        if (File is not null && !FitsName(File, formats))
        {
            throw new RfRulesException(
                CallErrors.BadFormat($"--format {name} does not fit the name {Words.Quote(File)}", formats)
            );
        }

        if (File is null && terminal.IsInteractive && IsBinary(Format))
        {
            throw new RfRulesException(
                CallErrors.BadOption($"a {name} file cannot be shown on a terminal", $"add --output FILE.{name}")
            );
        }
    }

    /// <summary>Null for standard output.</summary>
    public string? File { get; }

    public OutputFormat Format { get; }

    public bool ShowsColour => terminal.ShowsColour && File is null;

    /// <summary>Starts the result with a byte-order mark, without which Excel does not take a CSV file for UTF-8.</summary>
    /// <exception cref="RfRulesException">The format is not CSV.</exception>
    public void MarkAsUtf8()
    {
        if (Format != OutputFormat.Csv)
        {
            throw new RfRulesException(CallErrors.BadOption("--bom is for CSV alone", "add --format csv, or leave it out"));
        }

        isMarked = true;
    }

    /// <summary>Has another file written together with the result: all of them, or none.</summary>
    public void AlsoWrite(string path, Action<Stream> write) => furtherFiles.Add((path, write));

    /// <summary>Writes a job's result, and gives its exit code.</summary>
    public int Write(JobResult result)
    {
        IReadOnlyList<string> warnings = [];
        Write(stream => warnings = result.Write(stream, Format, ShowsColour));
        foreach (var warning in warnings)
        {
            terminal.Say($"warning: {warning}");
        }

        return Exit.For(result.Succeeded);
    }

    public void Write(Action<Stream> write)
    {
        using var files = new FileTransaction(inputs);
        foreach (var further in furtherFiles)
        {
            files.Write(further.Path, further.Write);
        }

        if (File is null)
        {
            // What has gone to standard output cannot be taken back, so it goes once the files are in place.
            files.PutInPlace();
            WriteStandardOutput(stream => WriteResult(stream, write));
        }
        else
        {
            files.Write(File, stream => WriteResult(stream, write));
            files.PutInPlace();
        }

        files.Keep();
    }

    private static bool IsBinary(OutputFormat format) => format is OutputFormat.Xlsx or OutputFormat.Docx or OutputFormat.Pdf;

    private static OutputFormat Choose(string? asked, string ofFile, IReadOnlyList<OutputFormat> formats)
    {
        if (asked is null && ofFile.Length == 0)
        {
            return formats[0];
        }

        var name = asked?.ToLowerInvariant() ?? ofFile;
        return FormatNames.Find(name) is { } format && formats.Contains(format)
            ? format
            : throw new RfRulesException(CallErrors.BadFormat($"{Words.Quote(name)} is not a format that it can write", formats));
    }

    // Text may have any name but a binary file's. A binary file may have any but that of another of the command's formats.
    private bool FitsName(string path, IReadOnlyList<OutputFormat> formats)
    {
        if (FormatNames.Find(FormatNames.OfFile(path)) is not { } named || named == Format)
        {
            return true;
        }

        return !IsBinary(named) && !(IsBinary(Format) && formats.Contains(named));
    }

    private void WriteResult(Stream stream, Action<Stream> write)
    {
        if (isMarked)
        {
            stream.Write(System.Text.Encoding.UTF8.Preamble);
        }

        write(stream);
    }

    private void WriteStandardOutput(Action<Stream> write)
    {
        try
        {
            write(terminal.Output);
            terminal.Output.Flush();
        }
        catch (Exception error) when (Paths.IsWriteFault(error))
        {
            throw new RfRulesException(CallErrors.Unwritable("standard output", error));
        }
    }
}
