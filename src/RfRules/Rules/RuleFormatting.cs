using Newtonsoft.Json.Linq;
using RfRules.Language.Formatting;
using RfRules.Language.Text;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>
/// Rule files given their one layout, which changes no meaning. It writes no file: the caller saves <see cref="Changed"/>.
/// </summary>
public sealed class RuleFormatting : JobResult
{
    private readonly int files;
    private readonly bool isOnlyACheck;

    private RuleFormatting(IEnumerable<RuleFile> files, bool isOnlyACheck)
    {
        ArgumentNullException.ThrowIfNull(files);
        this.isOnlyACheck = isOnlyACheck;
        var changed = new List<RuleFile>();
        var errors = new List<Diagnostic>();
        foreach (var file in files)
        {
            this.files++;
            var formatted = Formatted(file, errors);
            if (!formatted.Bytes.SequenceEqual(file.Bytes))
            {
                changed.Add(formatted);
            }
        }

        Changed = errors.Count == 0 ? [.. changed] : throw new RfRulesException(errors);
    }

    /// <summary>The files that were not in the layout, each under its own name and with its new content.</summary>
    public IReadOnlyList<RuleFile> Changed { get; }

    /// <summary>False just when a check found a file that is not in the layout.</summary>
    public override bool Succeeded => !isOnlyACheck || Changed.Count == 0;

    /// <summary>Formats files that are to be saved.</summary>
    /// <exception cref="RfRulesException">A file does not parse; it lists every error.</exception>
    public static RuleFormatting Of(IEnumerable<RuleFile> files) => new(files, isOnlyACheck: false);

    /// <summary>Finds the files that formatting would change.</summary>
    /// <exception cref="RfRulesException">A file does not parse; it lists every error.</exception>
    public static RuleFormatting Check(IEnumerable<RuleFile> files) => new(files, isOnlyACheck: true);

    private protected override string AsText(Palette palette)
    {
        var names = string.Concat(Changed.Select(file => $"{Prose.Printable(file.Name)}\n"));
        var verb = isOnlyACheck ? "would be" : "were";
        return $"{names}{Prose.Count(Changed.Count)} of {Prose.Count(files, "file")} {verb} changed.\n";
    }

    private protected override JToken AsJson() =>
        new JObject
        {
            ["format"] = DecisionJson.Format,
            ["files"] = files,
            ["changed"] = new JArray(Changed.Select(file => file.Name)),
        };

    // Line ends are no part of the layout: a file keeps those of its first line.
    private static string LineEndOf(string text)
    {
        var firstEnd = text.IndexOf('\n', StringComparison.Ordinal);
        return firstEnd > 0 && text[firstEnd - 1] == '\r' ? "\r\n" : "\n";
    }

    private static RuleFile Formatted(RuleFile file, List<Diagnostic> errors)
    {
        try
        {
            var text = RuleFormatter.Format(file.Source);
            return new(new SourceText(file.Name, text.Replace("\n", LineEndOf(file.Text), StringComparison.Ordinal)));
        }
        catch (RfRulesException fault)
        {
            errors.AddRange(fault.Diagnostics);
            return file;
        }
    }
}
