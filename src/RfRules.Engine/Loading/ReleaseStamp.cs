using System.Reflection;
using System.Text;
using RfRules.Language.Text;

namespace RfRules.Engine.Loading;

/// <summary>The file in an export that says which release it came from: a line for the release, then each file's SHA-256.</summary>
internal static class ReleaseStamp
{
    private const string FileName = "release.txt";
    private const string Opening = "Exported by rfrules ";
    private const int MostNamed = 6;

    private static string Version =>
        typeof(ReleaseStamp).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";

    public static SourceText Write() =>
        new(FileName, $"{Opening}{Version}\n{string.Concat(Lines().Select(line => line + "\n"))}");

    /// <summary>Says that the built-in rules have moved on since a folder was exported; null if they have not, or it is no export.</summary>
    public static string? WhatMovedOn(string folder, RuleLibrary library)
    {
        var compare =
            $"'rfrules rules diff --from-rules {folder}' shows how they differ from these. "
            + "Changes that you keep in a file of their own, given with --with, get every later fix.";
        var path = Path.Combine(folder, FileName);
        var stamp = File.Exists(path) ? RuleFiles.Read(path).Text.ReplaceLineEndings("\n").Split('\n') : [];
        if (stamp is [var first, ..] && first.StartsWith(Opening, StringComparison.Ordinal))
        {
            var exported = stamp.Skip(1).Where(line => line.Length > 0).ToList();
            var moved = Lines().Except(exported).Concat(exported.Except(Lines())).Select(NameIn).Distinct().ToList();
            var since = $"since rfrules {first[Opening.Length..]} exported these, in {Prose.Some(moved, MostNamed)}";
            return moved.Count == 0 ? null : $"The built-in rules have moved on {since}. {compare}";
        }

        var isAnExport = library.Book.Packs.Any(pack => RuleLibrary.BuiltIn.Book.Packs.Any(other => other.Name == pack.Name));
        return isAnExport && !library.Origin.IsBuiltIn
            ? $"These files do not say which release exported them, and the built-in rules may have moved on. {compare}"
            : null;
    }

    private static string NameIn(string line) => line.Split(' ')[^1];

    // Line ends are left out of the hash, since a checkout may change them.
    private static List<string> Lines() =>
        RuleFiles
            .BuiltIn()
            .ConvertAll(file =>
            {
                var hash = Hashes.Sha256(Encoding.UTF8.GetBytes(file.Text.ReplaceLineEndings("\n")));
                return $"{hash}  {file.Path[RuleFiles.BuiltInFolder.Length..]}";
            });
}
