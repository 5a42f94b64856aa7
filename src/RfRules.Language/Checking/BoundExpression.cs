using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>A formula whose names are resolved and whose dimensions agree.</summary>
internal abstract class BoundExpression
{
    protected BoundExpression(Span span, RuleType type, params BoundExpression[] operands)
    {
        (Span, Type, Operands) = (span, type, operands);
        foreach (var operand in operands)
        {
            Needs |= operand.Needs;
            Depth = Math.Max(Depth, operand.Depth + 1);
            Operations += operand.Operations;
            Sweeps = Math.Max(Sweeps, operand.Sweeps);
        }
    }

    public Span Span { get; }

    public RuleType Type { get; }

    /// <summary>In the order that they are written.</summary>
    public IReadOnlyList<BoundExpression> Operands { get; }

    public Needs Needs { get; protected init; }

    public int Depth { get; protected init; } = 1;

    public double Operations { get; protected init; } = 1;

    /// <summary>How many searches of the band run one inside another.</summary>
    public int Sweeps { get; protected init; }

    /// <summary>The unit that its author wrote it in, if it has one.</summary>
    public virtual Unit? Unit => null;

    /// <summary>Itself and everything written inside it, without entering the definitions that it names.</summary>
    public IEnumerable<BoundExpression> Parts() => Operands.SelectMany(operand => operand.Parts()).Prepend(this);
}

/// <summary>A number in base units, a condition as 1 or 0, a text, or <c>none</c>.</summary>
internal sealed class BoundLiteral(Span span, RuleType type, double number = 0, string? text = null, Unit? unit = null)
    : BoundExpression(span, type)
{
    public double Number => number;

    public string? Text => text;

    public override Unit? Unit => unit;
}

/// <summary>A parameter or a <c>where</c>. With <see cref="ReadAs"/>, it is a plain number of that unit.</summary>
internal sealed class BoundVariable : BoundExpression
{
    public BoundVariable(Span span, RuleType type, Variable variable, Unit? readAs)
        : base(span, type) => (Variable, ReadAs, Needs) = (variable, readAs, variable.Needs);

    public Variable Variable { get; }

    public Unit? ReadAs { get; }

    public override Unit? Unit => ReadAs is null ? Variable.Unit : null;
}

/// <summary>A fact or a formula by name, or a call of a function, table or grid.</summary>
internal sealed class BoundReference : BoundExpression
{
    public BoundReference(Span span, Definition target, int column = 0, params BoundExpression[] arguments)
        : base(span, target.Columns[column].Type, arguments)
    {
        (Target, Column) = (target, column);
        Needs |= target.Needs;
        Depth = Math.Max(Depth, target.Depth + 1);

        // What has no parameters is remembered, and so is computed once however often it is named.
        Operations += arguments.Length > 0 ? target.Operations : 0;
        Sweeps = Math.Max(Sweeps, arguments.Length > 0 || target.Needs.HasFlag(Needs.Frequency) ? target.Sweeps : 0);
    }

    public Definition Target { get; }

    public int Column { get; }

    public override Unit? Unit => Target.Columns[Column].Unit;
}

internal enum Operator
{
    Parentheses,
    Negate,
    Not,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    And,
    Or,
    If,
    Less,
    AtMost,
    Equal,
    NotEqual,
    AtLeast,
    Greater,
    Sqrt,
    Log10,
    Abs,
    Round,
    Min,
    Max,
    Least,
    FirstKnown,
    Rss,
    RoundUp,
    Total,
    Size,
    Distance,
}

internal sealed class BoundOperation(Span span, RuleType type, Operator op, params BoundExpression[] operands)
    : BoundExpression(span, type, operands)
{
    public Operator Operator => op;

    public override Unit? Unit =>
        op is Operator.Parentheses or Operator.Min or Operator.Max or Operator.Round or Operator.RoundUp ? Operands[0].Unit : null;
}

/// <summary><c>is given</c>, which asks whether the file states a fact, or <c>is known</c>.</summary>
internal sealed class BoundPresence : BoundExpression
{
    public BoundPresence(Span span, bool given, BoundExpression operand)
        : base(span, RuleType.Flag, operand)
    {
        Given = given;
        Needs &= given ? ~Needs.Frequency : Needs;
    }

    public bool Given { get; }
}

/// <summary>A plain number that takes the unit declared for a result.</summary>
internal sealed class BoundInUnit(BoundExpression number, Unit unit)
    : BoundExpression(number.Span, RuleType.Of(unit.Dimension), number)
{
    public override Unit Unit => unit;
}

internal sealed class BoundWithin(Span span, BoundExpression operand, Interval interval, IntervalSyntax written)
    : BoundExpression(span, RuleType.Flag, operand)
{
    public Interval Interval => interval;

    public IntervalSyntax Written => written;
}

internal enum Gathering
{
    Highest,
    Lowest,
    Sum,
    Largest,
    EverySource,
    SomeSource,
    EveryPair,
    SomePair,
    First,
    Second,
}

/// <summary>An operand that is computed elsewhere: across the band, or for the members of a group or of a pair.</summary>
internal sealed class BoundGathering : BoundExpression
{
    public const int ProbesInABand = 100;

    public BoundGathering(Span span, Gathering kind, BoundExpression operand)
        : base(span, operand.Type, operand)
    {
        Kind = kind;
        Needs = kind switch
        {
            Gathering.Highest or Gathering.Lowest => Needs & ~Needs.Frequency,
            Gathering.First or Gathering.Second => Needs.Pair,
            _ => Needs.Members,
        };
        Operations *= kind is Gathering.Highest or Gathering.Lowest ? ProbesInABand : 1;
        Sweeps += kind is Gathering.Highest or Gathering.Lowest ? 1 : 0;
    }

    public Gathering Kind { get; }

    public override Unit? Unit => Operands[0].Unit;
}

/// <summary>Whether any of the routes has a <see cref="Status"/>, or else the <see cref="Figure"/> of the one with the lowest ratio.</summary>
internal sealed class BoundRoutes : BoundExpression
{
    public BoundRoutes(Span span, RuleType type, IReadOnlyList<Route> routes)
        : base(span, type) => (Routes, Needs) = (routes, Needs.Routes);

    public IReadOnlyList<Route> Routes { get; }

    public bool MeasuredOnly { get; init; }

    /// <summary>A route that is met counts only if it can clear the source.</summary>
    public bool ClearingOnly
    {
        get => Needs.HasFlag(Needs.Clearance);
        init => Needs |= value ? Needs.Clearance : Needs.Nothing;
    }

    /// <summary>The route with the highest ratio gives the figure.</summary>
    public bool TakesHighest { get; init; }

    public RouteStatus? Status { get; init; }

    public RouteFigure Figure { get; init; }

    public override Unit? Unit => Status is null && Figure != RouteFigure.Ratio ? Routes[0].Unit : null;
}

/// <summary><c>solved(fact)</c>: the furthest value that all the sources can take at once, with the device still passing.</summary>
internal sealed class BoundSolution : BoundExpression
{
    public BoundSolution(Span span, Fact fact)
        : base(span, fact.Type)
    {
        Fact = fact;
        Needs = Needs.Solution;
    }

    public Fact Fact { get; }

    public override Unit Unit => Fact.Unit;
}

internal sealed class BoundConclusionTest : BoundExpression
{
    public BoundConclusionTest(ConclusionTestSyntax test)
        : base(test.Span, RuleType.Flag) => (Verdict, Basis, Needs) = (test.Verdict, test.Basis, Needs.Conclusions);

    public Verdict? Verdict { get; }

    public Basis? Basis { get; }
}
