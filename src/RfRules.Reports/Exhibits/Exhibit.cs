using RfRules.Engine.Exhibiting;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using static RfRules.Reports.Documents.Typography;

namespace RfRules.Reports.Exhibits;

/// <summary>
/// The report that a laboratory files. All that it quotes comes from the decision, its trace and the rule files.
/// </summary>
internal static class Exhibit
{
    private const int LongestInTable = 300;
    private const int MostBreaksInTable = 5;
    private const int LongestInFooter = 36;
    private const string RoomToSign = "\n\u00A0";

    /// <param name="markets">One for each market, all about one device.</param>
    /// <param name="input">The device file's name and bytes, for its hash.</param>
    public static Document Of(IReadOnlyList<ExhibitFigures> markets, (string Name, byte[] Bytes) input)
    {
        var decisions = markets.Select(figures => figures.Decision).ToList();
        var document = new DocumentBuilder();
        AddOpening(document, decisions);
        foreach (var figures in markets)
        {
            if (markets.Count > 1)
            {
                document.Part(figures.Decision.Ruleset.Outline.Title);
            }

            var part = new ExhibitPart(figures);
            ProvisionSection.Add(document, part);
            MethodSection.Add(document, part);
            InputSection.Add(document, part);
            ResultSection.Add(document, part);
            SumSection.Add(document, part);
            ConclusionSection.Add(document, part);
            AssumptionSection.Add(document, part, input);
        }

        AddSignatures(document, decisions);
        var name = decisions[0].Device.Name;
        var date = decisions[0].Ruleset.AsOf;
        var footer = $"{Shorten(name.ReplaceLineEndings(" "), LongestInFooter)} · {date.Iso()} · RfRules {Product.Version}";
        return new Document("RF exposure evaluation", Shorten(name), footer, date, document.Blocks);
    }

    private static void AddOpening(DocumentBuilder document, List<Decision> decisions)
    {
        var device = decisions[0].Device;
        var texts = TextsOf(device);
        var rules = decisions.Select(decision => $"{decision.Ruleset.Outline.Title} ({decision.Ruleset.Name})");
        document.LabelledValues([
            ("Device", Shorten(device.Name, LongestInTable)),
            .. texts.Where(text => FitsInTable(text.Value)),
            ("Rules", string.Join("\n", rules)),
            ("Rules as of", decisions[0].Ruleset.AsOf.Iso()),
        ]);
        foreach (var decision in decisions)
        {
            var market = decisions.Count > 1 ? $"{decision.Ruleset.Outline.Title}. " : "";
            document.Callout(market + VerdictSentence(decision), decision.Verdict);
            if (Wording.RestsOn(decision.Unverified) is { } caution)
            {
                document.Callout(caution, Verdict.Incomplete);
            }

            foreach (var notice in decision.Ruleset.Notices)
            {
                document.Callout(notice, Verdict.Incomplete);
            }
        }

        foreach (var text in texts.Where(text => !FitsInTable(text.Value)))
        {
            document.Paragraph($"{text.Label}: {text.Value}");
        }
    }

    private static List<(string Label, string Value)> TextsOf(Device device)
    {
        var texts = new List<(string Label, string Value)>();
        foreach (var fact in device.Catalog.All.Where(fact => fact.OnDevice && fact.Kind == FactKind.Text))
        {
            if (device.Facts[fact.Index]?.Value.Text is { } text)
            {
                texts.Add((Prose.Capital(fact.Title), text));
            }
        }

        return texts;
    }

    private static bool FitsInTable(string text) => text.Length <= LongestInTable && text.Count('\n') <= MostBreaksInTable;

    private static string VerdictSentence(Decision decision)
    {
        // The ratio is named only where it is on the same side of 1 as the verdict.
        var ratio = decision.Ratio is null ? "" : $", with a worst ratio of {Wording.Sum(decision.Ratio)} against a limit of 1";
        var ratioWithin = decision.Ratio > 1 ? "" : ratio;
        var ratioOver = decision.Ratio > 1 ? ratio : "";
        return decision.Verdict switch
        {
            Verdict.Pass when decision.Conclusion.Basis == Basis.Exempt =>
                $"Pass: the device is exempt from routine RF exposure evaluation{ratioWithin}.",
            Verdict.Pass => $"Pass: the device complies with the RF exposure limits{ratioWithin}.",
            Verdict.Fail when FailsOnlyByPolicy(decision) =>
                $"Fail, by policy and not by law: the device lacks the margin{ratio}.",
            Verdict.Fail => $"Fail: the device exceeds a limit{ratioOver}.",
            Verdict.EvaluationRequired =>
                "Evaluation required: calculation does not clear the device, so it must be measured or assessed further.",
            _ when decision.Unanswered.Any() =>
                "Incomplete: whether the device passes turns on how its file is read. The figures are those of the likeliest reading.",
            _ => "Incomplete: a fact that the rules need is missing, so there is no verdict yet.",
        };
    }

    private static bool FailsOnlyByPolicy(Decision decision)
    {
        var failures = decision.Conclusions.SkipLast(1).Where(conclusion => conclusion.Verdict == Verdict.Fail).ToList();
        return failures.Count > 0 && failures.TrueForAll(conclusion => conclusion.Rule.IsPolicy);
    }

    // The signatures may fall on a page of their own, so they say what they are for.
    private static void AddSignatures(DocumentBuilder document, List<Decision> decisions)
    {
        var results = decisions.Select(decision => $"{Wording.Outcome(decision.Conclusion)} under {decision.Ruleset.Name}");
        document.LabelledValues([
            ("Result", $"{Shorten(decisions[0].Device.Name)}: {string.Join("; ", results)}"),
            ("Prepared by, and date", RoomToSign),
            ("Reviewed by, and date", RoomToSign),
        ]);
    }
}
