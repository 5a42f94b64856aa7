using RfRules.Devices.Facts;
using RfRules.Devices.Words;
using RfRules.Language.Checking;

namespace RfRules.Devices.Drafts;

/// <summary>Reads the groups in one text, such as <c>Wi-Fi + Cellular; Wi-Fi + NFC</c>, <c>none</c> or <c>all</c>.</summary>
internal sealed class GroupText(FactCatalog facts, IEnumerable<string> radios, List<Diagnostic> errors)
{
    private readonly HashSet<string> known = radios.ToHashSet(NameComparer.Instance);

    public static bool SaysNone(string text, Lexicon words) =>
        text.Trim() == "[]"
        || words.Is(text, WordKind.Never)
        || words.Is(text, WordKind.No)
        || text.Trim().Equals("false", StringComparison.OrdinalIgnoreCase);

    public static bool SaysAll(string text, Lexicon words) =>
        words.Is(text, WordKind.Always)
        || words.Is(text, WordKind.Yes)
        || text.Trim().Equals("true", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null where all the radios transmit together.</summary>
    public List<GroupDraft>? Read(Entry entry)
    {
        var words = Lexicon.For(facts);
        if (SaysAll(entry.Text, words))
        {
            return null;
        }

        var groups = new List<GroupDraft>();
        var typed = SaysNone(entry.Text, words) ? "" : entry.Text;
        foreach (
            var group in typed.Split(
                [';', '|', '\r', '\n'],
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            )
        )
        {
            // A radio may have a plus in its own name.
            var members = group.Split(" + ").SelectMany(part => known.Contains(part.Trim()) ? [part] : part.Split('+')).ToList();
            if (members.Count > 1)
            {
                groups.Add(new(entry.Place, members.ConvertAll(member => entry with { Text = member })));
            }
            else
            {
                var refusal = Refusal.Unreadable(
                    "a group of two or more radios",
                    "\"Wi-Fi + Cellular; Wi-Fi + NFC\", or \"none\""
                );
                errors.Add(DeviceErrors.BadValue(entry.Place, entry.Key, entry.Text, refusal));
            }
        }

        return groups;
    }
}
