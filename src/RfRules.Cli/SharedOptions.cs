using System.CommandLine;
using RfRules.Cli.Output;

namespace RfRules.Cli;

/// <summary>The arguments and options that several commands share. Scripts depend on their names.</summary>
/// <remarks>Each is made when it is first used. One that a command does not take reads as not given.</remarks>
internal sealed class SharedOptions(IReadOnlyList<OutputFormat> formats)
{
    public const string DefaultRuleset = "fcc";

    public IReadOnlyList<OutputFormat> Formats => formats;

    public Argument<string> DeviceFile =>
        field ??= new("DEVICE") { Description = "A device file, a sheet or a decision record; - for standard input" };

    public Argument<string[]> Files =>
        field ??= new("FILE")
        {
            Description = "Device files, sheets, folders of them, or patterns such as *.json; - for standard input",
            Arity = ArgumentArity.OneOrMore,
        };

    public Argument<string> Folder =>
        field ??= new("DIR")
        {
            Description = "The same as --rules; a file is the same as --with",
            Arity = ArgumentArity.ZeroOrOne,
        };

    public Option<string> Device =>
        field ??= new("--device") { Description = "The device to take from a file that holds several", HelpName = "NAME" };

    public Option<string> Source => field ??= new("--source") { Description = "Only this source", HelpName = "NAME" };

    public Option<string> Ruleset =>
        field ??= new("--ruleset") { Description = $"The ruleset to decide by [default: {DefaultRuleset}]", HelpName = "NAME" };

    public Option<string[]> Rulesets =>
        field ??= new("--ruleset")
        {
            Description = $"The ruleset to decide by; repeat it to compare markets [default: {DefaultRuleset}]",
            HelpName = "NAME",
        };

    public Option<string> AsOf =>
        field ??= new("--as-of")
        {
            Description = "The day whose rules apply, as 2026-12-20 [default: today, in UTC]",
            HelpName = "DATE",
        };

    public Option<string> Rules =>
        field ??= new("--rules") { Description = "A folder of rule files, in place of the built-in ones", HelpName = "DIR" };

    public Option<string[]> With =>
        field ??= new("--with")
        {
            Description = "Your own rule file, or a folder of them, on top of the rules; may be repeated",
            HelpName = "FILE|DIR",
        };

    public Option<string[]> Columns =>
        field ??= new("--column")
        {
            Description = "Read a sheet's column as a fact; \"Their header=ignore\" leaves it out",
            HelpName = "HEADER=FACT",
        };

    public Option<string[]> Settings =>
        field ??= new("--set")
        {
            Description = "Supply a fact that the input lacks, as separation=20cm",
            HelpName = "FACT=VALUE",
        };

    public Option<string[]> Answers =>
        field ??= new("--answer")
        {
            Description = "Answer a question about the input, as the question shows",
            HelpName = "QUESTION=READING",
        };

    public Option<string> Encoding =>
        field ??= new("--encoding")
        {
            Description = "A text file's encoding, as gbk, big5 or shift_jis [default: detected]",
            HelpName = "NAME",
        };

    public Option<string> Profile =>
        field ??= new("--profile") { Description = "A file of columns, settings and answers for a template", HelpName = "FILE" };

    public Option<int?> Jobs =>
        field ??= new("--jobs") { Description = "How many threads to use [default: all cores]", HelpName = "N" };

    public Option<string> Format =>
        field ??= new("--format")
        {
            Description = $"What to write [default: {FormatNames.Of(formats[0])}]",
            HelpName = string.Join("|", formats.Select(FormatNames.Of)),
        };

    public Option<bool> Bom => field ??= new("--bom") { Description = "Mark CSV as UTF-8, so that Excel shows its accents" };

    public Option<string> Output =>
        field ??= new("--output", "-o") { Description = "The file to write; its extension picks the format", HelpName = "FILE" };
}
