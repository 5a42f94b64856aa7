using System.CommandLine;

namespace RfRules.Cli;

/// <summary>The arguments and options that several commands share. Scripts depend on their names.</summary>
internal static class Options
{
    public const string DefaultRuleset = "fcc";

    public static Argument<string> Device() => new("DEVICE") { Description = "The device file, or - for standard input" };

    public static Option<string> Source() => new("--source") { Description = "Only this source", HelpName = "NAME" };

    public static Option<string> Ruleset() => new("--ruleset") { Description = $"The ruleset to decide by [default: {DefaultRuleset}]", HelpName = "NAME" };

    public static Option<string> AsOf() => new("--as-of") { Description = "The day whose rules apply, as 2026-12-20 [default: today, in UTC]", HelpName = "DATE" };

    public static Option<string> Rules() => new("--rules") { Description = "A folder of rule files, in place of the built-in ones", HelpName = "DIR" };

    public static Option<string> Format(params string[] formats) => new("--format") { Description = $"What to write [default: {formats[0]}]", HelpName = string.Join("|", formats) };

    public static Option<string> Output() => new("--output", "-o") { Description = "The file to write; its extension picks the format", HelpName = "FILE" };

    /// <summary>Gives a command its action, with the call's shared options read for it.</summary>
    public static Command Does(this Command command, Terminal terminal, Func<Call, int> action)
    {
        command.SetAction(parsed => action(new(parsed, terminal)));
        return command;
    }
}
