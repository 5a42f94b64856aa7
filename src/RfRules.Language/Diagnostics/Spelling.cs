namespace RfRules.Language.Diagnostics;

internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>"did you mean 'x'?" for the nearest known word, or null if none is near.</summary>
    public static string? Suggest(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } word ? $"did you mean '{word}'?" : null;

    /// <summary>Of words that are equally near, the first in ordinal order.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known, int mostEdits = 3)
    {
        if (typed.Length > LongestCompared)
        {
            return null;
        }

        string? nearest = null;
        var fewestEdits = Math.Clamp(typed.Length / 3, 1, mostEdits) + 1;
        var candidates = known.Where(word => word.Length > 0 && Math.Abs(word.Length - typed.Length) <= 3);
        foreach (var word in candidates.Order(StringComparer.Ordinal))
        {
            var edits = Distance(typed.ToUpperInvariant(), word.ToUpperInvariant());
            if (edits < fewestEdits)
            {
                nearest = word;
                fewestEdits = edits;
            }
        }

        return nearest;
    }

    // Edit distance in which swapping two neighbours is one edit.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var byAddingOrDropping = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var byReplacing = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byAddingOrDropping, byReplacing);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
