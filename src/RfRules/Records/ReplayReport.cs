using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Library;

/// <summary>A replay as text and as JSON.</summary>
internal static class ReplayReport
{
    private const int MostDifferencesShown = 40;

    public static string Text(Replay replay, Palette palette)
    {
        var record = replay.Record.Content;
        var status = replay.Status.Word().Replace('-', ' ').ToUpperInvariant();
        var verdicts = record.Verdicts().Select(recorded => $"{recorded.Verdict} under {recorded.Ruleset}");
        var page = new TextPage(palette)
            .Line(new Cell(status, replay.Succeeded ? Verdict.Pass : Verdict.Fail), $": the record of {record.Result["device"]}")
            .Paragraph($"Recorded: {string.Join(", ", verdicts)}, as of {record.AsOf.Iso()}, by rfrules {record.Tool}")
            .Origin(replay.RulesUsed is null ? null : $"Decided again by {replay.RulesUsed}, with rfrules {Product.Version}")
            .Section("What changed", replay.Turns.SelectMany(ChangedVerdicts.Lines))
            .Section("Edits", replay.Edits)
            .Section("Why", Misreading(replay))
            .Section("Differences", replay.IsByOtherRules ? [] : Differences(replay));

        // What an edited record decides to is no result that anyone should quote.
        if (replay.Edits.Count > 0 || replay.Evaluation is null)
        {
            return page.ToString();
        }

        var decisions = replay.Evaluation.Decisions.Select(decision => "\n" + DecisionText.Render(decision, palette));
        return page + string.Concat(decisions);
    }

    public static JObject Json(Replay replay) =>
        new JObject
        {
            ["format"] = DecisionJson.Format,
            ["status"] = replay.Status.Word(),
            ["rulesUsed"] = replay.RulesUsed,
            ["changed"] = new JArray(replay.Turns.Select(ChangedVerdicts.Json)),
            ["edits"] = new JArray(replay.Edits),
            ["differences"] = new JArray(replay.Differences.Select(Json)),
            ["recorded"] = replay.Record.Content.Result.DeepClone(),
            ["result"] = replay.Evaluation is null ? null : DecisionJson.Of(replay.Evaluation.Decisions),
        }.With("misread", Misreading(replay).ToArray(text => text).OrNullIfEmpty());

    private static List<string> Misreading(Replay replay)
    {
        if (replay.Status != ReplayStatus.Misread)
        {
            return [];
        }

        var input = replay.Record.Content.Input.Name;
        var why =
            $"The record is whole, but its sheet was misread: this release reads {input} otherwise. Do not rely on the recorded result.";
        return [why, .. replay.Refusals.Select(refusal => refusal.Sentence)];
    }

    private static JObject Json(RecordDifference difference) =>
        new()
        {
            ["path"] = difference.Path,
            ["recorded"] = difference.RecordedJson,
            ["now"] = difference.NowJson,
        };

    private static List<string> Differences(Replay replay)
    {
        var shown = replay.Differences.Take(MostDifferencesShown);
        var lines = shown.Select(Describe).ToList();
        if (replay.Differences.Count > MostDifferencesShown)
        {
            lines.Add("--format json lists the rest.");
        }

        return lines;
    }

    private static string Describe(RecordDifference found) =>
        $"{found.Path}: recorded {Show(found.RecordedJson)}, now {Show(found.NowJson)}";

    private static string Show(JToken? value) =>
        value switch
        {
            null => "nothing",
            JContainer => Prose.Quote(value.ToString(Formatting.None)),
            _ => value.ToString(Formatting.None),
        };
}
