using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Batches;
using RfRules.Reports.Documents;
using RfRules.Reports.Html;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Reports.Rules;

/// <summary>What <c>rules impact</c> found, as text, JSON and a document.</summary>
/// <param name="notices">What was said about the files as wholes.</param>
internal sealed class ImpactReport(string from, string to, ImpactTally impact, IReadOnlyList<string> notices)
{
    private const string LossesHeading = "Largest losses of margin among the rest";
    private const string UnverifiedHeading = "Unverified provisions that the marked verdicts rest on";

    private static readonly ColumnHeader[] RatioHeaders = [ColumnHeader.Right("Ratio before"), ColumnHeader.Right("Ratio after")];

    /// <summary>The changes that lie after the day that was compared.</summary>
    public IReadOnlyList<string> Later { get; init; } = [];

    private string Title => $"From {from} to {to}";

    public string Text(Palette palette)
    {
        var page = new TextPage(palette).Line(Title).Line(Summary());
        foreach (var later in Later)
        {
            page.Paragraph(later, hang: 2);
        }

        if (impact.Changed.Count > 0)
        {
            page.Line().Table(["Device", "From", "To", .. RatioHeaders, "Responsible"], impact.Changed.Select(ChangeCells));
        }

        var responsible = impact.Changed.SelectMany(device => device.Responsible).Distinct();
        page.Section("Provisions responsible", responsible.Select(DiffReport.Describe));
        if (impact.Losses.Count > 0)
        {
            ColumnHeader[] headers = ["Device", "Verdict", .. RatioHeaders, ColumnHeader.Right("Loss dB")];
            page.Line().Line(LossesHeading).Table(headers, impact.Losses.Select(LossCells), indent: "  ");
        }

        return page.Section(UnverifiedHeading, Unverified()).Section("Notes", notices).ToString();
    }

    public JObject Json() =>
        new JObject
        {
            ["format"] = DecisionJson.Format,
            ["from"] = from,
            ["to"] = to,
            ["devices"] = impact.Devices,
            ["changed"] =
                impact.Changed.ToArray(device => Json(device).With("provisions", device.Responsible.ToArray(DiffReport.Json))),
            ["losses"] = impact.Losses.ToArray(device => Json(device).With("lossDb", device.Loss)),
            ["invalid"] = impact.Undecided.ToArray(device => LineWriter.Invalid(device.Name, device.Errors)),
        }.With("later", Later.ToArray(text => text).OrNullIfEmpty());

    public Document Document(DateOnly asOf)
    {
        var allStand = impact.Changed.Count == 0 && impact.Undecided.Count == 0;
        List<Block> blocks = [new Callout(Summary(), allStand ? Verdict.Pass : Verdict.EvaluationRequired)];
        blocks.AddRange(Later.Select(later => new Callout(later, Verdict.Incomplete)));
        if (impact.Changed.Count > 0)
        {
            ColumnHeader[] headers = ["Device", "From", "To", .. RatioHeaders, "Provisions responsible", "Input"];
            blocks.Add(new Heading(1, "Verdicts that change"));
            blocks.Add(new TableBlock(null, headers, [.. impact.Changed.Select(ChangeRow)]) { FilterColumn = 2 });
        }

        if (impact.Losses.Count > 0)
        {
            ColumnHeader[] headers = ["Device", "Verdict", .. RatioHeaders, ColumnHeader.Right("Loss (dB)")];
            blocks.Add(new Heading(1, LossesHeading));
            blocks.Add(new TableBlock(null, headers, [.. impact.Losses.Select(LossRow)]));
        }

        blocks.AddRange(Summaries.Listed(UnverifiedHeading, Unverified()));
        blocks.AddRange(Summaries.Listed("Devices that could not be decided", impact.Undecided.Select(Describe)));
        blocks.AddRange(Summaries.Listed("Notes", notices));
        return new Document("Impact of a revision", Title, Summaries.Footer(asOf), asOf, blocks);
    }

    private static string Describe(UndecidedDevice device) =>
        $"{device.Name}: {string.Join(" ", device.Errors.Select(error => error.Sentence))}";

    private static string Outcome(Standing side) => side.Verdict.Word() + (side.Unverified.Count > 0 ? ", unverified" : "");

    private static string Loss(DeviceImpact device) => Wording.Margin(device.From.Ratio / device.To.Ratio);

    private static Cell[] ChangeCells(DeviceImpact device) =>
        [
            device.Name,
            new Cell(Outcome(device.From), device.From.Verdict),
            new Cell(Outcome(device.To), device.To.Verdict),
            Wording.Sum(device.From.Ratio),
            Wording.Sum(device.To.Ratio),
            string.Join(", ", device.Responsible.Select(change => change.Name)),
        ];

    private static Cell[] LossCells(DeviceImpact device) =>
        [
            device.Name,
            new Cell(Outcome(device.To), device.To.Verdict),
            Wording.Sum(device.From.Ratio),
            Wording.Sum(device.To.Ratio),
            Loss(device),
        ];

    private static TableRow ChangeRow(DeviceImpact device) =>
        new([
            device.Name,
            new TableCell(Outcome(device.From), device.From.Verdict),
            new TableCell(Outcome(device.To), device.To.Verdict),
            Summaries.Ratio(device.From.Ratio),
            Summaries.Ratio(device.To.Ratio),
            string.Join("\n", device.Responsible.Select(DiffReport.Describe)),
            device.Where,
        ]);

    private static TableRow LossRow(DeviceImpact device) =>
        new([
            device.Name,
            new TableCell(Outcome(device.To), device.To.Verdict),
            Summaries.Ratio(device.From.Ratio),
            Summaries.Ratio(device.To.Ratio),
            Loss(device),
        ]);

    private static JObject Json(DeviceImpact device) =>
        new()
        {
            ["device"] = device.Name,
            ["from"] = device.From.Verdict.Word(),
            ["to"] = device.To.Verdict.Word(),
            ["fromRatio"] = device.From.Ratio,
            ["toRatio"] = device.To.Ratio,
            ["fromUnverified"] = DecisionJson.Unverified(device.From.Unverified),
            ["toUnverified"] = DecisionJson.Unverified(device.To.Unverified),
            ["input"] = device.Where,
        };

    private string Summary()
    {
        var undecided = impact.Undecided.Count > 0 ? $"; {Prose.Count(impact.Undecided.Count)} could not be decided" : "";
        var devices = Prose.Count(impact.Devices, "device");
        return $"The verdict changes for {Prose.Count(impact.Changed.Count)} of {devices}{undecided}.";
    }

    private List<string> Unverified()
    {
        var named = impact.Changed.Concat(impact.Losses);
        return Wording.Namings(named.SelectMany(device => device.From.Unverified.Concat(device.To.Unverified)));
    }
}
