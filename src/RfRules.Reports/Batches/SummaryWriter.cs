using System.Text;
using RfRules.Engine.Revising;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Text;

namespace RfRules.Reports.Batches;

/// <summary>
/// A batch for a terminal: the counts, the devices that did not pass, and the tightest margins of those that did.
/// </summary>
internal sealed class SummaryWriter(Stream output, Ruleset ruleset, Palette palette) : IBatchWriter
{
    private const int MostListed = 50;
    private const int MostMargins = 10;
    private const int MostAdvised = 10;

    private static readonly ColumnHeader[] Headers =
        ["Device", "Verdict", ColumnHeader.Right("Ratio"), ColumnHeader.Right("Margin dB"), "Input"];

    private readonly VerdictCounts counts = new();
    private readonly List<BatchEntry> notPassed = [];
    private readonly Ranking<BatchEntry> tightest = new(MostMargins);
    private readonly List<BatchEntry> unverified = [];
    private long unverifiedCount;
    private long warnedCount;

    public Detail Detail => Detail.Remarks;

    public Action Prepare(BatchEntry entry) => () => Add(entry);

    public void Finish(IReadOnlyList<string> notices)
    {
        var page = new TextPage(palette).Line(Headline()).Rules(ruleset);
        AddTable(page, "Did not pass", notPassed);
        var unlisted = counts.NotPassed - notPassed.Count;
        if (unlisted > 0)
        {
            page.Line($"  and {Prose.Count(unlisted)} more; --output results.csv lists them all");
        }

        AddTable(page, "Tightest margins among those that pass", tightest.Items);
        var advised = notPassed.Where(entry => entry.Decision is not null).Take(MostAdvised);
        page.Section("Next", advised.Select(entry => $"{entry.Name}: {entry.Next}"));
        page.Section(
            $"Verdicts that rest on an unverified provision: {Prose.Count(unverifiedCount)}",
            unverified.Select(entry => $"{entry.Name}: {entry.Unverified}"));

        var warned = $"Warnings were raised for {Prose.Count(warnedCount, "device")}; every other format lists them.";
        page.Section("Notes", warnedCount > 0 ? notices.Append(warned) : notices);
        output.Write(Encoding.UTF8.GetBytes(page.ToString()));
    }

    public void Dispose() { }

    private static void AddUnlessFull(List<BatchEntry> listed, BatchEntry entry)
    {
        if (listed.Count < MostListed)
        {
            listed.Add(entry);
        }
    }

    private static void AddTable(TextPage page, string heading, IReadOnlyList<BatchEntry> entries)
    {
        if (entries.Count > 0)
        {
            page.Line().Line(heading).Table(Headers, entries.Select(Row), indent: "  ");
        }
    }

    private static Cell[] Row(BatchEntry entry)
    {
        var outcome = entry.Decision is { } decision ? Wording.Outcome(decision.Conclusion) : entry.Verdict;
        var caution = entry.Unverified.Length > 0 ? ", unverified" : "";
        var ratio = entry.Decision?.Ratio;
        return [entry.Name, new Cell(outcome + caution, entry.Tone), Wording.Sum(ratio), Wording.Margin(ratio), entry.Where];
    }

    private void Add(BatchEntry entry)
    {
        var decision = entry.Decision;
        counts.Add(decision?.Verdict);
        if (decision is not null && decision.Remarks.Any(remark => remark.Kind == NoteKind.Warning))
        {
            warnedCount++;
        }

        if (decision is { Unverified.Count: > 0 })
        {
            unverifiedCount++;
            AddUnlessFull(unverified, entry);
        }

        if (decision?.Verdict != Verdict.Pass)
        {
            AddUnlessFull(notPassed, entry);
        }
        else if (decision.Ratio is { } ratio)
        {
            tightest.Add(entry, ratio);
        }
    }

    private Cell[] Headline()
    {
        List<Cell> parts = [$"{Prose.Count(counts.Total, "device")}: "];
        foreach (var (index, phrase) in counts.Phrases().Index())
        {
            parts.Add(index > 0 ? ", " : "");
            parts.Add(phrase);
        }

        return [.. parts];
    }
}
