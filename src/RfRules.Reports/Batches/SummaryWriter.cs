using System.Text;
using RfRules.Engine.Revising;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Text;

namespace RfRules.Reports.Batches;

/// <summary>A batch for a terminal: the counts, the devices that did not pass, and the tightest margins of those that did.</summary>
internal sealed class SummaryWriter(Stream output, Ruleset ruleset, Palette palette) : IBatchWriter
{
    private const int MostListed = 50;
    private const int MostMargins = 10;

    private readonly Dictionary<string, long> counts = [];
    private readonly List<BatchEntry> notPassed = [];
    private readonly Ranking<BatchEntry> tightest = new(MostMargins);
    private readonly List<BatchEntry> unverified = [];
    private long unverifiedCount;
    private long warnedCount;

    public Detail Detail => Detail.Remarks;

    /// <summary>Gravest first, with the verdict whose colour each takes.</summary>
    public static IEnumerable<(string Word, Verdict Tone)> Outcomes =>
        new[] { Verdict.Fail, Verdict.EvaluationRequired, Verdict.Incomplete, Verdict.Pass }
            .Select(verdict => (verdict.Word(), verdict))
            .Prepend((BatchEntry.Invalid, Verdict.Fail));

    public Action Prepare(BatchEntry entry) =>
        () =>
        {
            counts[entry.Verdict] = counts.GetValueOrDefault(entry.Verdict) + 1;
            warnedCount += entry.Decision?.Remarks.Any(remark => remark.Kind == NoteKind.Warning) == true ? 1 : 0;
            if (entry.Decision is { Unverified.Count: > 0 } && ++unverifiedCount <= MostListed)
            {
                unverified.Add(entry);
            }

            if (entry.Decision is not { Verdict: Verdict.Pass } passed)
            {
                if (notPassed.Count < MostListed)
                {
                    notPassed.Add(entry);
                }
            }
            else if (passed.Ratio is { } ratio)
            {
                tightest.Add(entry, ratio);
            }
        };

    public void Finish(IReadOnlyList<string> notices)
    {
        var total = counts.Values.Sum();
        var page = new TextPage(palette)
            .Line([
                $"{Prose.Count(total, "device")}: ",
                .. Outcomes
                    .Reverse()
                    .Where(outcome => counts.ContainsKey(outcome.Word))
                    .SelectMany(outcome =>
                        new Cell[] { ", ", new($"{Prose.Count(counts[outcome.Word])} {outcome.Word}", outcome.Tone) }
                    )
                    .Skip(1),
            ])
            .Rules(ruleset);
        var unlisted = total - counts.GetValueOrDefault(Verdict.Pass.Word()) - notPassed.Count;
        List(page, "Did not pass", notPassed, unlisted);
        List(page, "Tightest margins among those that pass", tightest.Items, 0);
        page.Section(
                "Next",
                notPassed
                    .Where(entry => entry.Decision is not null)
                    .Take(MostMargins)
                    .Select(entry => $"{entry.Name}: {entry.Next}")
            )
            .Section(
                $"Verdicts that rest on an unverified provision: {Prose.Count(unverifiedCount)}",
                unverified.Select(entry => $"{entry.Name}: {entry.Unverified}")
            )
            .Section(
                "Notes",
                [
                    .. notices,
                    warnedCount == 0
                        ? null
                        : $"Warnings were raised for {Prose.Count(warnedCount, "device")}; every other format lists them.",
                ]
            );
        output.Write(Encoding.UTF8.GetBytes(page.ToString()));
    }

    public void Dispose() { }

    private static void List(TextPage page, string heading, IReadOnlyList<BatchEntry> entries, long unlisted)
    {
        if (entries.Count > 0)
        {
            page.Line()
                .Line(heading)
                .Table(
                    ["Device", "Verdict", ColumnHeader.Right("Ratio"), ColumnHeader.Right("Margin dB"), "Input"],
                    entries.Select(entry =>
                        new Cell[]
                        {
                            entry.Name,
                            new(
                                (entry.Decision is { } decision ? Wording.Outcome(decision.Conclusion) : entry.Verdict)
                                    + (entry.Unverified.Length > 0 ? ", unverified" : ""),
                                entry.Decision?.Verdict ?? Verdict.Fail
                            ),
                            Wording.Sum(entry.Decision?.Ratio),
                            Wording.Margin(entry.Decision?.Ratio),
                            entry.Where,
                        }
                    ),
                    indent: "  "
                );
        }

        if (unlisted > 0)
        {
            page.Line($"  and {Prose.Count(unlisted)} more; --output results.csv lists them all");
        }
    }
}
