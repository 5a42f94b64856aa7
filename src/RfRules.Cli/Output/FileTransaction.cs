using System.Runtime.InteropServices;

namespace RfRules.Cli.Output;

/// <summary>
/// Writes all the files of a call, each whole, or none of them. Call <see cref="Write"/> for each, then
/// <see cref="PutInPlace"/>, then <see cref="Keep"/>. Disposing of it before that, or an interrupt, undoes everything.
/// </summary>
/// <param name="inputs">Files that must not be written over, by whatever path they are reached.</param>
internal sealed class FileTransaction(IReadOnlyList<string> inputs) : IDisposable
{
    private static readonly PosixSignal[] Interrupts = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    // An interrupt arrives on another thread.
    private readonly Lock gate = new();
    private readonly List<PendingFile> files = [];
    private readonly Stack<string> newFolders = [];
    private readonly List<PosixSignalRegistration> handlers = [];

    /// <summary>Makes the folders that a file's path needs.</summary>
    public void MakeFolderFor(string path) => Guard(path, () => MakeFolder(Path.GetDirectoryName(Path.GetFullPath(path))));

    public void Write(string path, Action<Stream> write) => Guard(path, () => WriteDraft(path, write));

    public void PutInPlace()
    {
        lock (gate)
        {
            files.ForEach(file => Guard(file.Name, file.PutInPlace));
        }
    }

    public void Keep()
    {
        lock (gate)
        {
            files.ForEach(file => file.Keep());
            files.Clear();
            newFolders.Clear();
        }
    }

    /// <exception cref="RfRulesException">
    /// A file could not be put back. That replaces the error which says that none changed.
    /// </exception>
    public void Dispose()
    {
        handlers.ForEach(handler => handler.Dispose());
        var notRestored = Undo();
        if (notRestored.Count > 0)
        {
            Report(notRestored);
        }
    }

    private static void Report(List<Diagnostic> problems) => throw new RfRulesException(problems);

    private static void Guard(string path, Action operation)
    {
        try
        {
            operation();
        }
        catch (Exception error) when (Paths.IsWriteFault(error) || (error is ArgumentException && path.Trim().Length == 0))
        {
            throw new RfRulesException(CallErrors.Unwritable(path, error));
        }
    }

    private static void RemoveIfEmpty(string folder)
    {
        try
        {
            Directory.Delete(folder);
        }
        catch (Exception error) when (Paths.IsWriteFault(error))
        {
            return;
        }
    }

    private void WriteDraft(string path, Action<Stream> write)
    {
        // Renaming over /dev/null would replace the device with a file.
        if (Paths.IsDevice(path))
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        var file = new PendingFile(path, Paths.Real(path));
        var read = inputs.Where(input => input.Length > 0).Select(input => Paths.Real(input));
        if (read.Concat(files.Select(other => other.RealPath)).Contains(file.RealPath, Paths.Comparer))
        {
            throw new RfRulesException(CallErrors.OverwritesInput(path));
        }

        if (handlers.Count == 0)
        {
            handlers.AddRange(Interrupts.Select(signal => PosixSignalRegistration.Create(signal, _ => Undo())));
        }

        lock (gate)
        {
            files.Add(file);
        }

        file.Write(write);
    }

    private void MakeFolder(string? folder)
    {
        if (folder is null || Directory.Exists(folder))
        {
            return;
        }

        MakeFolder(Path.GetDirectoryName(folder));
        lock (gate)
        {
            Directory.CreateDirectory(folder);
            newFolders.Push(folder);
        }
    }

    private List<Diagnostic> Undo()
    {
        lock (gate)
        {
            var notRestored = new List<Diagnostic>();
            foreach (var file in files)
            {
                if (file.Undo() is { } backup)
                {
                    notRestored.Add(CallErrors.NotRestored(file.Name, backup));
                }
            }

            files.Clear();
            while (newFolders.TryPop(out var folder))
            {
                RemoveIfEmpty(folder);
            }

            return notRestored;
        }
    }
}
