using Newtonsoft.Json.Linq;
using RfRules.Engine.Loading;
using RfRules.Engine.Revising;
using RfRules.Language.Text;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>Every error in a set of rule files; or, if there is none, what is uncited, unused or wrongly dated.</summary>
public sealed class RuleCheck : JobResult
{
    private readonly RuleLibrary library;

    private RuleCheck(RuleLibrary library, IReadOnlyList<Diagnostic> warningsBeneath, IReadOnlyList<string> notices)
    {
        this.library = library;
        Errors = [.. library.Errors()];
        Warnings = Errors.Count > 0 ? [] : [.. warningsBeneath, .. Linter.Warnings(library)];
        Notices = notices;
    }

    /// <summary>The files that were checked.</summary>
    public IReadOnlyList<RuleFile> Files => library.Files;

    /// <summary>What would stop the rules from loading, in the order of their places.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>They are looked for only where there is no error.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    /// <summary>What is no fault of the files, such as that the built-in rules have moved on since they were exported.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>Whether there is neither an error nor a warning.</summary>
    public override bool Succeeded => Errors.Count == 0 && Warnings.Count == 0;

    /// <summary>Checks these files as one library.</summary>
    public static RuleCheck Of(IEnumerable<RuleFile> files)
    {
        ArgumentNullException.ThrowIfNull(files);
        return new(RuleLibrary.Parse(files), [], []);
    }

    /// <summary>Checks every <c>.rules</c> file in a folder and below it.</summary>
    /// <exception cref="RfRulesException">There is none, or one cannot be read.</exception>
    public static RuleCheck OfFolder(string folder)
    {
        var library = RuleLibrary.Parse(folder);
        return new(library, [], ReleaseStamp.WhatMovedOn(folder, library) is { } notice ? [notice] : []);
    }

    /// <summary>Checks files as <see cref="RuleLibrary.With(IEnumerable{RuleFile})"/> lays them over a library. Only they are parsed.</summary>
    public static RuleCheck Over(RuleLibrary beneath, params IEnumerable<RuleFile> files)
    {
        ArgumentNullException.ThrowIfNull(beneath);
        ArgumentNullException.ThrowIfNull(files);
        return new(beneath.Lay(files.Select(file => file.Source)), [], []);
    }

    /// <summary>This check, and then that of files laid over its own. While it has errors, they are not looked at.</summary>
    public RuleCheck With(params IEnumerable<RuleFile> files)
    {
        ArgumentNullException.ThrowIfNull(files);
        var layered = Errors.Count > 0 ? library : library.Lay(files.Select(file => file.Source));
        return layered == library ? this : new(layered, library.Beneath is null ? Warnings : [], Notices);
    }

    private protected override string AsText(Palette palette)
    {
        var findings = string.Concat(Errors.Concat(Warnings).Select(diagnostic => $"{diagnostic}\n"));
        var size = $"{Prose.Count(library.Book.Files.Count, "file")}, {Prose.Count(library.Book.Rulesets.Count, "ruleset")}";
        var counts = $"{Prose.Count(Errors.Count, "error")}, {Prose.Count(Warnings.Count, "warning")}";
        return $"{findings}{size}: {counts}.\n{new TextPage(palette).Section("Notes", Notices)}";
    }

    private protected override JToken AsJson() =>
        new JObject { ["format"] = DecisionJson.Format, ["diagnostics"] = new JArray(Errors.Concat(Warnings).Select(Json)) }.With(
            "notes",
            Notices.ToArray(text => text).OrNullIfEmpty()
        );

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
