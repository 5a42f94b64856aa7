using System.Runtime.InteropServices;

namespace RfRules.Cli;

/// <summary>Writes a file whole or not at all: to a neighbour first, which then takes its name.</summary>
internal static class WholeFile
{
    private const int MostLinks = 40;

    /// <param name="protect">Files that must not be written over, by whatever path they are reached.</param>
    public static void Write(string path, IEnumerable<string> protect, Action<Stream> write, bool makesFolder = false)
    {
        try
        {
            if (makesFolder)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            }

            RefuseIfAmong(path, protect);
            if (IsDevice(path))
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
            }
            else
            {
                Replace(RealPath(path), write);
            }
        }
        catch (Exception error) when (IsWriteFault(error) || (error is ArgumentException && path.Trim().Length == 0))
        {
            throw new RfRulesException(CallErrors.Unwritable(path, error));
        }
    }

    /// <summary>.NET reports a file past the size that the system allows as a "value" out of range.</summary>
    public static bool IsWriteFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    public static void RefuseIfAmong(string path, IEnumerable<string> others)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var real = path.Length == 0 || IsDevice(path) ? null : RealPath(path);
        if (real is not null && others.Any(other => other.Length > 0 && real.Equals(RealPath(other), comparison)))
        {
            throw new RfRulesException(CallErrors.OverwritesInput(path));
        }
    }

    // Renaming over /dev/null would replace the device with a file.
    private static bool IsDevice(string path) =>
        Path.GetFullPath(path) is var full
        && full.StartsWith("/dev/", StringComparison.Ordinal)
        && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static void Replace(string path, Action<Stream> write)
    {
        var partial = Path.Combine(Path.GetDirectoryName(path) ?? path, $".rfrules-{Guid.NewGuid():N}.tmp");
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Discard(partial));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Discard(partial));
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => Discard(partial));
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.SetUnixFileMode(partial, File.GetUnixFileMode(path));
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            Discard(partial);
        }
    }

    private static void Discard(string partial)
    {
        if (File.Exists(partial))
        {
            File.Delete(partial);
        }
    }

    private static string RealPath(string path, int links = 0)
    {
        var full = Path.GetFullPath(path);
        var here = Path.GetDirectoryName(full) is { } folder
            ? Path.Combine(RealPath(folder, links), Path.GetFileName(full))
            : full;
        return links < MostLinks && new FileInfo(here).LinkTarget is { } target
            ? RealPath(Path.Combine(Path.GetDirectoryName(here)!, target), links + 1)
            : here;
    }
}
