using RfRules.Engine.Loading;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Exhibits;

/// <summary>What the result assumes and warns of, the unverified provisions that it used, and the hashes of its files.</summary>
internal static class AssumptionSection
{
    public static void Add(DocumentBuilder document, ExhibitPart part, (string Name, byte[] Bytes) input)
    {
        var decision = part.Decision;
        document.Section("Assumptions, warnings and files");
        document.List(Assumptions.Of(decision, inWords: true).Select(part.InWords));
        document.List(decision.Said(NoteKind.Warning).Select(text => $"Warning: {part.InWords(text)}"));
        document.List(UnverifiedNotes(decision).DefaultIfEmpty("No unverified provision was used."));

        var inputRow = FileRow(Typography.Shorten(Path.GetFileName(input.Name)) + " (input)", input.Bytes);
        var rows = RuleFileRows(decision.Ruleset).Prepend(inputRow);
        document.Table("The files from which this result was calculated.", ["File", "SHA-256"], rows);
    }

    private static IEnumerable<string> UnverifiedNotes(Decision decision)
    {
        var ofSteps = decision.Steps.Where(step => !IsRuledOutRoute(step)).SelectMany(step => step.Citations);
        var ofRules = decision.Conclusions.SelectMany(conclusion => conclusion.Rule.Citations);
        var consulted = ofSteps.Concat(ofRules).Where(citation => citation.Evidence == Evidence.Unverified);
        foreach (var citation in Citation.EachOnce(decision.Unverified.Concat(consulted)))
        {
            var bearing = decision.Unverified.Contains(citation) ? "The verdict rests on it." : "The verdict stands without it.";
            yield return $"Unverified: {citation.Naming}. {bearing}";
        }
    }

    private static bool IsRuledOutRoute(Step step) =>
        step.Kind == StepKind.Route && step.Children.LastOrDefault()?.Kind == StepKind.Condition;

    private static IEnumerable<TableRow> RuleFileRows(Ruleset ruleset)
    {
        var files = ruleset.Outline.Packs.Select(pack => pack.File.Source).Append(ruleset.Outline.Syntax.Span.File);
        return files.Distinct().Select(file => FileRow(RuleFiles.NameWithin(ruleset.Library, file), file.Bytes));
    }

    private static TableRow FileRow(string name, byte[] bytes) => new([name, Hashes.Sha256(bytes)]);
}
