using System.Text.RegularExpressions;
using RfRules.Devices.Documents;
using RfRules.Devices.Drafts;
using RfRules.Devices.Grids;
using RfRules.Devices.Words;
using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Devices.Filings;

/// <summary>Reads the device back from an exhibit that RfRules wrote, which states every input under its fact's title.</summary>
internal sealed partial class ExhibitInputs
{
    private readonly Document document;
    private readonly Grid opening;

    private ExhibitInputs(Document document, Grid opening, DateOnly asOf)
    {
        this.document = document;
        this.opening = opening;
        AsOf = asOf;
    }

    public DateOnly AsOf { get; }

    /// <summary>Every word in brackets after the titles of its rulesets, among which are their names.</summary>
    public IEnumerable<string> RulesetNames =>
        Bracketed().Matches(Labelled(opening, "Rules").Replace(" ", "")).Select(name => name.Groups[1].Value);

    private IEnumerable<Paragraph> Paragraphs => document.Blocks.OfType<Paragraph>();

    /// <summary>Null if the document is not one.</summary>
    public static ExhibitInputs? In(Document document)
    {
        var opening = document.Blocks.OfType<TableBlock>().FirstOrDefault()?.Grid;
        var isOurs = opening is not null && document.Blocks.OfType<TableBlock>().Any(IsOfSources);
        return isOurs && opening is not null && Prose.TryReadIso(Labelled(opening, "Rules as of"), out var asOf)
            ? new(document, opening, asOf)
            : null;
    }

    public DeviceDraft Draft(FactCatalog facts)
    {
        var file = new Place(document.File);
        var draft = new DeviceDraft(file, Labelled(opening, "Device"));
        var byTitle = facts
            .All.DistinctBy(fact => HeaderText.Squashed(fact.Title))
            .ToDictionary(fact => HeaderText.Squashed(fact.Title));
        var inputs = document
            .Blocks.SkipWhile(block => !IsHeading(block, "Inputs"))
            .TakeWhile(block => !IsHeading(block, "Results"))
            .ToList();
        foreach (var table in inputs.OfType<TableBlock>().Where(IsOfSources))
        {
            AddSources(draft, table.Grid, byTitle);
        }

        var prose = string.Join(
            ' ',
            inputs
                .OfType<Paragraph>()
                .Where(paragraph => !paragraph.Text.Contains("RfRules", StringComparison.Ordinal))
                .Select(paragraph => paragraph.Text)
        );
        var phrases = ForAllSources().Match(prose).Groups[1].Value.Split("; ", StringSplitOptions.RemoveEmptyEntries);
        draft.Facts.AddRange(phrases.Select(phrase => Fact(phrase, facts, inputs[^1].Place)).OfType<Entry>());
        var radios = draft.Sources.Select(source => (source.Radio ?? source.Name)?.Text ?? "").Distinct().ToList();
        draft.Groups =
        [
            .. Paragraphs
                .Select(paragraph => Group(paragraph, radios))
                .OfType<GroupDraft>()
                .DistinctBy(group => string.Join('+', group.Radios.Select(radio => radio.Text))),
        ];
        return draft;
    }

    private static string Labelled(Grid grid, string label) =>
        grid.Rows.FirstOrDefault(row => row[0].Text == label)?[1].Text ?? "";

    private static bool IsOfSources(TableBlock table) =>
        table.Grid.Rows is [var header, ..] && header[0].Text == "No." && header[1].Text == "Source";

    private static bool IsHeading(Block block, string title) =>
        block is Paragraph { Text: var text }
        && text.EndsWith(title, StringComparison.Ordinal)
        && text.Length <= title.Length + "A.1 ".Length;

    private static void AddSources(DeviceDraft draft, Grid grid, Dictionary<string, Fact> byTitle)
    {
        var header = grid.Rows[0];
        foreach (var (index, row) in grid.Rows.Skip(1).Index())
        {
            if (index == draft.Sources.Count)
            {
                draft.Sources.Add(new(grid.PlaceOf(row)) { Name = new(Keys.Name, row[1].Text, grid.PlaceOf(row)) });
            }

            for (var column = 2; column < row.Cells.Length; column++)
            {
                if (header[column].Text == "Radio")
                {
                    draft.Sources[index].Radio = new(Keys.Radio, row[column].Text, grid.PlaceOf(row, column));
                }
                else if (!row[column].IsEmpty && byTitle.TryGetValue(HeaderText.Squashed(header[column].Text), out var fact))
                {
                    draft.Sources[index].Facts.Add(new(fact.Name, row[column].Text, grid.PlaceOf(row, column)));
                }
            }
        }
    }

    // "separation 20 cm", "body region: extremity", "a fixed installation" or "not handheld".
    private static Entry? Fact(string phrase, FactCatalog facts, Place place)
    {
        var isDenied = phrase.StartsWith("not ", StringComparison.Ordinal);
        var words = isDenied ? phrase["not ".Length..] : phrase;
        if (
            facts.All.Where(fact => words.StartsWith(fact.Title, StringComparison.Ordinal)).MaxBy(fact => fact.Title.Length)
            is not { } named
        )
        {
            return null;
        }

        var value = named.Kind == FactKind.Flag ? (!isDenied).ToString() : words[named.Title.Length..].Trim(' ', ':');
        return new(named.Name, value, place);
    }

    private static GroupDraft? Group(Paragraph paragraph, List<string> radios)
    {
        var match = GroupName().Match(paragraph.Text);
        var members = $"+{match.Groups["name"].Value}+".Replace(" ", "");
        var found = radios.FindAll(radio => members.Contains($"+{radio}+".Replace(" ", ""), StringComparison.Ordinal));
        var ordered = found.OrderBy(radio => members.IndexOf($"+{radio}+".Replace(" ", ""), StringComparison.Ordinal));
        return match.Success && found.Count > 0
            ? new(paragraph.Place, [.. ordered.Select(radio => new Entry(Keys.Radio, radio, paragraph.Place))])
            : null;
    }

    [GeneratedRegex(@"\(([^()]+)\)")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"For all sources: (.*)\.\s*\z")]
    private static partial Regex ForAllSources();

    [GeneratedRegex(@"^Table [0-9]+\. Group [0-9]+: (?<name>.*?)\.?\z|^Group [0-9]+ \((?<name>.*?)\): ")]
    private static partial Regex GroupName();
}
