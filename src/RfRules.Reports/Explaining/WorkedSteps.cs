using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Units;
using RfRules.Reports.Exhibits;

namespace RfRules.Reports.Explaining;

/// <summary>Picks from a trace the steps that an engineer would write down: those that change a number, each once.</summary>
internal sealed class WorkedSteps
{
    private readonly HashSet<Step> visited = [];
    private readonly HashSet<string> written = [];

    /// <summary>The steps not yet given on the way to these figures, each after those that it is made of.</summary>
    public List<Step> LeadingTo(IEnumerable<Step> figures) => Collect(figures, TakenBranch.NamedSteps);

    /// <summary>The same for a condition, with all that it had to work out.</summary>
    public List<Step> Within(Step condition) => Collect([condition], step => step.Children);

    /// <summary>The part of a formula that gave its value, with no brackets round it.</summary>
    public static BoundExpression Taken(Step step, BoundExpression formula)
    {
        var taken = TakenBranch.Of(step, formula);
        return taken is BoundOperation { Operator: Operator.Parentheses } ? Taken(step, taken.Operands[0]) : taken;
    }

    private static bool ChangesANumber(Step step)
    {
        if (step.Type.Kind != TypeKind.Number || step.Value.IsAbsent || step.Provision is FactDefinition)
        {
            return false;
        }

        if (step.Row is not null || step.Reading is not null)
        {
            return true;
        }

        return step.Formula is { } formula && ChangesANumber(step, Taken(step, formula));
    }

    private static bool ChangesANumber(Step step, BoundExpression formula) =>
        formula switch
        {
            BoundLiteral => step.Citations.Count > 0 && !IsOne(step, formula),
            BoundOperation { Operator: Operator.Multiply or Operator.Divide } => !IsScaledByOne(step, formula),

            // A route's own choice between two figures is worth a line; a floor that was not reached is not.
            BoundOperation { Operator: Operator.Min or Operator.Max or Operator.Least } when step.Kind != StepKind.Figure =>
                !IsSame(step, formula, formula.Operands[0]),
            BoundOperation { Operator: Operator.Round or Operator.RoundUp } =>
                !IsSame(step, formula, formula.Operands[0]) || formula.Operands[0] is BoundOperation,
            BoundReference call => step.Value.Number != 0 && call.Operands.Any(argument => argument is BoundOperation),
            _ => formula is BoundOperation,
        };

    // A name times or over factors that are all 1, such as a tolerance of 0 dB or a full duty cycle.
    private static bool IsScaledByOne(Step step, BoundExpression formula) =>
        formula switch
        {
            BoundOperation { Operator: Operator.Multiply or Operator.Divide } when IsOne(step, formula.Operands[1]) =>
                IsScaledByOne(step, formula.Operands[0]),
            BoundOperation { Operator: Operator.Multiply } when IsOne(step, formula.Operands[0]) =>
                IsScaledByOne(step, formula.Operands[1]),
            _ => formula is BoundReference,
        };

    private static bool IsOne(Step step, BoundExpression part) =>
        part.Type == RuleType.Plain && step.Values.TryGetValue(part, out var value) && Numbers.Equal(value.Number, 1);

    private static bool IsSame(Step step, BoundExpression one, BoundExpression other) =>
        step.Values.TryGetValue(one, out var first) && step.Values.TryGetValue(other, out var second) && first.IsSameAs(second);

    private List<Step> Collect(IEnumerable<Step> roots, Func<Step, IEnumerable<Step>> partsOf)
    {
        var steps = new List<Step>();
        foreach (var step in roots.Where(visited.Add))
        {
            steps.AddRange(Collect(partsOf(step), partsOf));

            // A call is traced afresh each time, though its arguments be the same.
            if (ChangesANumber(step) && written.Add($"{step.Subject}|{StepWording.Label(step)}|{StepWording.Result(step)}"))
            {
                steps.Add(step);
            }
        }

        return steps;
    }
}
