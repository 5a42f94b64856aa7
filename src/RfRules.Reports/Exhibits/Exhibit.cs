using RfRules.Engine.Exhibiting;
using RfRules.Engine.Loading;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Exhibits;

/// <summary>The report that a laboratory files. All that it quotes comes from the decision, its trace and the rule files.</summary>
internal static class Exhibit
{
    private const int LongestInTable = 300;

    /// <param name="markets">One for each market, all about one device.</param>
    /// <param name="input">The device file's name and bytes, for its hash.</param>
    public static Document Of(IReadOnlyList<ExhibitFigures> markets, (string Name, byte[] Bytes) input)
    {
        var decisions = markets.Select(figures => figures.Decision).ToList();
        var (document, device, date) = (new DocumentBuilder(), decisions[0].Device, decisions[0].Ruleset.AsOf);
        var texts = device
            .Catalog.All.Where(fact => fact is { OnDevice: true, Kind: FactKind.Text } && device.Facts[fact.Index] is not null)
            .Select(fact => (Label: Prose.Capital(fact.Title), Value: device.Facts[fact.Index]!.Value.Text!))
            .ToLookup(fact => fact.Value.Length > LongestInTable || fact.Value.Count('\n') > 5);
        document.Facts([
            ("Device", DocumentBuilder.Short(device.Name, LongestInTable)),
            .. texts[false],
            (
                "Rules",
                string.Join("\n", decisions.Select(decision => $"{decision.Ruleset.Outline.Title} ({decision.Ruleset.Name})"))
            ),
            ("Rules as of", date.Iso()),
        ]);
        foreach (var decision in decisions)
        {
            document.Blocks.Add(
                new Callout(
                    (decisions.Count > 1 ? $"{decision.Ruleset.Outline.Title}. " : "") + Sentence(decision),
                    decision.Verdict
                )
            );
            if (Wording.RestsOn(decision.Unverified) is { } caution)
            {
                document.Blocks.Add(new Callout(caution, Verdict.Incomplete));
            }
        }

        texts[true].ToList().ForEach(fact => document.Say($"{fact.Label}: {fact.Value}"));
        foreach (var market in markets.Select(figures => new ExhibitPart(figures)))
        {
            if (decisions.Count > 1)
            {
                document.Part(market.Decision.Ruleset.Outline.Title);
            }

            ProvisionSections.Provisions(document, market);
            ProvisionSections.Method(document, market);
            InputSection.Write(document, market);
            ResultSection.Write(document, market);
            SumSection.Write(document, market);
            ConclusionSection.Add(document, market);
            Basis(document, market, input);
        }

        // The signatures may fall on a page of their own, so they say what they are for.
        var results = decisions.Select(decision => $"{Wording.Outcome(decision.Conclusion)} under {decision.Ruleset.Name}");
        document.Facts([
            ("Result", $"{DocumentBuilder.Short(device.Name)}: {string.Join("; ", results)}"),
            ("Prepared by, and date", "\n\u00A0"),
            ("Reviewed by, and date", "\n\u00A0"),
        ]);
        return new(
            "RF exposure evaluation",
            DocumentBuilder.Short(device.Name),
            $"{DocumentBuilder.Short(device.Name.ReplaceLineEndings(" "), 36)} · {date.Iso()} · RfRules {Product.Version}",
            date,
            document.Blocks
        );
    }

    /// <summary>The verdict in one plain sentence.</summary>
    public static string Sentence(Decision decision)
    {
        var ratio = decision.Ratio is { } worst ? $", with a worst ratio of {Wording.Sum(worst)} against a limit of 1" : "";
        return (decision.Verdict, decision.Conclusion.Basis) switch
        {
            (Verdict.Pass, RfRules.Basis.Exempt) =>
                $"Pass: the device is exempt from routine RF exposure evaluation{(decision.Ratio > 1 ? "" : ratio)}.",
            (Verdict.Pass, _) => $"Pass: the device complies with the RF exposure limits{(decision.Ratio > 1 ? "" : ratio)}.",
            (Verdict.Fail, _) => $"Fail: the device exceeds a limit{(decision.Ratio > 1 ? ratio : "")}.",
            (Verdict.EvaluationRequired, _) =>
                "Evaluation required: calculation does not clear the device, so it must be measured or assessed further.",
            _ => "Incomplete: a fact that the rules need is missing, so there is no verdict yet.",
        };
    }

    private static void Basis(DocumentBuilder document, ExhibitPart market, (string Name, byte[] Bytes) input)
    {
        document.Section("Assumptions, warnings and files");
        var decision = market.Decision;
        var ruleset = decision.Ruleset;
        var consulted = decision
            .Steps.SelectMany(step =>
                step.Kind == Engine.Tracing.StepKind.Route && step.Children is [.., { Kind: Engine.Tracing.StepKind.Condition }]
                    ? []
                    : step.Citations
            )
            .Concat(decision.Conclusions.SelectMany(conclusion => conclusion.Rule.Citations))
            .Where(citation => citation.Evidence == Evidence.Unverified);
        var unverified = decision
            .Unverified.Union(consulted)
            .Select(citation =>
                $"Unverified: {citation.Naming}. {(decision.Unverified.Contains(citation) ? "The verdict rests on it." : "The verdict stands without it.")}"
            )
            .ToList();
        document.List([
            .. Wording.Assumptions(decision, inWords: true).Select(market.InWords),
            .. decision.Said(NoteKind.Warning).Select(text => $"Warning: {market.InWords(text)}"),
            .. unverified.DefaultIfEmpty("No unverified provision was used."),
        ]);
        document.Table(
            "The files from which this result was calculated.",
            ["File", "SHA-256"],
            ruleset
                .Outline.Packs.Select(pack => pack.File.Source)
                .Append(ruleset.Outline.Syntax.Span.File)
                .Distinct()
                .Select(file => (Name: RuleFiles.NameWithin(ruleset.Library, file), file.Bytes))
                .Prepend((Name: DocumentBuilder.Short(Path.GetFileName(input.Name)) + " (input)", input.Bytes))
                .Select(file => new TableRow([file.Name, Hashes.Sha256(file.Bytes)]))
        );
    }
}
