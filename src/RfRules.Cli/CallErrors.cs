using System.CommandLine;
using System.CommandLine.Parsing;
using RfRules.Cli.Output;

namespace RfRules.Cli;

/// <summary>The wording of every problem with the call itself.</summary>
internal static class CallErrors
{
    private const int MostChoicesShown = 20;

    public static Diagnostic BadOption(string what, string cure) => new("RF901", null, what, cure);

    public static Diagnostic Unparsed(ParseResult parsed) => BadOption(parsed.Errors[0].Message.TrimEnd('.'), SeeHelp(parsed));

    public static Diagnostic Stray(ParseResult parsed, string word)
    {
        var command = parsed.CommandResult.Command;
        var known = command.Subcommands.Concat<Symbol>(command.Options).Select(symbol => symbol.Name);
        return BadOption(
            $"{Words.Quote(word)} is no command, option or argument here",
            Diagnostic.Suggest(word, known) ?? SeeHelp(parsed)
        );
    }

    public static Diagnostic WrongDash(string typed, string option) =>
        BadOption($"{Words.Quote(typed)} is no option", $"a long option has two hyphens: write {option}");

    public static Diagnostic NoMatch(string pattern) =>
        new("RF001", new(pattern), "no file matches this pattern", "check the folder and the extension");

    public static Diagnostic Unsearchable(string pattern, Exception error) =>
        new(
            "RF001",
            new(pattern),
            $"cannot be searched for: {error.Message.TrimEnd('.')}",
            "check that you may read its folders"
        );

    public static Diagnostic NotAmong(Option option, string typed, IReadOnlyList<string> known) =>
        BadOption(
            $"{option.Name} {Words.Quote(typed)} is not known",
            Diagnostic.Suggest(typed, known) ?? $"the choices are {Words.Some(known, MostChoicesShown)}"
        );

    public static Diagnostic NotADate(string typed) =>
        BadOption($"--as-of {Words.Quote(typed)} is not a date", "write it as year-month-day: 2026-12-20");

    public static Diagnostic BadJobs() =>
        BadOption($"--jobs must be from 1 to {Batch.MostThreads}", "leave it out to use all cores");

    public static Diagnostic BadFormat(string what, IEnumerable<OutputFormat> formats)
    {
        var names = Words.List([.. formats.Select(FormatNames.Of)], "or");
        return new("RF902", null, what, $"this command writes {names}; choose with --format, or with the extension of --output");
    }

    public static Diagnostic Unwritable(string path, Exception error)
    {
        if (Paths.IsHeldOpen(error))
        {
            var close = "close it in Excel, Word or Acrobat, or give the output another name; no earlier file was changed";
            return new("RF903", new(path), "cannot be written: another program has it open", close);
        }

        var why = error is DirectoryNotFoundException ? "there is no such folder" : error.Message.Split(" : '")[0];
        var cure = "check the folder, its permissions and the free space; no earlier file was changed";
        return new("RF903", new(path), $"cannot be written: {why}", cure);
    }

    public static Diagnostic ReadOnly(string path) =>
        new("RF903", new(path), "is read-only, and was not replaced", "give the output another name, or make the file writable");

    public static Diagnostic OutputClosed() =>
        new("RF903", new("standard output"), "was closed, so the batch stopped", "write to a file to have every device decided");

    public static Diagnostic NotRestored(string path, string backup) =>
        new(
            "RF903",
            new(path),
            "was replaced, and could not be put back after a later write failed",
            $"its earlier content is in {backup}"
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

    private static string SeeHelp(ParseResult parsed) => $"see '{Path(parsed.CommandResult)} --help'";

    private static string Path(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{Path(parent)} {command.Command.Name}" : "rfrules";
}
