using RfRules.Engine.Loading;
using RfRules.Language;
using RfRules.Language.Text;

namespace RfRules;

/// <summary>The name and content of one rule file, which may have errors.</summary>
public sealed class RuleFile
{
    internal RuleFile(SourceText source) => Source = source;

    /// <summary>Its path or name, with forward slashes, as messages give it.</summary>
    public string Name => Source.Path;

    /// <summary>Its content, decoded.</summary>
    public string Text => Source.Text;

    /// <summary>Its content, as it is stored.</summary>
    public ReadOnlySpan<byte> Bytes => Source.Bytes;

    internal SourceText Source { get; }

    /// <summary>Reads one file.</summary>
    /// <exception cref="RfRulesException">It cannot be read, or is too large.</exception>
    public static RuleFile Read(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        var name = file.Name.Replace(Path.DirectorySeparatorChar, '/');
        return new(SourceText.From(name, file.ReadAll(RuleLimits.FileBytes)));
    }

    /// <summary>Reads every <c>.rules</c> file in a folder and below it, in the order of their paths.</summary>
    /// <exception cref="RfRulesException">There is none, or one cannot be read.</exception>
    public static IReadOnlyList<RuleFile> ReadFolder(string folder) =>
        [.. RuleFiles.In(folder).Select(file => new RuleFile(file))];

    /// <summary>Reads each path, as a file or as a folder of <c>.rules</c> files.</summary>
    /// <exception cref="RfRulesException">One cannot be read, or is a folder with no such file.</exception>
    public static IReadOnlyList<RuleFile> ReadAll(params IEnumerable<string> paths) =>
        [.. paths.SelectMany(RuleFiles.At).Select(file => new RuleFile(file))];

    /// <summary>The built-in rules, an editor's grammar and a note of the release, each named by its path within a folder.</summary>
    public static IReadOnlyList<RuleFile> Export() => [.. RuleFiles.Embedded().Select(WithinFolder), new(ReleaseStamp.Write())];

    private static RuleFile WithinFolder(SourceText file) =>
        new(SourceText.From(file.Path[RuleFiles.BuiltInFolder.Length..], file.Bytes));
}
