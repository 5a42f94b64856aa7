using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Reports.Explaining;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Reports.Rules;

/// <summary>What <c>rules list</c> and <c>rules show</c> print.</summary>
internal static class Catalogue
{
    private const string Reading = "reading";
    private const string Uncited = "uncited";

    private static readonly string[] Marks = [.. Vocabulary.Words<Evidence>(), Reading, Uncited];

    public static string ListText(RuleLibrary library) =>
        new TextPage(Palette.None)
            .Table(
                ["Ruleset", "In force", "Checked", .. Marks.Select(mark => ">" + Prose.Capital(mark)), "Title"],
                library.Book.Rulesets.Values.Select(outline =>
                    (Cell[])
                        [
                            outline.Name,
                            outline.Editions.Count > 0 ? "by date" : InForce(outline),
                            outline.Checked?.Iso(),
                            .. Counts(library, outline)
                                .Select(count =>
                                    outline.Editions.Count > 0 || count is (Uncited, 0) ? "" : Prose.Count(count.Count)
                                ),
                            outline.Editions.Count > 0 ? $"{outline.Title}: {InForce(outline)}" : outline.Title,
                        ]
                )
            )
            .Line()
            .Paragraph(
                "The counts are of provisions, each at its weakest evidence. Primary was read in the regulation, secondary in a work that quotes it, and unverified in neither; a reading is the rule files' own."
            )
            .ToString();

    public static JObject ListJson(RuleLibrary library) =>
        new()
        {
            ["format"] = DecisionJson.Format,
            ["rulesets"] = library.Book.Rulesets.Values.ToArray(outline => Json(library, outline)),
        };

    public static string RulesetText(Ruleset ruleset) =>
        new TextPage(Palette.None)
            .Line($"{ruleset.Name}: {ruleset.Outline.Title}")
            .Line($"In force: {InForce(ruleset.Outline)}")
            .Line()
            .Table(
                ["Pack", "Checked", "Title"],
                ruleset.Outline.Packs.Select(pack => new Cell[] { pack.Name, pack.Checked?.Iso(), pack.Title })
            )
            .Line()
            .Table(
                ["Kind", "Name", "Evidence", "Citation"],
                Provisions(ruleset.Checked)
                    .Select(provision =>
                        new Cell[]
                        {
                            provision.Syntax.Kind.Word(),
                            provision.Name,
                            Mark(provision),
                            string.Join("; ", AllCitations(provision).Select(citation => citation.Text).Distinct()),
                        }
                    )
            )
            .ToString();

    public static JObject RulesetJson(Ruleset ruleset) =>
        Json(ruleset.Library, ruleset.Outline).With("provisions", Provisions(ruleset.Checked).ToArray(Json));

    public static string ProvisionText(Provision provision, Ruleset ruleset, IReadOnlyList<Node> values)
    {
        var page = new TextPage(Palette.None)
            .Line($"{provision.Syntax.Kind.Word()} {provision.Name} in {ruleset.Name}, at {provision.Syntax.Span}")
            .Line();
        foreach (var line in Text(provision).Split('\n'))
        {
            page.Line(line);
        }

        var examples = provision.Syntax.All<Language.Syntax.ExampleClause>().Count();
        page.Line()
            .Paragraph(
                $"Citation: {string.Join("; ", AllCitations(provision).Select(citation => citation.ToString()).Distinct().DefaultIfEmpty(Wording.Authority(provision)))}",
                hang: 2
            )
            .Paragraph(
                $"Used by: {Prose.List(UsersOf(provision, ruleset).DefaultIfEmpty(provision is Definition ? "nothing" : "the inference"))}",
                hang: 2
            )
            .Line($"Examples beside it: {examples}");
        return values.Aggregate(page, (soFar, value) => soFar.Line().Tree(value)).ToString();
    }

