using System.CommandLine;
using RfRules.Devices;
using RfRules.Engine.Facts;
using RfRules.Language.Text;

namespace RfRules.Cli;

/// <summary>One run of one command: its options, and the rules, input and output that they name.</summary>
internal sealed class Call(ParseResult parsed, Terminal terminal)
{
    public const string StandardInput = "standard input";

    private readonly List<string> inputs = [];

    public Terminal Terminal => terminal;

    public RuleLibrary Library => field ??= LibraryIn(RulesFolder);

    public string? RulesFolder => Get<string>("--rules") ?? Get<string>("DIR");

    public DateOnly AsOf =>
        Get<string>("--as-of") is not { } text ? terminal.Today
        : Prose.TryReadIso(text, out var date) ? date
        : throw new RfRulesException(
            CallErrors.BadOption($"--as-of {Prose.Quote(text)} is not a date", "write it as year-month-day: 2026-12-20")
        );

    /// <summary>The call asks for rules other than those that a record holds.</summary>
    public bool NamesRules =>
        RulesetNames([]).Count > 0 || Get<string>("--rules") is not null || Get<string>("--as-of") is not null;

    public ReadOptions ReadOptions =>
        new() { Columns = Get<string[]>("--column") ?? [], Settings = Get<string[]>("--set") ?? [], Device = Get<string>("--device") };

    /// <summary>The default where the command has no such option.</summary>
    public T? Get<T>(string name) =>
        parsed.CommandResult.Command.Children.Any(symbol => symbol.Name == name) ? parsed.GetValue<T>(name) : default;

    public RuleLibrary LibraryIn(string? folder)
    {
        var library = folder is null ? RuleLibrary.BuiltIn : RuleLibrary.Load(folder);
        Protect(library);
        return library;
    }

    public IReadOnlyList<string> RulesetNames(IReadOnlyList<string>? otherwise = null) =>
        parsed.GetResult("--ruleset") is { Tokens.Count: > 0 } given
            ? [.. given.Tokens.Select(token => token.Value).Distinct()]
            : otherwise ?? [Options.DefaultRuleset];

    public List<Ruleset> Rulesets(IReadOnlyList<string>? otherwise = null) =>
        [.. RulesetNames(otherwise).Select(name => Library.Select(name, AsOf)).DistinctBy(ruleset => ruleset.Name)];

    /// <summary>Unless a date is given, an edition can be studied before it takes effect.</summary>
    public Ruleset Edition(RuleLibrary library, string name) =>
        library.Select(
            name,
            Get<string>("--as-of") is null && library.Outline(name).Effective is { } effective && effective > AsOf
                ? effective
                : AsOf
        );

    public DeviceReader Reader(RuleLibrary library) => new(library.Facts, ReadOptions);

    /// <summary>Marks files as input, so that no output replaces them. Standard input may be a file, too.</summary>
    public void Protect(IEnumerable<string> files) => inputs.AddRange(files.Select(file => file == "-" ? "/dev/stdin" : file));

    public void Protect(RuleLibrary library) =>
        Protect(library.IsBuiltIn ? [] : library.Book.Files.Select(file => file.Source.Path));

    public DeviceInput Input(string path)
    {
        Protect([path]);
        if (path == "-")
        {
            return new(
                StandardInput,
                TextFile.Guard(StandardInput, () => TextFile.ReadBytes(terminal.Input, StandardInput, InputLimits.FileBytes))
            );
        }

        return DeviceInput.FromFile(path);
    }

    public Case Case() => Cli.Case.From(Input(Get<string>("DEVICE")!), this);

    /// <summary>The source that <c>--source</c> names; null if it is not given.</summary>
    public Source? Source(Device device) =>
        Get<string>("--source") is not { } name
            ? null
            : device.Sources.FirstOrDefault(source => source.Name == name)
                ?? throw new RfRulesException(
                    CallErrors.NotAmong("--source", name, [.. device.Sources.Select(source => source.Name)])
                );

    /// <summary>Where the result goes, and in which of the formats that the command's <c>--format</c> lists.</summary>
    public Destination Output() =>
        new(
            terminal,
            Get<string>("--output"),
            inputs,
            Get<string>("--format"),
            parsed.CommandResult.Command.Options.First(option => option.Name == "--format").HelpName!.Split('|')
        );
}
