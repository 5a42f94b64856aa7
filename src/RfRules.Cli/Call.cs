using System.CommandLine;
using System.Globalization;
using RfRules.Cli.Output;

namespace RfRules.Cli;

/// <summary>One run of one command: its options, and the rules, input and output that they name.</summary>
internal sealed class Call(ParseResult parsed, SharedOptions shared, Terminal terminal)
{
    private const string StandardInput = "-";

    // No output may replace one of these.
    private readonly List<string> inputs = [];

    public Terminal Terminal => terminal;

    public string? RulesFolder => Value(shared.Rules) ?? (NamesOneRuleFile ? null : Value(shared.Folder));

    /// <summary>The files to lay over the rules.</summary>
    public IReadOnlyList<RuleFile> OwnRules => field ??= ReadOwnRules();

    /// <summary>The rules without <see cref="OwnRules"/>.</summary>
    public RuleLibrary BaseLibrary => field ??= RulesFolder is null ? RuleLibrary.BuiltIn : LibraryIn(RulesFolder);

    public RuleLibrary Library => field ??= BaseLibrary.With(OwnRules);

    public DateOnly AsOf
    {
        get
        {
            if (Value(shared.AsOf) is not { } text)
            {
                return terminal.Today;
            }

            return DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                ? date
                : throw new RfRulesException(CallErrors.NotADate(text));
        }
    }

    /// <summary>Empty if none is given.</summary>
    public IReadOnlyList<string> RulesetNames => Value(shared.Ruleset) is { } name ? [name] : Value(shared.Rulesets) ?? [];

    /// <summary>The call asks for rules other than those that a record holds.</summary>
    public bool NamesRules =>
        RulesetNames.Count > 0 || RulesFolder is not null || OwnRules.Count > 0 || Value(shared.AsOf) is not null;

    public ReadOptions ReadOptions => field ??= ReadOptionsGiven();

    private bool NamesOneRuleFile => File.Exists(Value(shared.Folder));

    public T? Value<T>(Option<T> option) => parsed.GetValue(option);

    public T? Value<T>(Argument<T> argument) => parsed.GetValue(argument);

    public T Required<T>(Option<T> option) => parsed.GetRequiredValue(option);

    public T Required<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public RuleLibrary LibraryIn(string folder)
    {
        var library = RuleLibrary.Load(folder);
        Protect(library.Files);
        return library;
    }

    /// <summary>The rulesets that are named, or else the default one.</summary>
    public List<Ruleset> Rulesets() => Select(Library, otherwise: [SharedOptions.DefaultRuleset]);

    /// <summary>The rulesets to try on a record. Its own files, such as a policy, stay unless others are given.</summary>
    public List<Ruleset> RulesetsFor(DecisionRecord record) =>
        Select(OwnRules.Count > 0 ? Library : BaseLibrary.With(record.OwnRules), otherwise: record.RulesetNames);

    /// <summary>Unless a date is given, an edition can be studied before it takes effect.</summary>
    public Ruleset Edition(RuleLibrary library, string name)
    {
        var effective = library.Rulesets.FirstOrDefault(ruleset => ruleset.Name == name)?.Effective;
        if (Value(shared.AsOf) is null && effective > terminal.Today)
        {
            return library.Select(name, effective.Value);
        }

        return library.Select(name, AsOf);
    }

    public void Protect(IEnumerable<RuleFile> files) => inputs.AddRange(files.Select(file => file.Name));

    /// <summary>The paths that an argument names, with its patterns expanded.</summary>
    public List<string> PathsOf(Argument<string[]> argument) => Wildcards.Expand(Value(argument) ?? []);

    public InputFile Input(string path)
    {
        // Standard input may be a file, too.
        inputs.Add(path == StandardInput ? "/dev/stdin" : path);
        return path == StandardInput ? InputFile.FromStream("standard input", terminal.Input) : InputFile.FromPath(path);
    }

    public DeviceUnderRules Device() => DeviceUnderRules.Read(Input(Required(shared.DeviceFile)), this);

    public Batch Batch()
    {
        var threads = Value(shared.Jobs) ?? Math.Min(Environment.ProcessorCount, RfRules.Batch.MostThreads);
        if (threads is < 1 or > RfRules.Batch.MostThreads)
        {
            throw new RfRulesException(CallErrors.BadJobs());
        }

        var batch = new Batch(BatchPaths().Select(Input))
        {
            ReadOptions = ReadOptions,
            Threads = threads,
            OnProgress = new BatchLog(terminal).Show,
        };
        inputs.AddRange(batch.Files.Where(file => file.IsOnDisk).Select(file => file.Name));
        return batch;
    }

    /// <summary>The source that <c>--source</c> names; null if it is not given.</summary>
    public string? SourceOf(Device device)
    {
        var name = Value(shared.Source);
        if (name is not null && !device.SourceNames.Contains(name))
        {
            throw new RfRulesException(CallErrors.NotAmong(shared.Source, name, device.SourceNames));
        }

        return name;
    }

    /// <summary>
    /// Where the result goes, and in which format. Ask for it first, so that a bad format is refused before any work.
    /// </summary>
    public Destination Output()
    {
        var output = new Destination(terminal, Value(shared.Output), Value(shared.Format), shared.Formats, inputs);
        if (Value(shared.Bom))
        {
            output.MarkAsUtf8();
        }

        return output;
    }

    private List<Ruleset> Select(RuleLibrary library, IReadOnlyList<string> otherwise)
    {
        var names = RulesetNames.Count > 0 ? RulesetNames : otherwise;
        return [.. names.Select(name => library.Select(name, AsOf))];
    }

    private IReadOnlyList<RuleFile> ReadOwnRules()
    {
        var paths = Wildcards.Expand(Value(shared.With) ?? []);
        if (NamesOneRuleFile)
        {
            paths.Add(Required(shared.Folder));
        }

        var files = RuleFile.ReadAll(paths);
        Protect(files);
        return files;
    }

    // From its second run on, "batch *.csv --output results.csv" names its own results too.
    private List<string> BatchPaths()
    {
        var paths = PathsOf(shared.Files);
        if (Value(shared.Output) is not { } output || !RfRules.Batch.HoldsResults(output))
        {
            return paths;
        }

        var others = paths.FindAll(path => !Paths.AreSame(path, output));
        return others.Count > 0 ? others : paths;
    }

    private ReadOptions ReadOptionsGiven()
    {
        var typed = new ReadOptions
        {
            Columns = Value(shared.Columns) ?? [],
            Settings = Value(shared.Settings) ?? [],
            Answers = Value(shared.Answers) ?? [],
            Encoding = Value(shared.Encoding),
            Device = Value(shared.Device),
        };
        return Value(shared.Profile) is { } profile ? ReadProfile.Read(Input(profile), typed) : typed;
    }
}
