using RfRules.Language;
using RfRules.Language.Checking;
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
    public static List<SourceText> Embedded() =>
        Ordered(typeof(RuleFiles).Assembly.GetManifestResourceNames().Select(ReadEmbedded));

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
        var used = library.Book.Facts.All.Select(fact => fact.Syntax.Span.File).ToHashSet();
        used.UnionWith(rulesets.Select(name => FileOf(library.Outline(name))));
        var needed = NeededBy(library, used);
        while (!used.IsSupersetOf(needed))
        {
            used.UnionWith(needed);
            needed = NeededBy(library, used);
        }

        return library.Book.Files.Select(file => file.Source).Where(used.Contains);
    }

    // The rulesets that these files declare, name or are an edition of, with their packs; and the packs that theirs use.
    private static List<SourceText> NeededBy(RuleLibrary library, HashSet<SourceText> files)
    {
        var book = library.Book;
        var declarations = book.Files.Where(file => files.Contains(file.Source)).SelectMany(file => file.Declarations);
        var named = declarations.SelectMany(declaration => declaration.RulesetsNamed).Select(word => word.Text).ToHashSet();
        var needed = new List<SourceText>();
        foreach (var ruleset in book.Rulesets.Values)
        {
            var editions = ruleset.Editions.Select(edition => library.Outline(edition.Ruleset.Text));
            if (named.Contains(ruleset.Name) || editions.Prepend(ruleset).Select(FileOf).Any(files.Contains))
            {
                needed.Add(FileOf(ruleset));
                needed.AddRange(ruleset.Packs.Select(pack => pack.File.Source));
            }
        }

        foreach (var pack in book.Packs.Where(pack => files.Contains(pack.File.Source)))
        {
            needed.AddRange(pack.Closure.Select(used => used.File.Source));
        }

        return needed;
    }

    private static SourceText FileOf(RulesetOutline ruleset) => ruleset.Syntax.Span.File;

    private static SourceText ReadEmbedded(string name)
    {
        using var stream = typeof(RuleFiles).Assembly.GetManifestResourceStream(name)
            ?? throw new FileNotFoundException(null, name);
        return SourceText.From(name.Replace('\\', '/'), TextFile.ReadBytes(stream, name, RuleLimits.FileBytes));
    }

    private static List<SourceText> Ordered(IEnumerable<SourceText> files) =>
        [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
}
