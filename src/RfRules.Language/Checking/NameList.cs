using System.Collections.Concurrent;
using System.Text;

namespace RfRules.Language.Checking;

/// <summary>The names that a text fact has on file, found however they are cased, spaced, bracketed or begun.</summary>
internal sealed class NameList(IEnumerable<string> names, IEnumerable<(string Proper, string Variant)> spellings)
{
    private const int MostRewrites = 4;
    private const int MostRemembered = 1000;

    private readonly Dictionary<string, string> byWords = names.DistinctBy(Words).ToDictionary(Words);
    private readonly List<(string Proper, string Variant)> openings =
    [
        .. spellings.Select(spelling => (Words(spelling.Proper), Words(spelling.Variant))),
    ];
    private readonly ConcurrentDictionary<string, string?> remembered = new();

    public IEnumerable<string> Names => byWords.Values;

    /// <summary>The name on file that a text spells, if there is exactly one.</summary>
    public string? Find(string typed)
    {
        if (remembered.TryGetValue(typed, out var name))
        {
            return name;
        }

        return remembered.Count < MostRemembered ? remembered.GetOrAdd(typed, Search) : Search(typed);
    }

    // Runs of letters and runs of digits, each followed by a space, so that "LTE 2/5" is not "LTE 25".
    private static string Words(string text)
    {
        var words = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsLetterOrDigit(text[i]))
            {
                var goesOn =
                    i + 1 < text.Length
                    && char.IsLetterOrDigit(text[i + 1])
                    && char.IsDigit(text[i + 1]) == char.IsDigit(text[i]);
                words.Append(char.ToUpperInvariant(text[i])).Append(goesOn ? "" : " ");
            }
        }

        return words.ToString();
    }

    private string? Search(string typed)
    {
        List<string> forms = [Words(typed)];
        for (var rewrites = 0; rewrites <= MostRewrites && forms.Count is > 0 and < MostRemembered; rewrites++)
        {
            var found = forms.FindAll(byWords.ContainsKey);
            if (found.Count > 0)
            {
                return found.Count == 1 ? byWords[found[0]] : null;
            }

            forms = [.. forms.SelectMany(Rewrites).Distinct()];
        }

        return null;
    }

    private IEnumerable<string> Rewrites(string form) =>
        openings
            .Where(opening => form.StartsWith(opening.Variant, StringComparison.Ordinal))
            .Select(opening => opening.Proper + form[opening.Variant.Length..]);
}
