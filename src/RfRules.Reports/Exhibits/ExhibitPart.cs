using System.Text.RegularExpressions;
using RfRules.Engine.Exhibiting;
using RfRules.Engine.Findings;
using RfRules.Language.Units;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Exhibits;

/// <summary>One market's part of an exhibit: its figures, and how its sections name sources and facts.</summary>
internal sealed partial class ExhibitPart
{
    private readonly Dictionary<string, int> numbers = [];

    public ExhibitPart(ExhibitFigures figures)
    {
        Figures = figures;
        foreach (var (index, source) in Decision.SourceFindings.Index())
        {
            // The parts of a band share their source's number.
            foreach (var named in source.Parts.Append(source))
            {
                numbers[named.Label] = index + 1;
            }
        }
    }

    /// <summary>The headers over <see cref="SourceCells"/>.</summary>
    public static IReadOnlyList<ColumnHeader> SourceHeaders { get; } = [ColumnHeader.Right("No."), "Source"];

    public ExhibitFigures Figures { get; }

    public Decision Decision => Figures.Decision;

    public IReadOnlyList<UsedRoute> UsedRoutes => Figures.UsedRoutes;

    /// <summary>A text of the rules, with each key that it quotes put into the words of that fact's title.</summary>
    public string InWords(string text) => QuotedKey().Replace(text, QuotedTitle);

    public string TitleOf(string key) => Decision.Device.Catalog.Find(key)?.Title ?? key;

    public int Number(SourceFinding source) => numbers[source.Source.Name];

    /// <summary>0 for a subject that is no source.</summary>
    public int Number(string subject) => numbers.GetValueOrDefault(subject);

    /// <summary>The two cells that start a source's row.</summary>
    public TableCell[] SourceCells(SourceFinding source) => [Numbers.Show(Number(source)), Typography.Shorten(source.Label)];

    [GeneratedRegex(@"'(\w+)'")]
    private static partial Regex QuotedKey();

    private string QuotedTitle(Match key)
    {
        var fact = Decision.Device.Catalog.Find(key.Groups[1].Value);
        return fact is null ? key.Value : $"“{fact.Title}”";
    }
}
