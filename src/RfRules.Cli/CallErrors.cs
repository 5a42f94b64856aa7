using System.CommandLine;
using System.CommandLine.Parsing;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Cli;

/// <summary>The wording of every problem with the call itself.</summary>
internal static class CallErrors
{
    /// <param name="stray">The first word that fits nowhere; it makes the parser complain of all that follow it.</param>
    public static Diagnostic Unparsed(ParseResult call, string? stray)
    {
        var command = call.CommandResult.Command;
        var suggestion = stray is null
            ? null
            : Spelling.Suggest(
                stray,
                command.Subcommands.Select(other => other.Name).Concat(command.Options.Select(option => option.Name))
            );
        return BadOption(
            stray is null ? call.Errors[0].Message.TrimEnd('.') : $"{Prose.Quote(stray)} is no command, option or argument here",
            suggestion ?? $"see '{Path(call.CommandResult)} --help'"
        );
    }

    public static Diagnostic BadOption(string what, string cure) => new("RF901", null, what, cure);

    public static Diagnostic NotAmong(string option, string typed, IReadOnlyCollection<string> known) =>
        BadOption(
            $"{option} {Prose.Quote(typed)} is not known",
            Spelling.Suggest(typed, known) ?? $"the choices are {Prose.Some(known, 20)}"
        );

    public static Diagnostic BadFormat(string what, IEnumerable<string> formats) =>
        new(
            "RF902",
            null,
            what,
            $"this command writes {Prose.List(formats, "or")}; choose with --format, or with the extension of --output"
        );

    public static Diagnostic Unwritable(string path, Exception error) =>
        new(
            "RF903",
            new(path),
            error is DirectoryNotFoundException
                ? "cannot be written: there is no such folder"
                : $"cannot be written: {error.Message.Split(" : '")[0]}",
            "check the folder, its permissions and the free space; no earlier file was changed"
        );

    public static Diagnostic OverwritesInput(string path) =>
        new(
            "RF904",
            new(path),
            "this file is read or written by the same call, and would be lost",
            "give the output another name"
        );

    public static Diagnostic Exists(string path) =>
        new("RF904", new(path), "this exists already, and would be lost", "give another name, or remove it first");

    public static Diagnostic NotARecord(Place at, string why) =>
        new("RF803", at, $"this is not a whole decision record: {why}", "name a file that 'rfrules evaluate --record' wrote");

    public static Diagnostic LaterRecord(string path, string format) =>
        new(
            "RF804",
            new(path),
            $"this record has the format {Prose.Quote(format)}, which this release does not know",
            "install a later rfrules"
        );

    public static Diagnostic UnconfirmedRecord(string path) =>
        new(
            "RF805",
            new(path),
            "this record is not as it was written, or no longer gives its result",
            "'rfrules replay' shows what differs"
        );

    private static string Path(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{Path(parent)} {command.Command.Name}" : "rfrules";
}
