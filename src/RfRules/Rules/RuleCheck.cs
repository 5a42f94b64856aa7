using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Language.Text;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>Every error in a set of rule files; or, if there is none, what is uncited, unused or wrongly dated.</summary>
public sealed class RuleCheck : JobResult
{
    private readonly RuleLibrary library;

    private RuleCheck(RuleLibrary library)
    {
        this.library = library;
        Errors = [.. library.Errors()];
        Warnings = Errors.Count > 0 ? [] : [.. Linter.Warnings(library)];
    }

    /// <summary>The files that were checked.</summary>
    public IReadOnlyList<RuleFile> Files => library.Files;

    /// <summary>What would stop the rules from loading, in the order of their places.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>They are looked for only where there is no error.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    /// <summary>Whether there is neither an error nor a warning.</summary>
    public override bool Succeeded => Errors.Count == 0 && Warnings.Count == 0;

    /// <summary>Checks these files as one library.</summary>
    public static RuleCheck Of(IEnumerable<RuleFile> files)
    {
        ArgumentNullException.ThrowIfNull(files);
        return new(RuleLibrary.Parse(files));
    }

    /// <summary>Checks every <c>.rules</c> file in a folder and below it.</summary>
    /// <exception cref="RfRulesException">There is none, or one cannot be read.</exception>
    public static RuleCheck OfFolder(string folder) => new(RuleLibrary.Parse(folder));

    private protected override string AsText(Palette palette)
    {
        var findings = string.Concat(Errors.Concat(Warnings).Select(diagnostic => $"{diagnostic}\n"));
        var size = $"{Prose.Count(library.Book.Files.Count, "file")}, {Prose.Count(library.Book.Rulesets.Count, "ruleset")}";
        return $"{findings}{size}: {Prose.Count(Errors.Count, "error")}, {Prose.Count(Warnings.Count, "warning")}.\n";
    }

    private protected override JToken AsJson() =>
        new JObject { ["format"] = DecisionJson.Format, ["diagnostics"] = new JArray(Errors.Concat(Warnings).Select(Json)) };

    private static JObject Json(Diagnostic diagnostic) =>
        new()
        {
            ["severity"] = diagnostic.IsWarning ? "warning" : "error",
            ["code"] = diagnostic.Code,
            ["file"] = diagnostic.Place?.File,
            ["line"] = diagnostic.Place?.Line,
            ["column"] = diagnostic.Place?.Column,
            ["message"] = diagnostic.Message,
            ["hint"] = diagnostic.Hint,
            ["related"] = diagnostic.Related?.ToString(),
        };
}
