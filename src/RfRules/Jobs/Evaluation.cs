using Newtonsoft.Json.Linq;
using RfRules.Engine.Exhibiting;
using RfRules.Reports.Documents;
using RfRules.Reports.Exhibits;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>One device, decided under one ruleset or several. As HTML, DOCX or PDF it is the exhibit.</summary>
public sealed class Evaluation : JobResult
{
    private Evaluation(Device device, IReadOnlyList<Decision> decisions)
        : base(OutputFormat.Html, OutputFormat.Docx, OutputFormat.Pdf)
    {
        Device = device;
        Decisions = decisions;
    }

    /// <summary>The device that was judged.</summary>
    public Device Device { get; }

    /// <summary>One for each edition, in the order in which they were given.</summary>
    public IReadOnlyList<Decision> Decisions { get; }

    /// <summary>Whether the device passes under every ruleset.</summary>
    public override bool Succeeded => Decisions.All(decision => decision.Verdict == Verdict.Pass);

    /// <summary>Decides a device under each ruleset. An edition that is given twice decides once.</summary>
    /// <exception cref="RfRulesException">A formula overflows, or has no result, for these facts.</exception>
    /// <exception cref="ArgumentException">
    /// There is no ruleset, they are not all as of one day, or the device was read for another library.
    /// </exception>
    public static Evaluation Of(Device device, params IEnumerable<Ruleset> rulesets)
    {
        ArgumentNullException.ThrowIfNull(rulesets);
        var all = rulesets.ToList();
        all.ForEach(ruleset => Library.Require.ReadFor(device, ruleset));

        // An exhibit and a record each state one date.
        if (all.DistinctBy(ruleset => ruleset.AsOf).Count() != 1)
        {
            throw new ArgumentException("Give at least one ruleset, and all as of the same day.", nameof(rulesets));
        }

        var editions = all.DistinctBy(ruleset => ruleset.Name);
        return new(device, [.. editions.Select(ruleset => ruleset.Evaluate(device))]);
    }

    private protected override string AsText(Palette palette) => DecisionText.Render(Decisions, palette);

    private protected override JToken AsJson() => DecisionJson.Of(Decisions);

    private protected override Document AsDocument() =>
        Exhibit.Of(ExhibitFigures.Of(Decisions), (Device.Origin.FileName, Device.Origin.Bytes));
}
