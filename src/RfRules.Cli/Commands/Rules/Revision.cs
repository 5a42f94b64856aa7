using System.CommandLine;

namespace RfRules.Cli.Commands.Rules;

/// <summary>The two sides that <c>diff</c> and <c>impact</c> compare. A side that names no ruleset takes the other's.</summary>
internal sealed class Revision
{
    private readonly Call call;

    public Revision(Call call)
    {
        this.call = call;
        var from = call.Get<string>("--from");
        var to = call.Get<string>("--to");
        var both = call.RulesetNames([]) is [var named] ? named : null;
        var (fromFolder, toFolder) = (call.Get<string>("--from-rules"), call.Get<string>("--to-rules"));
        Before = new(
            fromFolder is null ? call.Library : call.LibraryIn(fromFolder),
            fromFolder ?? call.RulesFolder,
            from ?? both ?? to
        );
        After = new(toFolder is null ? call.Library : call.LibraryIn(toFolder), toFolder ?? call.RulesFolder, to ?? both ?? from);
        if (fromFolder is null && toFolder is null && (from is null || to is null) && (both is null || (from ?? to) is null))
        {
            throw new RfRulesException(
                CallErrors.BadOption(
                    "there is nothing to compare",
                    "give --from and --to, or a folder with --from-rules or --to-rules"
                )
            );
        }
    }

    public Side Before { get; }

    public Side After { get; }

    public static Option[] Options() =>
        [
            new Option<string>("--from") { Description = "The ruleset before", HelpName = "RULESET" },
            new Option<string>("--to") { Description = "The ruleset after", HelpName = "RULESET" },
            new Option<string>("--from-rules")
            {
                Description = "The folder of the rules before [default: the built-in rules]",
                HelpName = "DIR",
            },
            new Option<string>("--to-rules")
            {
                Description = "The folder of the rules after [default: the built-in rules]",
                HelpName = "DIR",
            },
            new Option<string>("--ruleset") { Description = "The ruleset on both sides", HelpName = "NAME" },
        ];

    public Ruleset Ruleset(Side side) => call.Edition(side.Library, side.Name ?? Cli.Options.DefaultRuleset);

    internal sealed record Side(RuleLibrary Library, string? Folder, string? Name)
    {
        public string Label(Ruleset? ruleset) =>
            ruleset is null ? Folder ?? "the built-in rules"
            : Folder is null ? ruleset.Name
            : $"{ruleset.Name} in {Folder}";
    }
}
