using System.Text;
using RfRules.Devices.Documents;

namespace RfRules.Library;

/// <summary>The sentences of an exhibit as one text without spaces, in which a sentence can be found whatever its figures are.</summary>
internal sealed class ExhibitProse
{
    private const char Figure = '\u0001';

    private static readonly (string Opening, Verdict Verdict)[] Conclusions =
    [
        ("Pass:thedevice", RfRules.Verdict.Pass),
        ("Fail:thedevice", RfRules.Verdict.Fail),
        ("Evaluationrequired:calculation", RfRules.Verdict.EvaluationRequired),
        ("Incomplete:afact", RfRules.Verdict.Incomplete),
    ];

    private readonly string masked;
    private readonly List<string> figures = [];
    private readonly List<(int Start, Place Place)> starts = [];
    private int next;

    public ExhibitProse(Document document)
    {
        var text = new StringBuilder();
        foreach (
            var paragraph in document
                .Blocks.OfType<Paragraph>()
                .Where(paragraph => !paragraph.Text.Contains("· RfRules ", StringComparison.Ordinal))
        )
        {
            var compact = ExhibitAuditor.Compact(paragraph.Text).Replace(Figure, ' ');
            starts.Add((text.Length, paragraph.Place));
            figures.AddRange(ExhibitAuditor.Number().Matches(compact).Select(number => number.Value));
            text.Append(Mask(compact));
        }

        masked = text.ToString();
    }

    /// <summary>The next sentence with these words, as its figures alone; null if there is none.</summary>
    public (string Figures, Place Place)? Find(string compact)
    {
        var wanted = Mask(compact);
        var start = masked.IndexOf(wanted, next, StringComparison.Ordinal);
        if (start < 0)
        {
            return null;
        }

        next = start + wanted.Length;
        var found = figures.GetRange(masked.AsSpan(0, start).Count(Figure), wanted.Count(Figure));
        return (string.Join(' ', found), PlaceAt(start));
    }

    /// <summary>Of several markets, the first that is no pass.</summary>
    public (Verdict Verdict, Place Place)? Verdict()
    {
        var said = Conclusions
            .Select(one => (one.Verdict, Start: masked.IndexOf(one.Opening, StringComparison.Ordinal)))
            .Where(one => one.Start >= 0);
        var ordered = said.OrderBy(one => one.Verdict == RfRules.Verdict.Pass).ThenBy(one => one.Start).ToList();
        return ordered is [var first, ..] ? (first.Verdict, PlaceAt(first.Start)) : null;
    }

    private static string Mask(string compact) => ExhibitAuditor.Number().Replace(compact, Figure.ToString());

    private Place PlaceAt(int index) => starts.FindLast(paragraph => paragraph.Start <= index).Place;
}
