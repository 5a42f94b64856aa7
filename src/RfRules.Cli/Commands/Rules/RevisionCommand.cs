using System.CommandLine;

namespace RfRules.Cli.Commands.Rules;

/// <summary>One side of a revision.</summary>
/// <param name="RulesetName">Null where neither side names one.</param>
internal sealed record Side(RuleLibrary Library, string? RulesetName)
{
    public Ruleset Ruleset(Call call) => call.Edition(Library, RulesetName ?? SharedOptions.DefaultRuleset);
}

/// <summary>A command that compares the rules before a revision with those after it.</summary>
internal abstract class RevisionCommand : ToolCommand
{
    private readonly Option<string> from = new("--from") { Description = "The ruleset before", HelpName = "RULESET" };
    private readonly Option<string> to = new("--to") { Description = "The ruleset after", HelpName = "RULESET" };
    private readonly Option<string> both = new("--ruleset") { Description = "The ruleset on both sides", HelpName = "NAME" };

    private readonly Option<string> fromRules = new("--from-rules")
    {
        Description = "The folder of the rules before [default: the built-in rules]",
        HelpName = "DIR",
    };

    private readonly Option<string> toRules = new("--to-rules")
    {
        Description = "The folder of the rules after [default: the built-in rules]",
        HelpName = "DIR",
    };

    protected RevisionCommand(string name, string description, params IReadOnlyList<OutputFormat> formats)
        : base(name, description, formats)
    {
        Add(from);
        Add(to);
        Add(fromRules);
        Add(toRules);
        Add(both);
    }

    /// <summary>A side that names no ruleset takes the other's. If nothing else differs, the revision is what --with adds.</summary>
    protected (Side Before, Side After) Sides(Call call)
    {
        var before = new Side(LibraryOf(call, fromRules), call.Value(from) ?? call.Value(both) ?? call.Value(to));
        var after = new Side(LibraryOf(call, toRules), call.Value(to) ?? call.Value(both) ?? call.Value(from));
        var namesAFolder = call.Value(fromRules) is not null || call.Value(toRules) is not null;
        if (!namesAFolder && before.RulesetName == after.RulesetName && call.OwnRules.Count > 0)
        {
            return (WithoutOwnRules(call, before.RulesetName), after);
        }

        var rulesetsNamed = new[] { from, to, both }.Count(option => call.Value(option) is not null);
        if (!namesAFolder && rulesetsNamed < 2)
        {
            var cure = "give your file with --with, or --from and --to, or a folder with --from-rules or --to-rules";
            throw new RfRulesException(CallErrors.BadOption("there is nothing to compare", cure));
        }

        return (before, after);
    }

    private static Side WithoutOwnRules(Call call, string? name)
    {
        bool Has(RuleLibrary library) => library.Rulesets.Any(ruleset => ruleset.Name == name);
        if (Has(call.Library) && !Has(call.BaseLibrary))
        {
            var problem = $"{name} exists only in your own rules, so there is nothing to compare it with";
            throw new RfRulesException(CallErrors.BadOption(problem, $"name both sides, as --from fcc --to {name}"));
        }

        return new(call.BaseLibrary, name);
    }

    private static RuleLibrary LibraryOf(Call call, Option<string> option) =>
        call.Value(option) is { } folder ? call.LibraryIn(folder).With(call.OwnRules) : call.Library;
}
