namespace RfRules.Cli.Output;

/// <summary>What a path really names, and how writing to it can fail.</summary>
internal static class Paths
{
    private const int MostLinks = 40;

    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const int CannotRemoveReplaced = unchecked((int)0x80070497);
    private const int MappedByAnother = unchecked((int)0x800704C8);
    private const int LockedOnLinux = 11;
    private const int LockedOnMac = 35;

    public static StringComparer Comparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>.NET reports a file past the size that the system allows as a "value" out of range.</summary>
    public static bool IsWriteFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    /// <summary>The fault is that another program has the file open.</summary>
    public static bool IsHeldOpen(Exception error) =>
        error.HResult
            is SharingViolation
                or LockViolation
                or CannotRemoveReplaced
                or MappedByAnother
                or LockedOnLinux
                or LockedOnMac;

    public static bool AreSame(string one, string other) =>
        one.Length > 0 && other.Length > 0 && Comparer.Equals(Real(one), Real(other));

    public static bool IsDevice(string path)
    {
        var full = Path.GetFullPath(path);
        return full.StartsWith("/dev/", StringComparison.Ordinal) && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);
    }

    /// <summary>The full path, with every link in it followed.</summary>
    public static string Real(string path, int linksFollowed = 0)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var folder = Real(parent, linksFollowed);
        var here = Path.Combine(folder, Path.GetFileName(full));
        var target = linksFollowed < MostLinks ? new FileInfo(here).LinkTarget : null;
        return target is null ? here : Real(Path.Combine(folder, target), linksFollowed + 1);
    }
}
