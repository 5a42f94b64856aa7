using System.Text.RegularExpressions;
using RfRules.Engine.Exhibiting;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Language.Units;
using RfRules.Reports.Documents;
using RfRules.Reports.Explaining;

namespace RfRules.Reports.Exhibits;

/// <summary>One decision, as the sections of an exhibit need it.</summary>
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

    public ExhibitFigures Figures { get; }

    public Decision Decision => Figures.Decision;

    public IReadOnlyList<UsedRoute> Used => Figures.UsedRoutes;

    /// <summary>As a document prints it: mW/cm², µW.</summary>
    public static string Typeset(string text) =>
        text.Replace("/cm2", "/cm²", StringComparison.Ordinal)
            .Replace("/m2", "/m²", StringComparison.Ordinal)
            .Replace(" uW", " µW", StringComparison.Ordinal)
            .Replace("uV/m", "µV/m", StringComparison.Ordinal);

    public static string Symbol(Unit unit) => Typeset(" " + unit.Symbol).Trim();

    public static TableCell Verdict(Conclusion conclusion) => new(Wording.Outcome(conclusion), conclusion.Verdict);

    public static TableCell Derived(string text, Step? step) =>
        new(text, Derivation: step is null ? null : () => new Explainer().Explain(step));

    /// <summary>A text of the rules, with each key that it quotes put into the words of that fact's title.</summary>
    public string InWords(string text) =>
        QuotedKey().Replace(text, key => Decision.Device.Catalog.Find(key.Groups[1].Value) is { } fact ? $"“{fact.Title}”" : key.Value);

    public string InWords(IEnumerable<string> keys) =>
        Prose.List(keys.Select(key => Decision.Device.Catalog.Find(key)?.Title ?? key));

    public int Number(SourceFinding source) => numbers[source.Source.Name];

    public int Number(string source) => numbers.GetValueOrDefault(source);

    /// <summary>The two cells that start a source's row.</summary>
    public TableCell[] Naming(SourceFinding source) => [Numbers.Show(Number(source)), DocumentBuilder.Short(source.Label)];

    [GeneratedRegex(@"'(\w+)'")]
    private static partial Regex QuotedKey();
}
