using System.Text.RegularExpressions;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Reports.Exhibits;

/// <summary>Formulas for a reader who has never seen a rule file: the branch that was taken, titles for names, and the usual signs.</summary>
internal static partial class FormulaWording
{
    public static string Signs(string formula) =>
        ExhibitPart
            .Typeset(
                Square()
                    .Replace(
                        Word()
                            .Replace(
                                formula,
                                word =>
                                    word.Value switch
                                    {
                                        "pi" => "π",
                                        "rss" => "root sum of squares ",
                                        "total" => "sum of ",
                                        "size" => "number of ",
                                        "first_known" => "first known of ",
                                        _ => "√",
                                    }
                            ),
                        "²"
                    )
            )
            .Replace(" * ", " × ", StringComparison.Ordinal)
            .Replace("<=", "≤", StringComparison.Ordinal)
            .Replace(">=", "≥", StringComparison.Ordinal);

    public static string Formula(Step step) =>
        Signs(
            Worded(
                step,
                step.Formula is BoundOperation { Operator: Operator.Parentheses, Operands: [var inner] } ? inner : step.Formula!
            )
        );

    /// <summary>A table's cell, with all its branches.</summary>
    public static string Cell(BoundExpression cell) => Signs(Titled(cell));

    /// <summary>The step that a mere alias stands for, as "peak EIRP" may for "EIRP from conducted power".</summary>
    public static Step Behind(Step step) =>
        Taken(step, step.Formula) is BoundReference { Operands: [] } alias
        && step.Children.Find(child => child.Provision == alias.Target) is { } target
            ? Behind(target)
            : step;

    /// <summary>The steps that its formula shows by name, and so that need a formula of their own.</summary>
    public static IEnumerable<Step> Named(Step step) =>
        step.Children.Where(child =>
            (child.Type.Kind == TypeKind.Number || child.Provision is Formula)
            && !child.Value.IsAbsent
            && (
                child.Provision is null
                || Shown(step, step.Formula)
                    .Concat(
                        step.Children.Where(local => local.Provision is null).SelectMany(local => Shown(local, local.Formula))
                    )
                    .Any(part => part is BoundReference reference && reference.Target == child.Provision)
            )
        );

    /// <summary>The part of a formula that gave its value.</summary>
    public static BoundExpression? Taken(Step step, BoundExpression? formula) =>
        formula switch
        {
            BoundInUnit => Taken(step, formula.Operands[0]),
            BoundOperation { Operator: Operator.If, Operands: var parts }
                when step.Values.TryGetValue(parts[0], out var condition) && !condition.IsAbsent => Taken(
                step,
                parts[condition.IsTrue ? 1 : 2]
            ),
            BoundOperation { Operator: Operator.Parentheses }
                when Taken(step, formula.Operands[0]) is (BoundLiteral or BoundReference) and var bare => bare,
            BoundOperation { Operator: Operator.FirstKnown } when step.Values.ContainsKey(formula) => Taken(
                step,
                formula.Operands.Last(step.Values.ContainsKey)
            ),
            BoundOperation { Operator: Operator.Max }
                when formula
                    .Operands.Select(operand => Taken(step, operand))
                    .Where(operand => operand is not BoundLiteral { Number: 0 })
                    .ToList()
                    is [var only] => only,
            _ => formula,
        };

    private static string Titled(BoundExpression formula) =>
        formula switch
        {
            BoundInUnit => Titled(formula.Operands[0]),
            BoundReference named => named.Target.Title,
            _ => FormulaText.Spliced(formula, Titled),
        };

    private static IEnumerable<BoundExpression> Shown(Step step, BoundExpression? formula) =>
        Taken(step, formula) is { } taken ? taken.Operands.SelectMany(operand => Shown(step, operand)).Prepend(taken) : [];

    private static string Worded(Step step, BoundExpression formula) =>
        Taken(step, formula) switch
        {
            BoundReference { Operands: [] } named => (
                step.Children.Find(child => child.Provision == named.Target) is { } child
                    ? Behind(child).Provision!
                    : named.Target
            ).Title,
            BoundReference call =>
                $"{call.Target.Title}{(call.Target.Columns[call.Column].Name is { Length: > 0 } column ? $", {column}" : "")} ({string.Join(", ", call.Operands.Select(argument => Worded(step, argument)))})",
            BoundRoutes { Routes: [var route], Status: null } figure => $"{figure.Figure.Word()} of the {route.Title}",
            var other => FormulaText.Spliced(other!, operand => Worded(step, operand)),
        };

    [GeneratedRegex(@"\bpi\b|\b(sqrt|rss|total|size|first_known)(?=\()")]
    private static partial Regex Word();

    [GeneratedRegex(@"\^2(?![0-9.])")]
    private static partial Regex Square();
}
