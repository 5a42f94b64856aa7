namespace RfRules.Cli.Output;

/// <summary>
/// A file's new content, written to a neighbour that then takes its name. Until it is kept, that can be undone.
/// </summary>
/// <param name="name">The path as it was typed.</param>
/// <param name="path">The real path.</param>
internal sealed class PendingFile(string name, string path)
{
    private const UnixFileMode AnyoneWrites = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    private readonly string draft = Neighbour(path, "tmp");
    private readonly string backup = Neighbour(path, "old");
    private bool isInPlace;
    private bool hasBackup;

    public string Name => name;

    public string RealPath => path;

    public void Write(Action<Stream> write)
    {
        RefuseIfProtected();
        using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
        write(stream);
        stream.Flush(flushToDisk: true);
    }

    public void PutInPlace()
    {
        if (File.Exists(path))
        {
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            }

            File.Replace(draft, path, backup, ignoreMetadataErrors: true);
            hasBackup = true;
        }
        else
        {
            File.Move(draft, path, overwrite: true);
        }

        isInPlace = true;
    }

    public void Keep() => Discard(backup);

    /// <summary>Leaves the folder as it was. Null if that worked, and otherwise where the earlier content is.</summary>
    public string? Undo()
    {
        Discard(draft);
        if (!hasBackup && isInPlace)
        {
            Discard(path);
            return null;
        }

        // A replacement that failed halfway may have left a backup, and on Windows no file under the name.
        var mustRestore = hasBackup || (File.Exists(backup) && !File.Exists(path));
        if (!mustRestore)
        {
            Discard(backup);
            return null;
        }

        try
        {
            File.Move(backup, path, overwrite: true);
            return null;
        }
        catch (Exception error) when (Paths.IsWriteFault(error))
        {
            return backup;
        }
    }

    private static string Neighbour(string path, string extension) =>
        Path.Combine(Path.GetDirectoryName(path) ?? path, $".rfrules-{Guid.NewGuid():N}.{extension}");

    // A leftover that cannot be removed must not hide the result, or the error that is being reported.
    private static void Discard(string leftover)
    {
        try
        {
            File.Delete(leftover);
        }
        catch (Exception error) when (Paths.IsWriteFault(error))
        {
            return;
        }
    }

    // Taking a file's name needs leave from its folder alone, so the file itself is asked first, and before a long batch.
    private void RefuseIfProtected()
    {
        if (!File.Exists(path))
        {
            return;
        }

        var isReadOnly = OperatingSystem.IsWindows()
            ? new FileInfo(path).IsReadOnly
            : (File.GetUnixFileMode(path) & AnyoneWrites) == 0;
        if (isReadOnly)
        {
            throw new RfRulesException(CallErrors.ReadOnly(name));
        }

        File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete).Dispose();
    }
}
