using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Language;
using RfRules.Reports;
using RfRules.Reports.Json;
using RfRules.Reports.Rules;

namespace RfRules.Library;

/// <summary>What turned a record's verdict under other rules.</summary>
internal static class ChangedVerdicts
{
    /// <summary>There are none where the record's own rules no longer decide it.</summary>
    public static List<DeviceImpact> Between(DecisionRecord record, Evaluation now)
    {
        if (Replay.Of(record) is not { Succeeded: true, Evaluation.Decisions: var recorded })
        {
            return [];
        }

        // As many rulesets as were recorded are compared in order; otherwise each with each.
        var pairs =
            recorded.Count == now.Decisions.Count
                ? recorded.Zip(now.Decisions)
                : recorded.SelectMany(old => now.Decisions.Select(current => (old, current)));
        var changed = new List<DeviceImpact>();
        foreach (var (old, current) in pairs)
        {
            if (old.Verdict != current.Verdict)
            {
                var responsible = new Impact(RuleDiff.Between(old.Ruleset.Checked, current.Ruleset.Checked)).Responsible(
                    old,
                    current
                );
                changed.Add(new(old.DeviceName, record.Content.Input.Name, Standing.Of(old), Standing.Of(current), responsible));
            }
        }

        return changed;
    }

    public static IEnumerable<string> Lines(DeviceImpact change) =>
        change
            .Responsible.Select(provision => $"Caused by the {DiffReport.Describe(provision)}.")
            .Prepend($"It was {Describe(change.From)}, and is now {Describe(change.To)}.");

    public static JObject Json(DeviceImpact change) =>
        new()
        {
            ["from"] = change.From.Verdict.Word(),
            ["to"] = change.To.Verdict.Word(),
            ["fromRatio"] = change.From.Ratio,
            ["toRatio"] = change.To.Ratio,
            ["provisions"] = change.Responsible.ToArray(DiffReport.Json),
        };

    private static string Describe(Standing side) =>
        side.Ratio is null
            ? $"{side.Verdict.Word()} with no ratio"
            : $"{side.Verdict.Word()} at a ratio of {Wording.Sum(side.Ratio)}";
}
