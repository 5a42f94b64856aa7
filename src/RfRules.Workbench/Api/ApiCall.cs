using System.Globalization;

namespace RfRules.Workbench.Api;

/// <summary>One request to the API: its parameters, and the rules and devices that it brings.</summary>
/// <remarks>Whatever is unusable throws <see cref="RfRulesException"/>.</remarks>
internal sealed class ApiCall(Upload upload, DateOnly today, CancellationToken cancellation)
{
    public const string DefaultRuleset = "fcc";

    public DateOnly Today => today;

    public CancellationToken Cancellation => cancellation;

    public IReadOnlyList<RuleFile> Packs => field ??= [.. upload.Packs.Select(pack => RuleFile.Read(pack.Input))];

    public RuleLibrary Library => field ??= RuleLibrary.BuiltIn.With(Packs);

    public SentFile File =>
        upload.Files switch
        {
            [] => throw new RfRulesException(WorkbenchErrors.NoFile()),
            [var only] => only,
            _ => throw new RfRulesException(WorkbenchErrors.SeveralFiles()),
        };

    public DateOnly AsOf
    {
        get
        {
            if (Value(Parameter.AsOf) is not { } text)
            {
                return today;
            }

            return DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                ? date
                : throw new RfRulesException(WorkbenchErrors.NotADate(text));
        }
    }

    /// <summary>It asks for rules other than those that a record holds.</summary>
    public bool NamesRules => Values(Parameter.Ruleset).Count > 0 || Packs.Count > 0 || Value(Parameter.AsOf) is not null;

    public bool SaysHowToRead => Routes.HowToRead.Append(Parameter.Device).Any(parameter => Values(parameter).Count > 0);

    public ReadOptions ReadOptions =>
        new()
        {
            Columns = Values(Parameter.Column),
            Settings = Values(Parameter.Set),
            Answers = Values(Parameter.Answer),
            Encoding = Value(Parameter.Encoding),
            Device = Value(Parameter.Device),
        };

    /// <summary>A misspelt <c>ruleset</c> that was ignored would answer with another market's pass.</summary>
    public void RefuseAllBut(IReadOnlyList<Parameter> taken)
    {
        var names = taken.Select(parameter => parameter.Spelt()).ToList();
        foreach (var (key, _) in upload.Parameters)
        {
            if (!names.Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                throw new RfRulesException(WorkbenchErrors.NotAmong("parameter", key, names));
            }
        }
    }

    public List<string> Values(Parameter parameter)
    {
        var name = parameter.Spelt();
        var given = upload.Parameters.Where(other => other.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
        return [.. given.Select(other => other.Value)];
    }

    public string? Value(Parameter parameter) =>
        Values(parameter) switch
        {
            [] => null,
            [var only] => only,
            _ => throw new RfRulesException(WorkbenchErrors.Repeated(parameter.Spelt())),
        };

    public string Required(Parameter parameter) =>
        Value(parameter) ?? throw new RfRulesException(WorkbenchErrors.Missing(parameter.Spelt()));

    public OutputFormat Format(IReadOnlyList<OutputFormat> possible, OutputFormat usual = OutputFormat.Json)
    {
        if (Value(Parameter.Format) is not { } name)
        {
            return usual;
        }

        var names = possible.Select(Formats.Name).ToList();
        return names.Contains(name)
            ? possible[names.IndexOf(name)]
            : throw new RfRulesException(WorkbenchErrors.NotAmong("format", name, names));
    }

    /// <summary>The result in the format that was asked for.</summary>
    public Reply Answer(JobResult result) => Reply.Of(result, Format(result.Formats));

    public Ruleset Ruleset() => Library.Select(Value(Parameter.Ruleset) ?? DefaultRuleset, AsOf);

    public List<Ruleset> Rulesets() => Select(Library, otherwise: [DefaultRuleset]);

    /// <summary>The rulesets to try on a record. Its own files, such as a policy, stay unless others are sent.</summary>
    public List<Ruleset> RulesetsFor(DecisionRecord record) =>
        Select(Packs.Count > 0 ? Library : RuleLibrary.BuiltIn.With(record.OwnRules), otherwise: record.RulesetNames);

    /// <summary>Unless a date is given, an edition can be studied before it takes effect.</summary>
    public Ruleset Edition(RuleLibrary library, string name)
    {
        var effective = library.Rulesets.FirstOrDefault(ruleset => ruleset.Name == name)?.Effective;
        return Value(Parameter.AsOf) is null && effective > today
            ? library.Select(name, effective.Value)
            : library.Select(name, AsOf);
    }

    public Batch Batch() =>
        upload.Files.Count > 0
            ? new(upload.Files.Select(file => file.Input)) { ReadOptions = ReadOptions }
            : throw new RfRulesException(WorkbenchErrors.NoFile());

    /// <summary>Decides the one device, of a device file or of a record, under every ruleset.</summary>
    public Evaluation Evaluate()
    {
        if (!DecisionRecord.IsRecord(File.Input))
        {
            var named = Rulesets();
            return Evaluation.Of(DeviceFile.Read(File.Input, Library, ReadOptions), named);
        }

        if (SaysHowToRead)
        {
            throw new RfRulesException(WorkbenchErrors.RecordWithOptions());
        }

        var record = DecisionRecord.Read(File.Input);
        var confirmed = record.Confirm();
        if (!NamesRules)
        {
            return confirmed;
        }

        var rulesets = RulesetsFor(record);
        return Evaluation.Of(DeviceFile.ReadAgain(confirmed.Device, rulesets[0].Library), rulesets);
    }

    /// <summary>For a job that takes one ruleset: of a record with several, the first.</summary>
    public Evaluation EvaluateUnderOne() =>
        Values(Parameter.Ruleset).Count > 1
            ? throw new RfRulesException(WorkbenchErrors.Repeated(Parameter.Ruleset.Spelt()))
            : Evaluate();

    public Decision Decide() => EvaluateUnderOne().Decisions[0];

    private List<Ruleset> Select(RuleLibrary library, IReadOnlyList<string> otherwise)
    {
        var named = Values(Parameter.Ruleset);
        return [.. (named.Count > 0 ? named : otherwise).Select(name => library.Select(name, AsOf))];
    }
}
