using System.CommandLine;

namespace RfRules.Cli;

/// <summary>The arguments and options that several commands share. Scripts depend on their names.</summary>
internal static class Options
{
    public const string DefaultRuleset = "fcc";

    public static Option<string> Source() => new("--source") { Description = "Only this source", HelpName = "NAME" };

    public static Option<string> Ruleset() =>
        new("--ruleset") { Description = $"The ruleset to decide by [default: {DefaultRuleset}]", HelpName = "NAME" };

    public static Option<string[]> Rulesets() =>
        new("--ruleset")
        {
            Description = $"The ruleset to decide by; repeat it to compare markets [default: {DefaultRuleset}]",
            HelpName = "NAME",
        };

    public static Option<string> AsOf() =>
        new("--as-of") { Description = "The day whose rules apply, as 2026-12-20 [default: today, in UTC]", HelpName = "DATE" };

    public static Option<string> Rules() =>
        new("--rules") { Description = "A folder of rule files, in place of the built-in ones", HelpName = "DIR" };

    public static Option<string> Format(params string[] formats) =>
        new("--format") { Description = $"What to write [default: {formats[0]}]", HelpName = string.Join("|", formats) };

    public static Option<string> Output() =>
        new("--output", "-o") { Description = "The file to write; its extension picks the format", HelpName = "FILE" };

    /// <summary>Adds what every command that reads devices takes.</summary>
    public static Command Reading(this Command command, params string[] formats)
    {
        Option[] options =
        [
            AsOf(),
            Rules(),
            new Option<string[]>("--column")
            {
                Description = "Read a sheet's column as a fact; \"Their header=ignore\" leaves it out",
                HelpName = "HEADER=FACT",
            },
            new Option<string[]>("--set")
            {
                Description = "Supply a fact that the input lacks, as separation=20cm",
                HelpName = "FACT=VALUE",
            },
            Format(formats),
            Output(),
        ];
        Array.ForEach(options, command.Add);
        return command;
    }

    /// <summary>Adds what every command about one device takes.</summary>
    public static Command OnDevice(this Command command, Option ruleset, params string[] formats)
    {
        command.Add(
            new Argument<string>("DEVICE") { Description = "A device file, a sheet or a decision record; - for standard input" }
        );
        command.Add(
            new Option<string>("--device")
            {
                Description = "The device to take from a file that holds several",
                HelpName = "NAME",
            }
        );
        command.Add(ruleset);
        return command.Reading(formats);
    }

    /// <summary>Adds what every command about many devices takes.</summary>
    public static Command OnFiles(this Command command, params string[] formats)
    {
        command.Add(
            new Argument<string[]>("FILE")
            {
                Description = "Device files, sheets or folders of them; - for standard input",
                Arity = ArgumentArity.OneOrMore,
            }
        );
        command.Add(new Option<int?>("--jobs") { Description = "How many threads to use [default: all cores]", HelpName = "N" });
        return command.Reading(formats);
    }

    /// <summary>Gives a command its action, with the call's shared options read for it.</summary>
    public static Command Does(this Command command, Terminal terminal, Func<Call, int> action)
    {
        command.SetAction(parsed => action(new(parsed, terminal)));
        return command;
    }
}
