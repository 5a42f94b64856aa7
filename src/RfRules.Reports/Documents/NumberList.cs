using RfRules.Language.Text;

namespace RfRules.Reports.Documents;

/// <summary>The numbers of sources or groups, in few words.</summary>
internal static class NumberList
{
    private const int MostRuns = 10;

    /// <summary>"source 3", "sources 1–4, 7".</summary>
    public static string Of(string noun, IEnumerable<int> numbers)
    {
        var distinct = numbers.Distinct().ToList();
        var plural = distinct.Count > 1 ? "s" : "";
        return $"{noun}{plural} {Of(distinct)}";
    }

    /// <summary>"1–4, 7", cut short if it is long.</summary>
    public static string Of(IEnumerable<int> numbers)
    {
        var runs = ConsecutiveRuns(numbers);
        var listed = string.Join(", ", runs.Take(MostRuns).Select(Describe));
        var unlisted = runs.Skip(MostRuns).Sum(run => run.Count);
        return unlisted == 0 ? listed : $"{listed} and {Prose.Count(unlisted)} more";
    }

    private static string Describe(List<int> run) => run.Count > 2 ? $"{run[0]}–{run[^1]}" : string.Join(", ", run);

    private static List<List<int>> ConsecutiveRuns(IEnumerable<int> numbers)
    {
        var runs = new List<List<int>>();
        foreach (var number in numbers.Distinct().Order())
        {
            if (runs.Count == 0 || runs[^1][^1] != number - 1)
            {
                runs.Add([]);
            }

            runs[^1].Add(number);
        }

        return runs;
    }
}
