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

    /// <summary>The files of a folder that stands in place of the built-in rules.</summary>
    public static List<SourceText> In(string folder)
    {
        var files = File.Exists(folder) ? [] : Below(folder);
        return files.Count > 0 ? files : throw new RfRulesException(RuleErrors.NoRules(folder));
    }

    /// <summary>One file, whatever its name, or those of a folder.</summary>
    public static List<SourceText> At(string path)
    {
        var files = Directory.Exists(path) ? Below(path) : [Read(path)];
        return files.Count > 0 ? files : throw new RfRulesException(RuleErrors.NoRuleFile(path));
    }

    public static SourceText Read(string path) =>
        SourceText.From(path.Replace(Path.DirectorySeparatorChar, '/'), TextFile.ReadBytes(path, RuleLimits.FileBytes));

    /// <summary>A file's path below the folder of its library, which is the same wherever that folder is.</summary>
    public static string NameWithin(RuleLibrary library, SourceText file) =>
        IsLaidOver(library, file)
            ? Path.GetFileName(file.Path)
            : Path.GetRelativePath(library.Folder, file.Path).Replace(Path.DirectorySeparatorChar, '/');

    public static bool IsLaidOver(RuleLibrary library, SourceText file) =>
        library.Book.Files.Any(parsed => parsed.Source == file && parsed.IsLaidOver);

    /// <summary>The files that make up some rulesets, with their other editions, the facts, and whatever those name in turn.</summary>
    public static IEnumerable<SourceText> UsedBy(RuleLibrary library, IEnumerable<string> rulesets)
    {
        var used = library.Book.Facts.All.Select(fact => fact.Syntax.Span.File).ToHashSet();
        used.UnionWith(library.Book.Facts.WordLists.Select(words => words.Span.File));
        used.UnionWith(rulesets.Select(name => FileOf(library.Outline(name))));
        used.UnionWith(library.Book.Files.Where(file => file.IsLaidOver).Select(file => file.Source));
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

    private static List<SourceText> Below(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            IgnoreInaccessible = false,
            MaxRecursionDepth = 16,
        };
        var paths = TextFile.Guard(folder, () => Directory.GetFiles(folder, "*", options));
        var misnamed = paths.Where(IsMisnamed).Order(StringComparer.Ordinal).ToList();
        if (misnamed.Count > 0)
        {
            throw new RfRulesException(
                misnamed.ConvertAll(path => RuleErrors.Misnamed(path.Replace(Path.DirectorySeparatorChar, '/')))
            );
        }

        return Ordered(paths.Where(path => HasExtension(path, ".rules")).Select(Read));
    }

    // What an editor makes of the name when it saves a text. A backup, such as x.rules.bak, is meant to be left out.
    private static bool IsMisnamed(string path) =>
        HasExtension(path, ".rule", ".rules.txt", ".rules.rtf", ".rules.docx", ".rule.txt");

    private static bool HasExtension(string path, params string[] extensions) =>
        extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    private static SourceText FileOf(RulesetOutline ruleset) => ruleset.Syntax.Span.File;

    private static SourceText ReadEmbedded(string name)
    {
        using var stream =
            typeof(RuleFiles).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(null, name);
        return SourceText.From(name.Replace('\\', '/'), TextFile.ReadBytes(stream, name, RuleLimits.FileBytes));
    }

    private static List<SourceText> Ordered(IEnumerable<SourceText> files) =>
        [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
}
