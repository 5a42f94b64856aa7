namespace RfRules.Cli;

/// <summary>Expands <c>*</c>, <c>?</c> and <c>**</c> in paths, which no shell on Windows does.</summary>
internal static class Wildcards
{
    private const string AnyDepth = "**";
    private const string OfficeLockPrefix = "~$";

    // Hidden files are passed over, as a shell does. A closed folder is not, since its devices would go unjudged.
    private static readonly EnumerationOptions OneLevel = new() { MatchType = MatchType.Simple, IgnoreInaccessible = false };

    /// <summary>Each pattern gives way to its matches, in ordinal order. A name that exists is never a pattern.</summary>
    /// <exception cref="RfRulesException">A pattern matches nothing, or leads into a folder that cannot be read.</exception>
    public static List<string> Expand(IEnumerable<string> paths) => [.. paths.SelectMany(ExpandOne)];

    private static List<string> ExpandOne(string path)
    {
        if (!IsPattern(path) || Path.Exists(path))
        {
            return [path];
        }

        try
        {
            var matches = Matches(Path.TrimEndingDirectorySeparator(path)).ToList();
            if (path.Contains(AnyDepth, StringComparison.Ordinal))
            {
                // A folder stands for the files below it, which would then come twice.
                matches.RemoveAll(IsFolder);
            }

            return matches.Count > 0
                ? [.. matches.Distinct().Order(StringComparer.Ordinal)]
                : throw new RfRulesException(CallErrors.NoMatch(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new RfRulesException(CallErrors.Unsearchable(path, error));
        }
    }

    // The root of a long path on Windows, \\?\, holds a question mark.
    private static bool IsPattern(string path) => path.AsSpan(Path.GetPathRoot(path.AsSpan()).Length).ContainsAny('*', '?');

    // The empty path is the working folder.
    private static bool IsFolder(string path) => path.Length == 0 || Directory.Exists(path);

    private static IEnumerable<string> Matches(string pattern)
    {
        var parent = Path.GetDirectoryName(pattern) ?? "";
        var name = Path.GetFileName(pattern);
        return Folders(parent).SelectMany(folder => Entries(folder, name));
    }

    private static IEnumerable<string> Folders(string pattern)
    {
        if (IsFolder(pattern))
        {
            return [pattern];
        }

        return IsPattern(pattern) ? Matches(pattern).Where(IsFolder) : [];
    }

    private static IEnumerable<string> Entries(string folder, string name)
    {
        if (name == AnyDepth)
        {
            return Tree(folder);
        }

        if (!IsPattern(name))
        {
            var path = Path.Join(folder, name);
            return Path.Exists(path) ? [path] : [];
        }

        var entries = new DirectoryInfo(folder.Length == 0 ? "." : folder).EnumerateFileSystemInfos(name, OneLevel);
        return entries
            .Where(entry => !entry.Name.StartsWith(OfficeLockPrefix, StringComparison.Ordinal))
            .Select(entry => Path.Join(folder, entry.Name));
    }

    /// <summary>A folder and all that is below it. A link to a folder is listed and not entered, since it may lead in a circle.</summary>
    private static List<string> Tree(string folder)
    {
        List<string> found = [folder];
        foreach (var entry in Entries(folder, "*"))
        {
            var isPlainFolder = Directory.Exists(entry) && new DirectoryInfo(entry).LinkTarget is null;
            found.AddRange(isPlainFolder ? Tree(entry) : [entry]);
        }

        return found;
    }
}
