using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;
using RfRules.Reports.Batches;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Reports.Rules;

/// <summary>A device's verdict and ratio under one side of a revision.</summary>
internal sealed record Standing(Verdict Verdict, double? Ratio, IReadOnlyList<Citation> Unverified)
{
    public static Standing Of(Decision decision) => new(decision.Verdict, decision.Ratio, decision.Unverified);

    public Cell Cell => new(Verdict.Word() + (Unverified.Count > 0 ? ", unverified" : ""), Verdict);
}

internal sealed record DeviceImpact(string Name, string Where, Standing From, Standing To, IReadOnlyList<Change> Responsible)
{
    /// <summary>The margin lost, in decibels; zero where there is no ratio to compare.</summary>
    public double Loss =>
        (From.Ratio, To.Ratio) is ( > 0 and var before, > 0 and var after) && !Numbers.Equal(before, after)
            ? 10 * Math.Log10(after / before)
            : 0;
}

/// <summary>What a revision does to a set of devices. It keeps only the devices that it will print.</summary>
internal sealed class ImpactReport(string from, string to)
{
    private const int MostLosses = 10;

    public long Devices { get; private set; }

    public List<DeviceImpact> Changed { get; } = [];

    /// <summary>Among the devices whose verdict stands, the largest first.</summary>
    public List<DeviceImpact> Losses { get; } = [];

    public List<BatchEntry> Invalid { get; } = [];

    public List<string> Notices { get; } = [];

    public string Title => $"From {from} to {to}";

    public string Summary =>
        $"The verdict changes for {Prose.Count(Changed.Count)} of {Prose.Count(Devices, "device")}{(Invalid.Count > 0 ? $"; {Prose.Count(Invalid.Count)} could not be decided" : "")}.";

    public IEnumerable<string> Unverified =>
        Changed
            .Concat(Losses)
            .SelectMany(device => device.From.Unverified.Concat(device.To.Unverified))
            .Select(citation => citation.Naming)
            .Distinct();

    public void Add(BatchEntry invalid)
    {
        Devices++;
        Invalid.Add(invalid);
    }

    public void Add(DeviceImpact device)
    {
        Devices++;
        if (device.From.Verdict != device.To.Verdict)
        {
            Changed.Add(device);
        }
        else if (device.Loss > 0)
        {
            Losses.InsertRanked(device, ranked => ranked.Loss, MostLosses);
        }
    }

    public string Text(Palette palette)
    {
        var page = new TextPage(palette).Line(Title).Line(Summary);
        (Changed.Count == 0 ? page : page.Line()).Table(
            ["Device", "From", "To", ">Ratio before", ">Ratio after", "Responsible"],
            Changed.Select(device =>
                new Cell[]
                {
                    device.Name,
                    device.From.Cell,
                    device.To.Cell,
                    Wording.Sum(device.From.Ratio),
                    Wording.Sum(device.To.Ratio),
                    string.Join(", ", device.Responsible.Select(change => change.Name)),
                }
            )
        );
        page.Section(
            "Provisions responsible",
            Changed.SelectMany(device => device.Responsible).Distinct().Select(DiffReport.Describe)
        );
        (Losses.Count == 0 ? page : page.Line().Line("Largest losses of margin among the rest")).Table(
            ["Device", "Verdict", ">Ratio before", ">Ratio after", ">Loss dB"],
            Losses.Select(device =>
                new Cell[]
                {
                    device.Name,
                    device.To.Cell,
                    Wording.Sum(device.From.Ratio),
                    Wording.Sum(device.To.Ratio),
                    Wording.Margin(device.From.Ratio / device.To.Ratio),
                }
            ),
            indent: "  "
        );
        return page.Section("Unverified provisions that the marked verdicts rest on", Unverified)
            .Section("Notes", Notices)
            .ToString();
    }

    public JObject Json() =>
        new()
        {
            ["format"] = DecisionJson.Format,
            ["from"] = from,
            ["to"] = to,
            ["devices"] = Devices,
            ["changed"] = Changed.ToArray(device =>
                Json(device).With("provisions", device.Responsible.ToArray(change => DiffReport.Json(change)))
            ),
            ["losses"] = Losses.ToArray(device => Json(device).With("lossDb", device.Loss)),
            ["invalid"] = Invalid.ToArray(LineWriter.Invalid),
        };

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
}
