using RfRules.Devices;
using RfRules.Engine.Loading;
using RfRules.Language.Text;
using RfRules.Library;
using RfRules.Reports;
using RfRules.Reports.Json;

namespace RfRules;

/// <summary>
/// Everything needed to decide again: the input as typed, the date, the rule files and the result. It holds no clock
/// time and no folder, so the same inputs give the same bytes. Every later release opens it.
/// </summary>
public sealed class DecisionRecord
{
    private readonly string fileName;

    private DecisionRecord(string fileName, RecordContent content)
    {
        this.fileName = fileName;
        Content = content;
    }

    /// <summary>The release that wrote it.</summary>
    public string ToolVersion => Content.Tool;

    /// <summary>The day whose rules applied.</summary>
    public DateOnly AsOf => Content.AsOf;

    /// <summary>The rulesets that were asked for, before any edition was picked.</summary>
    public IReadOnlyList<string> RulesetNames => [.. Content.Rulesets];

    /// <summary>The files that were laid over the rules, such as a policy. Lay them over any others that you try.</summary>
    public IReadOnlyList<RuleFile> OwnRules => Content.LaidOver();

    internal RecordContent Content { get; }

    /// <summary>Records an evaluation, with the rule files that it needs.</summary>
    public static DecisionRecord Of(Evaluation evaluation)
    {
        ArgumentNullException.ThrowIfNull(evaluation);
        var origin = evaluation.Device.Origin;
        var first = evaluation.Decisions[0].Ruleset;
        List<string> asked = [.. evaluation.Decisions.Select(decision => decision.Ruleset.RequestedName)];
        var content = new RecordContent(
            Product.Version,
            first.AsOf,
            asked,
            StoredFile.Of(Path.GetFileName(origin.FileName), origin.Bytes),
            origin.Options,
            Stored(first.Library, RuleFiles.UsedBy(first.Library, asked)),
            DecisionJson.Of(evaluation.Decisions)
        )
        {
            Departures = DeparturesOf(evaluation),
        };
        var record = new DecisionRecord(origin.FileName, content);
        if (Replay.Of(record).Succeeded)
        {
            return record;
        }

        // The input may name something, such as another market's route, that only some other file declares.
        var everyFile = first.Library.Files.Select(file => file.Source);
        return new(origin.FileName, content with { Rules = Stored(first.Library, everyFile) });
    }

    /// <summary>Whether a file says that it is a record, as no device file may. It can then still be read as either.</summary>
    /// <exception cref="RfRulesException">The file cannot be read.</exception>
    public static bool IsRecord(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return RecordFormat.IsRecord(file.ReadAll(InputLimits.FileBytes));
    }

    /// <summary>Reads a record, even one that was edited: <see cref="Replay"/> tells that.</summary>
    /// <exception cref="RfRulesException">It is not a whole record of a format that this release knows.</exception>
    public static DecisionRecord Read(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return new(file.Name, RecordFormat.Read(file.Name, file.ReadAll(InputLimits.FileBytes)));
    }

    /// <summary>Decides again from the record alone, which gives a device and rulesets for any other job.</summary>
    /// <exception cref="RfRulesException">The record was edited, or no longer gives its result.</exception>
    public Evaluation Confirm() =>
        Replay.Of(this) is { Status: ReplayStatus.Confirmed, Evaluation: { } evaluation }
            ? evaluation
            : throw new RfRulesException(JobErrors.UnconfirmedRecord(fileName));

    /// <summary>
    /// Writes it as JSON, and leaves the stream open. One that was read is written just as it was, edits and all.
    /// </summary>
    public void Write(Stream output)
    {
        ArgumentNullException.ThrowIfNull(output);
        output.Write(Content.AsRead ?? RecordFormat.ToBytes(Content));
    }

    private static List<StoredFile> Stored(RuleLibrary library, IEnumerable<SourceText> files) =>
        [.. files.Select(file => Stored(library, file))];

    private static StoredFile Stored(RuleLibrary library, SourceText file) =>
        StoredFile.Of(RuleFiles.NameWithin(library, file), file.Bytes) with { IsLaidOver = RuleFiles.IsLaidOver(library, file) };

    private static Dictionary<string, Departure> DeparturesOf(Evaluation evaluation)
    {
        var departures = new Dictionary<string, Departure>();
        foreach (var ruleset in evaluation.Decisions.Select(decision => decision.Ruleset))
        {
            if (ruleset.Departure is { } departure)
            {
                departures[ruleset.Name] = departure;
            }
        }

        return departures;
    }
}