    public static JObject ProvisionJson(Provision provision, Ruleset ruleset, IReadOnlyList<Node> values) =>
        Json(provision)
            .With("ruleset", ruleset.Name)
            .With("text", Text(provision))
            .With("usedBy", UsersOf(provision, ruleset).ToArray(name => name))
            .With("values", values.Count == 0 ? null : values.ToArray(ExplanationReport.Json));

    private static IEnumerable<Provision> Provisions(CheckedRuleset ruleset) =>
        ruleset
            .Provisions.Where(provision => Linter.StatesRegulation(provision) || provision.Citations.Count > 0)
            .OrderBy(provision =>
                provision switch
                {
                    Route => 0,
                    InferenceRule => 2,
                    _ => 1,
                }
            );

    private static IEnumerable<Citation> AllCitations(Provision provision) =>
        provision.Citations.Concat((provision as Table)?.Rows.Select(row => row.Citation).OfType<Citation>() ?? []);

    private static string Mark(Provision provision) =>
        AllCitations(provision).Max(citation => (Evidence?)citation.Evidence)?.Word()
        ?? (provision.Readings.Any() ? Reading : Uncited);

    private static IEnumerable<(string Mark, int Count)> Counts(RuleLibrary library, RulesetOutline outline)
    {
        var marks = outline.Editions.Count > 0 ? [] : Provisions(library.Compile(outline).Checked).Select(Mark).ToList();
        return Marks.Select(mark => (mark, marks.Count(found => found == mark)));
    }

    private static IEnumerable<string> UsersOf(Provision provision, Ruleset ruleset) =>
        ruleset
            .Checked.Provisions.Where(user => user.Uses.Contains(provision))
            .Select(user => $"{user.Syntax.Kind.Word()} {user.Name}");

    // Without its examples, which can run to many times its own length.
    private static string Text(Provision provision) =>
        string.Join(
            '\n',
            provision
                .Syntax.All<Language.Syntax.ExampleClause>()
                .Reverse()
                .Aggregate(
                    provision.Syntax.Span.Text,
                    (text, example) => text.Remove(example.Span.Start - provision.Syntax.Span.Start, example.Span.Text.Length)
                )
                .ReplaceLineEndings("\n")
                .Split('\n')
                .Where(line => line.Trim().Length > 0)
        );

    private static string InForce(RulesetOutline outline) =>
        outline.Editions.Count > 0
            ? string.Join(
                ", ",
                outline.Editions.Select(edition =>
                    $"{edition.Ruleset.Text}{(edition.From is { } from ? $" from {from.Iso()}" : "")}{(edition.Before is { } before ? $" before {before.Iso()}" : "")}"
                )
            )
            : (outline.Effective?.Iso(), outline.Until?.Iso()) switch
            {
                (null, null) => "any date",
                (var from, null) => $"from {from}",
                (null, var until) => $"until {until}",
                var (from, until) => $"{from} to {until}",
            };

    private static JObject Json(RuleLibrary library, RulesetOutline outline) =>
        new()
        {
            ["name"] = outline.Name,
            ["title"] = outline.Title,
            ["effective"] = outline.Effective?.Iso(),
            ["until"] = outline.Until?.Iso(),
            ["checked"] = outline.Checked?.Iso(),
            ["editions"] = outline.Editions.ToArray(edition => new JObject
            {
                ["ruleset"] = edition.Ruleset.Text,
                ["from"] = edition.From?.Iso(),
                ["before"] = edition.Before?.Iso(),
            }),
            ["evidence"] =
                outline.Editions.Count > 0
                    ? null
                    : new JObject(Counts(library, outline).Select(count => new JProperty(count.Mark, count.Count))),
        };

    private static JObject Json(Provision provision) =>
        new()
        {
            ["kind"] = provision.Syntax.Kind.Word(),
            ["name"] = provision.Name,
            ["title"] = provision.Title,
            ["evidence"] = Mark(provision),
            ["cites"] = AllCitations(provision).Select(citation => citation.Text).Distinct().ToArray(text => text),
            ["rule"] = provision.Syntax.Span.ToString(),
        };
}
