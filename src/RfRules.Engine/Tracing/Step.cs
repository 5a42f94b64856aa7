using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Tracing;

internal enum StepKind
{
    /// <summary>A fact that the file states.</summary>
    Input,
    Default,
    Missing,

    /// <summary>A named formula, or the reading of a table or a grid.</summary>
    Formula,
    Condition,

    /// <summary>A route's value or limit.</summary>
    Figure,

    /// <summary>One source's or pair's part in a formula about a group.</summary>
    Member,
    Route,
}

/// <summary>One thing that an evaluation worked out. A value that is used twice is one step with two parents.</summary>
/// <param name="subject">The source, pair, group or device that it is about.</param>
internal sealed class Step(StepKind kind, string subject, string name)
{
    public StepKind Kind { get; set; } = kind;

    public string Subject => subject;

    public string Name => name;

    public Provision? Provision { get; init; }

    public BoundExpression? Formula { get; set; }

    public Value Value { get; set; }

    public RuleType Type { get; init; } = RuleType.None;

    public Unit? Unit { get; init; }

    public List<Step> Children { get; } = [];

    /// <summary>The value of each part of the formula that was reached.</summary>
    public Dictionary<BoundExpression, Value> Values => field ??= [];

    /// <summary>For each sum in the formula, what each radio added.</summary>
    public Dictionary<BoundExpression, IReadOnlyList<(double Term, int Copies)>> Terms => field ??= [];

    public Value[] Arguments { get; init; } = [];

    public int Column { get; init; }

    public Row? Row { get; set; }

    public GridReading? Reading { get; set; }

    public FactValue? Input { get; set; }

    /// <summary>The range from which a frequency was taken.</summary>
    public Band? Band { get; set; }

    /// <summary>The row's or the cell's own citation where it has one, otherwise the provision's.</summary>
    public IReadOnlyList<Citation> Citations
    {
        get
        {
            var own = Reading is { IsStarred: true } ? Reading.Grid.Starred : Row?.Citation;
            return own is null ? Provision?.Citations ?? [] : [own];
        }
    }

    /// <summary>A step for a formula that stands on its own.</summary>
    public static Step Of(BoundExpression formula, StepKind kind, string subject, string name, Unit? unit = null) =>
        new(kind, subject, name)
        {
            Formula = formula,
            Type = formula.Type,
            Unit = unit ?? formula.Unit,
        };

    public void Add(Step child)
    {
        if (child.Kind == StepKind.Member || !Children.Contains(child))
        {
            Children.Add(child);
        }
    }

    /// <summary>The given steps and all beneath them, each once.</summary>
    public static IEnumerable<Step> Reachable(IEnumerable<Step?> roots)
    {
        var seen = new HashSet<Step>();
        var waiting = new Stack<Step>(roots.OfType<Step>().Reverse());
        while (waiting.TryPop(out var step))
        {
            if (seen.Add(step))
            {
                yield return step;
                for (var i = step.Children.Count - 1; i >= 0; i--)
                {
                    waiting.Push(step.Children[i]);
                }
            }
        }
    }
}
