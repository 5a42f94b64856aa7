using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Reports.Explaining;

/// <summary>
/// Turns the steps of a trace into nodes. A step is derived where it is first met, and referred to from then on.
/// </summary>
/// <param name="only">The one source whose part in a group's formula is opened; null for all.</param>
internal sealed class StepExplainer(string? only, int depth)
{
    private readonly Dictionary<Step, int> ids = [];

    /// <summary>Adds a step's formula, the choices made in it, and the formula with its values.</summary>
    public static Node WithFormula(Node node, Step step)
    {
        if (step.Formula is not { } formula)
        {
            return node;
        }

        var written = FormulaText.Written(formula.Span.Text);
        var substituted = FormulaText.Substituted(step, formula);
        var addsNothing =
            substituted == written || substituted == node.Result || substituted is "true" or "false" or "none" or "unknown";
        return node with
        {
            Formula = written,
            Substituted = addsNothing ? null : substituted,
            Because = [.. FormulaText.Asides(step).Select(choice => StepWording.Choice(step, choice))],
        };
    }

    /// <summary>Explains the steps under a node; at the depth asked for, only marks that it has some.</summary>
    public Node WithChildren(Node node, int level, IReadOnlyList<Step> children)
    {
        if (level >= depth)
        {
            return node with { IsCut = children.Count > 0 };
        }

        return node with { Children = [.. children.Select(child => Explain(child, level + 1))] };
    }

    public Node Explain(Step step, int level)
    {
        var name = step.Kind == StepKind.Member ? step.Subject : step.Name;
        var node = new Node(step.Kind.Word(), name, StepWording.Label(step), StepWording.Result(step)) { Step = step };
        if (step.Kind == StepKind.Missing)
        {
            return node;
        }

        if (step.Kind == StepKind.Input || (step.Kind == StepKind.Default && step.Children.Count == 0))
        {
            return WithOrigin(node, step);
        }

        if (ids.TryGetValue(step, out var earlier))
        {
            return node with { See = earlier };
        }

        var derived = WithDerivation(node, step);
        return IsAnotherSourcesPart(step) ? derived : WithChildren(derived, level, step.Children);
    }

    private static Node WithOrigin(Node node, Step step)
    {
        var origin = step.Input is { } input ? $"typed {Prose.Quote(input.Typed)} at {input.Place}" : "by default";
        var rule = step.Kind == StepKind.Default ? step.Provision?.Syntax.Name.Span.ToString() : null;
        return node with { Result = $"{node.Result}, {origin}", Rule = rule };
    }

    private static string? DetailOf(Step step)
    {
        if (step.Kind == StepKind.Default)
        {
            return "by default";
        }

        return step.Provision is Table or Grid ? step.Value.Absence?.Reason : null;
    }

    private static string? PlaceInRules(Step step)
    {
        var span = step.Row?.Syntax.Span ?? step.Provision?.Syntax.Name.Span ?? step.Formula?.Span;
        return step.Kind == StepKind.Member ? null : span?.ToString();
    }

    private Node WithDerivation(Node node, Step step)
    {
        var derived = WithFormula(node, step) with
        {
            Id = AssignId(step),
            Row = StepWording.Row(step),
            Detail = DetailOf(step),
            Citations = step.Citations,
            Readings = [.. step.Provision?.Readings ?? []],
            Rule = PlaceInRules(step),
        };
        return step.Reading is { } reading ? derived with { Substituted = StepWording.Interpolation(reading) } : derived;
    }

    // Only a named value is met again: a call is worked afresh for its arguments.
    private int? AssignId(Step step)
    {
        if (step.Provision is null || step.Arguments.Length > 0)
        {
            return null;
        }

        var id = ids.Count + 1;
        ids[step] = id;
        return id;
    }

    private bool IsAnotherSourcesPart(Step step)
    {
        if (only is null || step.Kind != StepKind.Member || step.Formula?.Needs.HasFlag(Needs.Pair) == true)
        {
            return false;
        }

        // A part of a band is named by its source and its range.
        return step.Subject != only && !step.Subject.StartsWith($"{only} (", StringComparison.Ordinal);
    }
}
