using System.Collections.Concurrent;
using System.Text;

namespace RfRules.Language.Checking;

/// <summary>A way in which people begin a name, and the way that it begins on file.</summary>
internal sealed record Opening(string Proper, string Variant);

/// <summary>The names that a text fact has on file, found however they are cased, spaced, bracketed or begun.</summary>
/// <param name="names">They are not asked for until a name is looked up, which most runs never do.</param>
internal sealed class NameList(IEnumerable<string> names, IEnumerable<Opening> spellings)
{
    private const int MostRewrites = 4;
    private const int MostRemembered = 1000;

    private readonly Lazy<Dictionary<string, string>> byWords = new(() => names.DistinctBy(Words).ToDictionary(Words));
    private readonly Lazy<List<Opening>> openings = new(() =>
        [.. spellings.Select(spelling => new Opening(Words(spelling.Proper), Words(spelling.Variant)))]
    );
    private readonly ConcurrentDictionary<string, string?> remembered = new();

    public IEnumerable<string> Names => byWords.Value.Values;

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
            var found = forms.FindAll(byWords.Value.ContainsKey);
            if (found.Count > 0)
            {
                return found.Count == 1 ? byWords.Value[found[0]] : null;
            }

            forms = [.. forms.SelectMany(Rewrites).Distinct()];
        }

        return null;
    }

    private IEnumerable<string> Rewrites(string form) =>
        openings
            .Value.Where(opening => form.StartsWith(opening.Variant, StringComparison.Ordinal))
            .Select(opening => opening.Proper + form[opening.Variant.Length..]);
}
