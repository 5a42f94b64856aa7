using System.Collections.Concurrent;
using RfRules.Engine.Inference;
using RfRules.Engine.Loading;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;

namespace RfRules;

/// <summary>A set of rule files, checked and ready to use. It is thread safe.</summary>
public sealed class RuleLibrary
{
    // The tests check the built-in rules whole, so here a ruleset is checked only when it is used.
    private static readonly Lazy<RuleLibrary> Embedded = new(() => new(RuleFiles.BuiltIn()) { IsBuiltIn = true });

    private readonly ConcurrentDictionary<RulesetOutline, Lazy<CompiledRuleset>> compiled = new();

    internal RuleLibrary(IEnumerable<SourceText> files)
        : this(new RuleBook([.. files.Select(RuleParser.Parse)])) { }

    internal RuleLibrary(RuleBook book) => Book = book;

    /// <summary>The rules that come with RfRules.</summary>
    public static RuleLibrary BuiltIn => Embedded.Value;

    /// <summary>Whether this is <see cref="BuiltIn"/>.</summary>
    public bool IsBuiltIn { get; private init; }

    /// <summary>The files that it was made from.</summary>
    public IReadOnlyList<RuleFile> Files => [.. Book.Files.Select(file => new RuleFile(file.Source))];

    /// <summary>The rulesets that can be selected.</summary>
    public IReadOnlyList<RulesetInfo> Rulesets => [.. Book.Rulesets.Values.Select(outline => new RulesetInfo(outline))];

    /// <summary>Everything that a device can state, for any of the rulesets.</summary>
    public IReadOnlyList<FactInfo> DeclaredFacts => [.. Facts.All.Select(fact => new FactInfo(fact))];

    internal RuleBook Book { get; }

    /// <summary>What a report calls rules that are not the built-in ones: their folder, if they were loaded from one.</summary>
    internal string Label { get; private init; } = "the given rules";

    internal string Folder { get; init; } = RuleFiles.BuiltInFolder;

    internal FactCatalog Facts => Book.Facts;

    /// <summary>Reads every <c>.rules</c> file in a folder and below it, in place of the built-in rules.</summary>
    /// <exception cref="RfRulesException">The files have errors; it lists them all.</exception>
    public static RuleLibrary Load(string folder) => Parse(folder).Verified();

    /// <summary>Makes a library of these files alone. To add to the built-in rules, include their <see cref="Files"/>.</summary>
    /// <exception cref="RfRulesException">The files have errors; it lists them all.</exception>
    public static RuleLibrary Load(IEnumerable<RuleFile> files) => Parse(files).Verified();

    /// <summary>The ruleset of this name, or the edition that it picks for the date.</summary>
    /// <exception cref="RfRulesException">There is no such ruleset, or it is not yet in force.</exception>
    public Ruleset Select(string name, DateOnly asOf)
    {
        var outline = Outline(name);
        if (outline.Editions.Count > 0)
        {
            // Of editions that overlap, neither is picked: a silent choice could be the more lenient one.
            var editions = outline.Editions.Where(edition => !(asOf < edition.From) && !(asOf >= edition.Before)).ToList();
            outline =
                editions.Count == 1
                    ? Outline(editions[0].Ruleset.Text)
                    : throw new RfRulesException(
                        RuleErrors.NotInForce(
                            name,
                            asOf,
                            editions.Count == 0
                                ? "none of its editions covers that day"
                                : "more than one of its editions covers that day"
                        )
                    );
        }

        return asOf < outline.Effective
            ? throw new RfRulesException(
                RuleErrors.NotInForce(outline.Name, asOf, $"it takes effect on {outline.Effective.Value.Iso()}")
            )
            : new(this, Compile(outline), asOf) { RequestedName = name };
    }

    /// <summary>A folder's rules, with whatever errors they have.</summary>
    internal static RuleLibrary Parse(string folder) => new(RuleFiles.In(folder)) { Folder = folder, Label = folder };

    internal static RuleLibrary Parse(IEnumerable<RuleFile> files) =>
        new(files.Select(file => file.Source).OrderBy(file => file.Path, StringComparer.Ordinal)) { Folder = "." };

    /// <summary>A ruleset on a day when it is in force, for work that no date bears on.</summary>
    internal Ruleset Undated(RulesetOutline outline) => new(this, Compile(outline), outline.Effective ?? DateOnly.MinValue);

    internal RulesetOutline Outline(string name) =>
        Book.Rulesets.GetValueOrDefault(name)
        ?? throw new RfRulesException(RuleErrors.UnknownRuleset(name, [.. Book.Rulesets.Keys]));

    internal CompiledRuleset Compile(RulesetOutline outline) =>
        compiled.GetOrAdd(outline, _ => new(() => new(new(Book, outline)))).Value;

    /// <summary>Every error in the files, each once, in the order of their places.</summary>
    internal List<Diagnostic> Errors()
    {
        List<Diagnostic> errors = [.. Book.Diagnostics];
        foreach (var ruleset in Book.Checkable().Select(outline => Compile(outline).Checked))
        {
            errors.AddRange(ruleset.Diagnostics);
            new ExampleChecker(ruleset, errors).CheckAll();
        }

        return Diagnostic.InOrder(errors.Count == 0 && Book.Rulesets.Count == 0 ? [RuleErrors.NoRules(Folder)] : errors);
    }

    internal RuleLibrary Verified() => Errors() is { Count: > 0 } errors ? throw new RfRulesException(errors) : this;

    internal IEnumerable<Ruleset> OtherEditions(Ruleset ruleset) =>
        Book
            .Rulesets.Values.Where(chooser => chooser.Editions.Any(edition => edition.Ruleset.Text == ruleset.Name))
            .SelectMany(chooser => chooser.Editions)
            .Select(edition => Outline(edition.Ruleset.Text))
            .Distinct()
            .Where(other => other != ruleset.Outline && other.IsAcceptedOn(ruleset.AsOf))
            .Select(other => new Ruleset(this, Compile(other), ruleset.AsOf));
}
