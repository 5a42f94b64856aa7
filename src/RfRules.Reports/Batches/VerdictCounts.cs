using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Text;

namespace RfRules.Reports.Batches;

/// <summary>How many devices of a batch got each verdict, and how many got none.</summary>
internal sealed class VerdictCounts
{
    private static readonly Verdict[] MildestFirst = [Verdict.Pass, Verdict.Incomplete, Verdict.EvaluationRequired, Verdict.Fail];

    private readonly Dictionary<Verdict, long> decided = [];
    private long invalid;

    public long Total => decided.Values.Sum() + invalid;

    public long NotPassed => Total - decided.GetValueOrDefault(Verdict.Pass);

    /// <param name="verdict">Null for a device that could not be decided.</param>
    public void Add(Verdict? verdict)
    {
        if (verdict is { } known)
        {
            decided[known] = decided.GetValueOrDefault(known) + 1;
        }
        else
        {
            invalid++;
        }
    }

    /// <summary>"3 pass", "1 fail": each count that is not zero, with the gravest last.</summary>
    public List<Cell> Phrases()
    {
        var phrases = new List<Cell>();
        foreach (var verdict in MildestFirst.Where(decided.ContainsKey))
        {
            phrases.Add(new Cell($"{Prose.Count(decided[verdict])} {verdict.Word()}", verdict));
        }

        if (invalid > 0)
        {
            phrases.Add(new Cell($"{Prose.Count(invalid)} {BatchEntry.Invalid}", Verdict.Fail));
        }

        return phrases;
    }
}
