namespace RfRules.Language.Diagnostics;

internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>"did you mean 'x'?" for the nearest known word, or null if none is near.</summary>
    public static string? Suggest(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } word ? $"did you mean '{word}'?" : null;

    public static string? Nearest(string typed, IEnumerable<string> known, int mostEdits = 3) =>
        typed.Length > LongestCompared
            ? null
            : known
                .Where(word => word.Length > 0 && Math.Abs(word.Length - typed.Length) <= 3)
                .Select(word => (Word: word, Distance: Distance(typed.ToUpperInvariant(), word.ToUpperInvariant())))
                .Where(near => near.Distance <= Math.Clamp(typed.Length / 3, 1, mostEdits))
                .OrderBy(near => near.Distance)
                .ThenBy(near => near.Word, StringComparer.Ordinal)
                .Select(near => near.Word)
                .FirstOrDefault();

    // Edit distance in which swapping two neighbours is one edit.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
