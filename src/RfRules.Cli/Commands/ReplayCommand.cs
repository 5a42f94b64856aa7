using System.CommandLine;
using Newtonsoft.Json.Linq;
using RfRules.Cli.Records;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Cli.Commands;

internal static class ReplayCommand
{
    private const int MostDifferencesShown = 40;

    public static Command Create(Terminal terminal) =>
        new Command(
            "replay",
            "Decide again from a record alone; with --ruleset, --rules or --as-of, ask what other rules would say"
        )
        {
            new Argument<string>("RECORD") { Description = "A file that 'evaluate --record' wrote, or - for standard input" },
            Options.Ruleset(),
            Options.AsOf(),
            Options.Rules(),
            Options.Format("text", "json"),
            Options.Output(),
        }.Does(terminal, Run);

    private static int Run(Call call)
    {
        var output = call.Output();
        var record = DecisionRecord.Read(call.Input(call.Get<string>("RECORD")!));
        var replay = new Replay(record, call.NamesRules ? call.Rulesets(record.Rulesets) : null);
        var sameVerdicts =
            replay.Decisions.Count == replay.Recorded.Count
                ? replay
                    .Decisions.Select(decision => decision.Verdict.Word())
                    .SequenceEqual(replay.Recorded.Select(recorded => recorded.Verdict))
                : replay.Decisions.All(decision =>
                    replay.Recorded.TrueForAll(recorded => recorded.Verdict == decision.Verdict.Word())
                );
        var status =
            replay.Edits.Count > 0 ? "edited"
            : call.NamesRules
                ? sameVerdicts ? "same verdict"
                    : "verdict changed"
            : replay.IsConfirmed ? "confirmed"
            : "differs";
        var holds = status is "confirmed" or "same verdict";
        output.Write(
            () =>
                Text(
                    record,
                    replay,
                    new(status.ToUpperInvariant(), holds ? Verdict.Pass : Verdict.Fail),
                    call.NamesRules,
                    output.Palette
                ),
            () => Json(record, replay, status)
        );
        return Exit.For(holds);
    }

    private static string Text(DecisionRecord record, Replay replay, Cell status, bool byOtherRules, Palette palette)
    {
        var page = new TextPage(palette)
            .Line(status, $": the record of {record.Result["device"]}")
            .Paragraph(
                $"Recorded: {string.Join(", ", replay.Recorded.Select(recorded => $"{recorded.Verdict} under {recorded.Ruleset}"))}, as of {record.AsOf.Iso()}, by rfrules {record.Tool}"
            )
            .Section("Edits", replay.Edits)
            .Section(
                "Differences",
                byOtherRules
                    ? []
                    :
                    [
                        .. replay
                            .Differences.Take(MostDifferencesShown)
                            .Select(found =>
                                $"{found.Path}: recorded {Difference.Show(found.Recorded)}, now {Difference.Show(found.Now)}"
                            ),
                        replay.Differences.Count > MostDifferencesShown ? "--format json lists the rest." : null,
                    ]
            );

        // What an edited record decides to is no result that anyone should quote.
        return replay.Edits.Count > 0
            ? page.ToString()
            : page + string.Concat(replay.Decisions.Select(decision => "\n" + DecisionText.Render(decision, palette)));
    }

    private static JObject Json(DecisionRecord record, Replay replay, string status) =>
        new()
        {
            ["format"] = DecisionJson.Format,
            ["status"] = status.Replace(' ', '-'),
            ["edits"] = replay.Edits.ToArray(text => text),
            ["differences"] = replay.Differences.ToArray(found => new JObject
            {
                ["path"] = found.Path,
                ["recorded"] = found.Recorded,
                ["now"] = found.Now,
            }),
            ["recorded"] = record.Result,
            ["result"] = replay.Decisions.Count == 0 ? null : DecisionJson.Of(replay.Decisions),
        };
}
