using System.Text.RegularExpressions;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Exhibits;

/// <summary>
/// Formulas for a reader who has never seen a rule file: the branch that was taken, titles for names, and the usual signs.
/// </summary>
internal static partial class FormulaWording
{
    /// <summary>The step's formula, as far as it gave the value; empty if it has none.</summary>
    public static string Of(Step step) =>
        step.Formula switch
        {
            null => "",
            BoundOperation { Operator: Operator.Parentheses, Operands: [var inner] } => WithSigns(TakenInWords(step, inner)),
            _ => WithSigns(TakenInWords(step, step.Formula)),
        };

    /// <summary>A table's cell, with all its branches.</summary>
    public static string OfCell(BoundExpression cell) => WithSigns(WholeInWords(cell));

    /// <summary>"d in cm".</summary>
    public static string OfParameter(Variable parameter) =>
        parameter.Unit is { Symbol.Length: > 0 } unit ? $"{parameter.Name} in {Typography.Symbol(unit)}" : parameter.Name;

    public static string WithSigns(string formula)
    {
        var worded = BuiltInName().Replace(formula, name => SignFor(name.Value));
        var squared = Square().Replace(worded, "²");
        return Typography
            .Typeset(squared)
            .Replace(" * ", " × ", StringComparison.Ordinal)
            .Replace("<=", "≤", StringComparison.Ordinal)
            .Replace(">=", "≥", StringComparison.Ordinal);
    }

    private static string SignFor(string name) =>
        name switch
        {
            "pi" => "π",
            "sqrt" => "√",
            "rss" => "root sum of squares ",
            "total" => "sum of ",
            "size" => "number of ",
            "first_known" => "first known of ",
            _ => name,
        };

    private static string WholeInWords(BoundExpression formula) =>
        formula switch
        {
            BoundInUnit => WholeInWords(formula.Operands[0]),
            BoundReference named => named.Target.Title,
            _ => FormulaText.Spliced(formula, WholeInWords),
        };

    private static string TakenInWords(Step step, BoundExpression formula)
    {
        var taken = TakenBranch.Of(step, formula);
        return taken switch
        {
            BoundReference { Operands: [] } named => NameInWords(step, named),
            BoundReference call => CallInWords(step, call),
            BoundRoutes { Routes: [var route], Status: null } figure => $"{figure.Figure.Word()} of the {route.Title}",
            BoundGathering { Kind: Gathering.Lowest } => $"lowest {TakenInWords(step, taken.Operands[0])} of the band",
            BoundGathering { Kind: Gathering.Highest } => $"highest {TakenInWords(step, taken.Operands[0])} of the band",
            _ => FormulaText.Spliced(taken, operand => TakenInWords(step, operand)),
        };
    }

    private static string NameInWords(Step step, BoundReference named)
    {
        var child = step.Children.Find(child => child.Provision == named.Target);
        var behindAlias = child is null ? null : TakenBranch.BehindAlias(child).Provision;
        return (behindAlias ?? named.Target).Title;
    }

    private static string CallInWords(Step step, BoundReference call)
    {
        var column = call.Target.Columns[call.Column].Name;
        var title = column.Length > 0 ? $"{call.Target.Title}, {column}" : call.Target.Title;
        var arguments = call.Operands.Select(argument => TakenInWords(step, argument));
        return $"{title} ({string.Join(", ", arguments)})";
    }

    [GeneratedRegex(@"\bpi\b|\b(sqrt|rss|total|size|first_known)(?=\()")]
    private static partial Regex BuiltInName();

    [GeneratedRegex(@"\^2(?![0-9.])")]
    private static partial Regex Square();
}
