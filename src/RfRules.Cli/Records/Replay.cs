using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using RfRules.Language.Units;
using RfRules.Reports.Json;

namespace RfRules.Cli.Records;

/// <summary>A value of the result that is not what the record holds.</summary>
internal sealed record Difference(string Path, JToken? Recorded, JToken? Now)
{
    public static string Show(JToken? value) =>
        value is null ? "nothing"
        : value is JContainer ? Language.Text.Prose.Quote(value.ToString(Formatting.None))
        : value.ToString(Formatting.None);
}

/// <summary>A record decided again, by its own rules or by others, and all that is not as it was.</summary>
internal sealed class Replay
{
    // A later release may word these better. The record's own hash shows an edit to them.
    private static readonly string[] Prose = ["reason", "advice", "defaults", "assumptions", "warnings"];

    private readonly DecisionRecord record;

    /// <param name="others">The rulesets to ask in place of the record's own.</param>
    public Replay(DecisionRecord record, IReadOnlyList<Ruleset>? others = null)
    {
        this.record = record;
        if (!record.Input.IsIntact)
        {
            Edits.Add($"The input, {record.Input.Name}, does not match its SHA-256.");
        }

        Edits.AddRange(
            record.Rules.Where(file => !file.IsIntact).Select(file => $"The rule file {file.Name} does not match its SHA-256.")
        );
        if (!record.IsSealed)
        {
            Edits.Add("The record does not match its own SHA-256: it was changed after it was written.");
        }

        try
        {
            var library = others?[0].Library ?? record.Library();
            var device = record.Device(library);
            Decisions =
            [
                .. (others ?? [.. record.Rulesets.Select(name => library.Select(name, record.AsOf))]).Select(ruleset =>
                    ruleset.Evaluate(device)
                ),
            ];
            Compare("", record.Result, DecisionJson.Of(Decisions));
        }
        catch (RfRulesException fault) when (others is null || Edits.Count > 0)
        {
            Edits.Add($"It can no longer be decided: {fault.Diagnostics[0].Headline}");
        }
    }

    /// <summary>Empty if the record can no longer be decided.</summary>
    public IReadOnlyList<Decision> Decisions { get; } = [];

    /// <summary>What shows that the record is not as it was written.</summary>
    public List<string> Edits { get; } = [];

    public List<Difference> Differences { get; } = [];

    public bool IsConfirmed => Edits.Count == 0 && Differences.Count == 0;

    /// <summary>Each ruleset that the record holds a result for, with its verdict.</summary>
    public List<(string Ruleset, string Verdict)> Recorded =>
        [
            .. (record.Result["results"] as JArray ?? [record.Result])
                .OfType<JObject>()
                .Select(result => (result["ruleset"]?.ToString() ?? "", result["verdict"]?.ToString() ?? "")),
        ];

    private static string? NameOf(JToken? item) => ((item as JObject)?["name"] as JValue)?.Value as string;

    // The worst frequency of a band is found by a search, so neither it nor a figure at it is exact to the last bit.
    private static double SlackOf(string path) =>
        path.EndsWith("frequencyMHz", StringComparison.Ordinal) ? 1e-6 : 20 * Numbers.Tolerance;

    // Keys that a later release adds are no difference.
    private void Compare(string path, JToken? recorded, JToken? now)
    {
        switch (recorded, now)
        {
            case (JObject before, JObject after):
                foreach (var field in before.Properties().Where(field => !record.IsSealed || !Prose.Contains(field.Name)))
                {
                    Compare(path.Length == 0 ? field.Name : $"{path}.{field.Name}", field.Value, after[field.Name]);
                }

                break;
            case (JArray before, JArray after) when before.Concat(after).All(item => NameOf(item) is not null):
                var (earlier, later) = (before.ToLookup(NameOf), after.ToLookup(NameOf));
                foreach (var name in earlier.Concat(later).Select(same => same.Key).Distinct())
                {
                    Compare($"{path}[{name}]", earlier[name].FirstOrDefault(), later[name].FirstOrDefault());
                }

                break;
            case (JArray before, JArray after) when before.Count == after.Count:
                foreach (var (index, item) in before.Index())
                {
                    Compare(FormattableString.Invariant($"{path}[{index}]"), item, after[index]);
                }

                break;
            case ({ Type: JTokenType.Float or JTokenType.Integer }, { Type: JTokenType.Float or JTokenType.Integer })
                when Math.Abs((double)recorded - (double)now) <= SlackOf(path) * Math.Abs((double)now):
            case (JValue { Value: null }, JValue { Value: null }):
                break;
            default:
                if (!JToken.DeepEquals(recorded, now))
                {
                    Differences.Add(new(path, recorded, now));
                }

                break;
        }
    }
}
