namespace RfRules.Cli.Output;

/// <summary>What a path really names, and how writing to it can fail.</summary>
internal static class Paths
{
    private const int MostLinks = 40;

    public static StringComparer Comparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>.NET reports a file past the size that the system allows as a "value" out of range.</summary>
    public static bool IsWriteFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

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
