using System.Text.RegularExpressions;
using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;

namespace RfRules.Devices.Sheets;

/// <summary>Which of several columns for one fact counts, lowest first.</summary>
internal enum Rank
{
    Plain,

    /// <summary>A tune-up power, which counts before a measured one.</summary>
    Preferred,

    /// <summary>A greatest tune-up power, which already holds its tolerance.</summary>
    Inclusive,
    Mapped,
}

/// <param name="Key">The fact, or the key under <c>reported</c>; null for a column that is not read.</param>
internal sealed record HeaderMeaning(string? Key, string? Unit = null, Rank Rank = Rank.Plain, bool IsReported = false);

/// <summary>What a column's header means, by the facts' declarations and by <c>--column</c>.</summary>
internal sealed partial class HeaderNames
{
    private const string Ignore = "ignore";

    private readonly FactCatalog facts;
    private readonly IReadOnlyList<string> mappings;
    private readonly Dictionary<string, HeaderMeaning> byWords = [];
    private readonly Dictionary<string, HeaderMeaning> mapped = [];

    public HeaderNames(FactCatalog facts, IReadOnlyList<string> mappings)
    {
        (this.facts, this.mappings) = (facts, mappings);
        foreach (var key in ReportedReader.DeviceKeys.Concat(facts.ReportedKeys))
        {
            byWords[Words($"{Keys.Reported} {key}")] = new(key, IsReported: true);
        }

        foreach (
            var key in new[] { Keys.Device, Keys.Name, Keys.Radio, Keys.Simultaneous }.Concat(facts.All.Select(fact => fact.Name))
        )
        {
            byWords[Words(key)] = new(key);
        }

        var names = byWords.ToDictionary();
        foreach (
            var (keyword, rank) in new[]
            {
                ("also", Rank.Plain),
                ("preferred", Rank.Preferred),
                ("inclusive", Rank.Inclusive),
                ("ignoring", Rank.Plain),
            }
        )
        {
            foreach (
                var (fact, header) in facts.All.SelectMany(fact =>
                    fact.Syntax.Words(keyword).Select(header => (fact, header.Text))
                )
            )
            {
                byWords[Words(header)] = new(keyword == "ignoring" ? null : fact.Name, Rank: rank);
            }
        }

        foreach (var mapping in mappings)
        {
            var at = mapping.LastIndexOf('=');
            var (target, unit) = Split(mapping[(at + 1)..]);
            mapped[Words(mapping[..Math.Max(0, at)])] =
                at > 0 && (Words(target) == Words(Ignore) ? new(null) : names.GetValueOrDefault(Words(target))) is { } meaning
                    ? meaning with
                    {
                        Unit = unit,
                        Rank = Rank.Mapped,
                    }
                    : throw new RfRulesException(
                        DeviceErrors.BadOption(
                            "--column",
                            mapping,
                            "\"Their header=fact\"",
                            Spelling.Suggest(target, facts.All.Select(fact => fact.Name))
                        )
                    );
        }
    }

    /// <summary>Null for a header that is not known at all.</summary>
    public HeaderMeaning? Find(string header)
    {
        var (name, unit) = Split(header);
        if ((mapped.GetValueOrDefault(Words(header)) ?? mapped.GetValueOrDefault(Words(name))) is { } chosen)
        {
            return chosen with { Unit = chosen.Unit ?? unit };
        }

        // A fact's exact name always means that fact, even where its words are what reports head a result with.
        var meaning = facts.All.FirstOrDefault(fact => fact.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } exact
            ? new(exact.Name)
            : byWords.GetValueOrDefault(Words(name));
        return meaning is null ? null : meaning with { Unit = unit };
    }

    /// <summary>How many different facts the texts would head; none if all are free text, as in a title block.</summary>
    public int Score(IEnumerable<string> headers)
    {
        var keys = headers
            .Where(header => header.Length is > 0 and < 200)
            .Select(header => Find(header.Trim().Trim('"'))?.Key)
            .OfType<string>()
            .Distinct()
            .ToList();
        return keys.Exists(key => facts.Find(key) is { Kind: not FactKind.Text } or { Listed: not null }) ? keys.Count : 0;
    }

    /// <summary>What an unknown header is a slip for, or mentions, if leaving that out would go unnoticed.</summary>
    public HeaderMeaning? NearMiss(string header)
    {
        var words = Words(Split(header).Name);
        var near = words.Length < 7 ? null : Spelling.Nearest(words, byWords.Keys, mostEdits: 1);
        return near is not null && byWords[near] is { IsReported: false, Key: not null } meant ? meant
            : facts
                .All.Select(fact => fact.Plus)
                .FirstOrDefault(fact => fact is not null && words.Contains(Words(fact.Name), StringComparison.Ordinal))
                is { } added
                ? new(added.Name)
            : byWords
                .FirstOrDefault(known =>
                    known.Value.Rank == Rank.Preferred && words.Contains(known.Key, StringComparison.Ordinal)
                )
                .Value;
    }

    /// <summary>The <c>--column</c> options that none of these headers answers to.</summary>
    public IEnumerable<string> Unmatched(IEnumerable<string> headers)
    {
        var present = headers.SelectMany(header => new[] { Words(header), Words(Split(header).Name) }).ToHashSet();
        return mappings.Where(mapping => !present.Contains(Words(mapping[..mapping.LastIndexOf('=')])));
    }

    /// <summary>The unit that a header cell holds and nothing else, as in the lower of two header rows.</summary>
    public static bool IsUnit(string text) => Typing.FindUnit(Typing.Normalize(text).Trim('(', ')', '[', ']', ' ')) is not null;

    // Case, spaces, punctuation and the long forms of "max" and "min" make no difference.
    private static string Words(string text) =>
        string.Concat(Typing.Normalize(text).Where(char.IsLetterOrDigit))
            .ToUpperInvariant()
            .Replace("MAXIMUM", "MAX", StringComparison.Ordinal)
            .Replace("MINIMUM", "MIN", StringComparison.Ordinal);

    // A word in brackets is taken as the unit even if it is unknown, so that the cells below it are refused rather than misread.
    private static (string Name, string? Unit) Split(string header)
    {
        var text = Footnote().Replace(Typing.Normalize(header).Replace('\n', ' '), "").Trim();
        if (Bracketed().Match(text) is { Success: true, Groups: var parts })
        {
            return (parts[1].Value.Trim(), parts[2].Value.Trim());
        }

        var gap = Gap()
            .Matches(text)
            .FirstOrDefault(gap =>
                gap.Index > 0
                && Typing.FindUnit(text.AsSpan(gap.Index + gap.Length)) is { } unit
                && (unit.Symbol.Length > 0 || !text.EndsWith(Keys.Ratio, StringComparison.OrdinalIgnoreCase))
            );
        return gap is null ? (text, null) : (text[..gap.Index], text[(gap.Index + gap.Length)..]);
    }

    [GeneratedRegex(@"^(.*)[(\[]([^()\[\]]+)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\s+in\s+|\s*[/,_]\s*|\s+|(?=%)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Gap();

    [GeneratedRegex(@"[*:]+\s*$|\(note ?[0-9]*\)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Footnote();
}
