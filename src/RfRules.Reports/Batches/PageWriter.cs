using RfRules.Engine.Results;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Html;

namespace RfRules.Reports.Batches;

/// <summary>A batch as one HTML page that can be sorted and filtered.</summary>
internal sealed class PageWriter(Stream output, Ruleset ruleset) : IBatchWriter
{
    private const int VerdictColumn = 1;

    private static readonly ColumnHeader[] Headers =
        ["Device", "Verdict", "Basis", ColumnHeader.Right("Ratio"), ColumnHeader.Right("Margin (dB)"), "Remarks", "Input"];

    private readonly VerdictCounts counts = new();
    private readonly List<TableRow> rows = [];

    public Detail Detail => Detail.Remarks;

    public Action Prepare(BatchEntry entry)
    {
        var row = Row(entry);
        var verdict = entry.Decision?.Verdict;
        return () =>
        {
            rows.Add(row);
            counts.Add(verdict);
        };
    }

    public void Finish(IReadOnlyList<string> notices)
    {
        var table = new TableBlock(Caption: null, Headers, rows) { FilterColumn = VerdictColumn };
        List<Block> blocks = [Summary(), .. Summaries.Notices(ruleset), table, .. Summaries.Listed("Notes", notices)];
        var subtitle = $"{ruleset.Outline.Title} ({ruleset.Name})";
        var document = new Document("Batch of devices", subtitle, Summaries.Footer(ruleset.AsOf), ruleset.AsOf, blocks);
        HtmlRenderer.Write(document, output);
    }

    public void Dispose() => rows.Clear();

    private static TableRow Row(BatchEntry entry)
    {
        var ratio = entry.Decision?.Ratio;
        var isUnverified = entry.Unverified.Length > 0;
        string[] remarks = [isUnverified ? $"Rests on unverified: {entry.Unverified}." : "", entry.Next, entry.Warnings];
        return new TableRow([
            entry.Name,
            new TableCell(entry.Verdict, entry.Tone),
            entry.Decision?.Conclusion.Basis?.Word() + (isUnverified ? " (unverified)" : ""),
            Summaries.Ratio(ratio),
            new TableCell(Wording.Margin(ratio)) { Order = Margin.Decibels(ratio) },
            string.Join("\n", remarks.Where(text => text.Length > 0)),
            entry.Where,
        ]);
    }

    private Callout Summary()
    {
        var phrases = counts.Phrases();
        var gravest = phrases.LastOrDefault()?.Tone ?? Verdict.Incomplete;
        var listed = string.Join(", ", phrases.Select(phrase => phrase.Text));
        return new Callout($"{Prose.Count(counts.Total, "device")}: {listed}.", gravest);
    }
}
