using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Html;

namespace RfRules.Reports.Batches;

/// <summary>A batch as one HTML page that can be sorted and filtered.</summary>
internal sealed class PageWriter(Stream output, Ruleset ruleset) : IBatchWriter
{
    private const int VerdictColumn = 1;

    private readonly List<TableRow> rows = [];

    public Detail Detail => Detail.Remarks;

    public Action Prepare(BatchEntry entry)
    {
        var ratio = entry.Decision?.Ratio;
        var remarks = new[]
        {
            entry.Unverified.Length == 0 ? "" : $"Rests on unverified: {entry.Unverified}.",
            entry.Next,
            entry.Warnings,
        }.Where(text => text.Length > 0);
        var row = new TableRow([
            entry.Name,
            new(entry.Verdict, entry.Decision?.Verdict ?? Verdict.Fail),
            entry.Decision?.Conclusion.Basis?.Word() + (entry.Unverified.Length == 0 ? "" : " (unverified)"),
            Summaries.Ratio(ratio),
            new(Wording.Margin(ratio)) { Order = Wording.Decibels(ratio) },
            string.Join("\n", remarks),
            entry.Where,
        ]);
        return () => rows.Add(row);
    }

    public void Finish(IReadOnlyList<string> notices)
    {
        var counts = rows.CountBy(row => row.Cells[VerdictColumn].Text).ToDictionary();
        var outcomes = SummaryWriter.Outcomes.Where(outcome => counts.ContainsKey(outcome.Word)).ToList();
        HtmlRenderer.Write(
            new(
                "Batch of devices",
                $"{ruleset.Outline.Title} ({ruleset.Name})",
                Summaries.Footer(ruleset.AsOf),
                ruleset.AsOf,
                [
                    new Callout(
                        $"{Prose.Count(rows.Count, "device")}: {string.Join(", ", outcomes.AsEnumerable().Reverse().Select(outcome => $"{Prose.Count(counts[outcome.Word])} {outcome.Word}"))}.",
                        outcomes.FirstOrDefault().Tone
                    ),
                    new TableBlock(null, ["Device", "Verdict", "Basis", ColumnHeader.Right("Ratio"), ColumnHeader.Right("Margin (dB)"), "Remarks", "Input"], rows)
                    {
                        FilterColumn = VerdictColumn,
                    },
                    .. Summaries.Listed("Notes", notices),
                ]
            ),
            output
        );
    }

    public void Dispose() => rows.Clear();
}
