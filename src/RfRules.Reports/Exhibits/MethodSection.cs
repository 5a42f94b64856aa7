using RfRules.Engine.Exhibiting;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Exhibits;

/// <summary>What each route tests, and the formulas behind it with their values put in.</summary>
internal static class MethodSection
{
    private const string Introduction =
        "Each source is judged at the worst frequency of its band. Its ratio is its value over its limit, "
        + "and a ratio of 1 is within the limit. Nothing is rounded unless a formula says so.";

    public static void Add(DocumentBuilder document, ExhibitPart part)
    {
        if (part.UsedRoutes.Count == 0)
        {
            return;
        }

        document.Section("Method");
        document.Paragraph(Introduction);
        document.List(part.UsedRoutes.GroupBy(used => used.Route).Select(uses => Describe(uses.Key, uses)));
        document.Table(
            "The formulas, each worked for the source with the worst ratio that uses it.",
            ["Quantity", "Formula", "Worked", ColumnHeader.Right("No.")],
            FormulaRows(part));
    }

    private static string Describe(Route route, IEnumerable<UsedRoute> uses)
    {
        var tests = uses.SelectMany(ShownSteps.Tests).Select(Comparison).Distinct();
        var conditions = Sentence("It applies where", uses.SelectMany(ShownSteps.Conditions));
        var clearances = Sentence("It clears a source that is", uses.SelectMany(used => used.Finding.Clearances));
        return $"{Prose.Capital(route.Title)}: {string.Join("; ", tests)}.{conditions}{clearances}";
    }

    private static string Comparison(RouteTest test) => $"{FormulaWording.Of(test.Value)} ≤ {FormulaWording.Of(test.Limit)}";

    private static string Sentence(string opening, IEnumerable<Step> conditions)
    {
        var worded = conditions.Select(FormulaWording.Of).Distinct().ToList();
        return worded.Count == 0 ? "" : $" {opening}: {string.Join("; ", worded)}.";
    }

    private static IEnumerable<TableRow> FormulaRows(ExhibitPart part)
    {
        var steps = ShownSteps.Derivations(part).Where(IsOwnFormula);
        foreach (var step in steps.DistinctBy(step => (step.Provision, step.Name, FormulaWording.Of(step))))
        {
            if (step.Formula is { } formula)
            {
                var citations = string.Concat(step.Citations.Select(citation => $"\n{citation}"));
                var isConstant = formula.Parts().All(piece => piece is BoundLiteral or BoundInUnit);
                var source = isConstant ? "" : Numbers.Show(part.Number(step.Subject));
                var worked = FormulaWording.WithSigns(Worked(step, formula));
                yield return new TableRow([Quantity(step), FormulaWording.Of(step) + citations, worked, source]);
            }
        }
    }

    // Tables and grids are quoted with the provisions, and an alias says nothing.
    private static bool IsOwnFormula(Step step) =>
        step.Kind == StepKind.Formula && step.Provision is not (Table or Grid) && TakenBranch.BehindAlias(step) == step;

    private static string Quantity(Step step)
    {
        if (step.Provision is Definition { Parameters.Count: > 0 } function)
        {
            var parameters = function.Parameters.Select(FormulaWording.OfParameter);
            return $"{Prose.Capital(function.Title)} ({string.Join(", ", parameters)})";
        }

        return step.Provision is null ? step.Name : Prose.Capital(step.Provision.Title);
    }

    private static string Worked(Step step, BoundExpression formula)
    {
        if (step.Type.Kind == TypeKind.Flag)
        {
            return WorkedCondition(step, formula);
        }

        var substituted = FormulaText.Substituted(step, formula);
        var result = Display.Show(step.Value, step.Type, Display.Linear(step.Type, step.Unit));
        var saysNoMore = substituted == result || TakenBranch.Of(step, formula) is BoundLiteral or BoundReference;
        return saysNoMore ? result : $"{substituted} = {result}";
    }

    // "yes: 25 cm ≥ 20 cm". Only the comparisons that hold are shown, since a reader takes each for a claim.
    private static string WorkedCondition(Step step, BoundExpression formula)
    {
        var holding = formula.Parts().Where(part => FormulaText.IsComparison(part) && step.Values.GetValueOrDefault(part).IsTrue);
        var shown = string.Join("; ", holding.Select(comparison => FormulaText.Substituted(step, comparison)));
        var answer = step.Value.IsTrue ? "yes" : "no";
        return shown.Length == 0 ? answer : $"{answer}: {shown}";
    }
}
