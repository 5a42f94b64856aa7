using RfRules.Language;
using RfRules.Language.Text;

namespace RfRules.Engine.Loading;

/// <summary>Finds rule files, always in the same order.</summary>
internal static class RuleFiles
{
    public const string BuiltInFolder = "rules/";

    public static List<SourceText> BuiltIn()
    {
        var assembly = typeof(RuleFiles).Assembly;
        return Ordered(assembly.GetManifestResourceNames().Select(name =>
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            return new SourceText(name.Replace('\\', '/'), reader.ReadToEnd());
        }));
    }

    public static List<SourceText> In(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false, MaxRecursionDepth = 16 };
        var paths = File.Exists(folder) ? throw new RfRulesException(Language.Diagnostics.RuleErrors.NoRules(folder)) : TextFile.Guard(folder, () => Directory.GetFiles(folder, "*.rules", options));
        return Ordered(paths.Select(Read));
    }

    public static SourceText Read(string path) => new(path.Replace(Path.DirectorySeparatorChar, '/'), TextFile.Decode(TextFile.ReadBytes(path, RuleLimits.FileBytes)));

    private static List<SourceText> Ordered(IEnumerable<SourceText> files) => [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
}
