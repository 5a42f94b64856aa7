using System.Buffers;
using System.Text.RegularExpressions;
using RfRules.Devices.Facts;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;

namespace RfRules.Devices.Filings;

/// <summary>A text as its words alone, in capitals, so that a phrase can be found in it whatever its punctuation.</summary>
internal readonly partial record struct Wording(string Words)
{
    public static Wording Of(string text) =>
        new($" {string.Join(' ', Word().Matches(Typing.Normalize(text).ToUpperInvariant()).Select(word => word.Value))} ");

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)*|[\p{Lu}\p{Ll}]+|[\p{Lo}∑]")]
    private static partial Regex Word();
}

/// <summary>The phrases of the rule files by which a report's sentences are read.</summary>
internal sealed class ReportPhrases
{
    private readonly Dictionary<PhraseKind, SearchValues<string>> marks = [];
    private readonly List<(string Ruleset, List<string> Phrases)> citations = [];
    private readonly List<(string Range, SearchValues<string> Names)> bands = [];

    public ReportPhrases(RuleLibrary library)
    {
        var lists = library.Facts.WordLists;
        foreach (var kind in Enum.GetValues<PhraseKind>())
        {
            var clauses = lists.SelectMany(list => list.All<PhraseClause>()).Where(clause => clause.Meaning.Text == kind.Word());
            marks[kind] = Search(clauses.SelectMany(clause => clause.Texts));
        }

        foreach (var outline in library.Book.Rulesets.Values)
        {
            citations.Add(
                (outline.Name, [.. outline.Syntax.Words(Keywords.CitedAs).Select(phrase => Wording.Of(phrase.Text).Words)])
            );
        }

        foreach (var band in lists.SelectMany(list => list.All<BandClause>()))
        {
            bands.Add((band.Range.Text, Search(band.Names)));
        }
    }

    public bool Has(Wording text, PhraseKind kind) => text.Words.AsSpan().ContainsAny(marks[kind]);

    public bool Has(string text, PhraseKind kind) => Has(Wording.Of(text), kind);

    /// <summary>Each ruleset that the text cites, once for each of its phrases that the text holds.</summary>
    public IEnumerable<(string Ruleset, string Phrase)> Cited(Wording text) =>
        citations.SelectMany(cited =>
            cited
                .Phrases.Where(phrase => text.Words.Contains(phrase, StringComparison.Ordinal))
                .Select(phrase => (cited.Ruleset, phrase))
        );

    /// <summary>The range, as text, in which a radio of this name sends; null if the name does not say.</summary>
    public string? UsualBand(Wording name) => bands.Find(band => name.Words.AsSpan().ContainsAny(band.Names)).Range;

    private static SearchValues<string> Search(IEnumerable<WordSyntax> phrases) =>
        SearchValues.Create([.. phrases.Select(phrase => Wording.Of(phrase.Text).Words)], StringComparison.Ordinal);
}
