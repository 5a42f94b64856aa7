using RfRules.Language;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Engine.Loading;

/// <summary>Finds rule files, always in the same order.</summary>
internal static class RuleFiles
{
    public const string BuiltInFolder = "rules/";

    public static List<SourceText> BuiltIn() =>
        Embedded().FindAll(file => file.Path.EndsWith(".rules", StringComparison.Ordinal));

    /// <summary>The built-in rules, and the grammar that highlights them in an editor.</summary>
    public static List<SourceText> Embedded()
    {
        var assembly = typeof(RuleFiles).Assembly;
        return Ordered(
            assembly
                .GetManifestResourceNames()
                .Select(name =>
                {
                    using var stream = assembly.GetManifestResourceStream(name)!;
                    return SourceText.From(name.Replace('\\', '/'), TextFile.ReadBytes(stream, name, RuleLimits.FileBytes));
                })
        );
    }

    public static List<SourceText> In(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MatchCasing = MatchCasing.CaseInsensitive,
            IgnoreInaccessible = false,
            MaxRecursionDepth = 16,
        };
        var paths = File.Exists(folder) ? [] : TextFile.Guard(folder, () => Directory.GetFiles(folder, "*.rules", options));
        return paths.Length > 0 ? Ordered(paths.Select(Read)) : throw new RfRulesException(RuleErrors.NoRules(folder));
    }

    public static SourceText Read(string path) =>
        SourceText.From(path.Replace(Path.DirectorySeparatorChar, '/'), TextFile.ReadBytes(path, RuleLimits.FileBytes));

    /// <summary>A file's path below the folder of its library, which is the same wherever that folder is.</summary>
    public static string NameWithin(RuleLibrary library, SourceText file) =>
        Path.GetRelativePath(library.Folder, file.Path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The files that make up some rulesets, with their other editions, the facts, and whatever those name in turn.</summary>
    public static IEnumerable<SourceText> UsedBy(RuleLibrary library, IEnumerable<string> rulesets)
    {
        var book = library.Book;
        var used = book
            .Facts.All.Select(fact => fact.Syntax.Span.File)
            .Concat(rulesets.Select(name => library.Outline(name).Syntax.Span.File))
            .ToHashSet();
        for (var count = 0; count < used.Count;)
        {
            count = used.Count;
            var named = book
                .Files.Where(file => used.Contains(file.Source))
                .SelectMany(file => file.Declarations)
                .SelectMany(declaration => declaration.RulesetsNamed)
                .Select(word => word.Text)
                .ToList();
            var outlines = book
                .Rulesets.Values.Where(ruleset =>
                    named.Contains(ruleset.Name)
                    || used.Contains(ruleset.Syntax.Span.File)
                    || ruleset.Editions.Any(edition => used.Contains(library.Outline(edition.Ruleset.Text).Syntax.Span.File))
                )
                .ToList();
            var packs = book
                .Packs.Where(pack => used.Contains(pack.File.Source))
                .SelectMany(pack => pack.Closure)
                .Concat(outlines.SelectMany(ruleset => ruleset.Packs))
                .ToList();
            used.UnionWith([.. outlines.Select(ruleset => ruleset.Syntax.Span.File), .. packs.Select(pack => pack.File.Source)]);
        }

        return book.Files.Select(file => file.Source).Where(used.Contains);
    }

    private static List<SourceText> Ordered(IEnumerable<SourceText> files) =>
        [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
}
