using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>What a fact holds. Gains, decibels and fractions are all plain numbers, but people type them differently.</summary>
internal enum FactKind
{
    Power,
    Length,
    Frequency,
    Field,
    Density,
    Sar,
    Gain,
    Decibels,
    Fraction,
    Count,
    Number,
    Position,
    Flag,
    Text,
    Choice,

    /// <summary>Declared by a unit, such as <c>A/m</c>, and typed in any unit of that dimension.</summary>
    Quantity,
}

/// <summary>The range in which <c>solve</c> looks, and its step, as numbers of the fact's unit.</summary>
internal sealed record SolveRange(bool Greatest, double Low, double High, double Step, bool Jointly);

/// <summary>Something that a device file can state. Facts are shared by all the rulesets of a library.</summary>
internal sealed class Fact(DeclarationSyntax syntax, FactKind kind, int index)
{
    public DeclarationSyntax Syntax => syntax;

    public FactKind Kind => kind;

    public int Index => index;

    public string Name { get; } = syntax.Name.Text;

    public string Title => syntax.Title ?? Name;

    /// <summary>It describes the whole device, and no source may state it.</summary>
    public bool OnDevice { get; } = syntax.Has(Keywords.OnDevice);

    public bool IsRange { get; } = syntax.Has(Keywords.Range);

    public bool IsList { get; } = syntax.Has(Keywords.List);

    /// <summary>It says how many identical sources this one stands for.</summary>
    public bool CountsCopies { get; } = syntax.Has(Keywords.Copies);

    /// <summary>It was found on the device as built, and does not follow a change in any other fact.</summary>
    public bool IsObserved { get; } = syntax.Has(Keywords.Observed);

    /// <summary>It may be typed as an upper bound, such as <c>≤2 dBi</c>.</summary>
    public bool IsBounded { get; } = syntax.Has(Keywords.Bounded);

    public string? BoundWarning => syntax.One<BoundedClause>(Keywords.Bounded)?.Warning?.Text;

    /// <summary>An upper bound above this leaves the fact unknown.</summary>
    public double HighestBound { get; set; } = double.PositiveInfinity;

    /// <summary>A band is cut wherever an exemption or an evaluation begins or ends inside it.</summary>
    public bool IsJudgedInParts { get; } = syntax.Has(Keywords.JudgedInParts);

    public IReadOnlyList<string> Choices { get; } = [.. syntax.Words(Keywords.OneOf).Select(word => word.Text)];

    /// <summary>The units that it may be typed in.</summary>
    public IReadOnlyList<Unit> Units { get; } = [.. Unit.All.Where(unit => Accepts(kind, syntax, unit))];

    /// <summary>The unit that it is shown in.</summary>
    public Unit Unit { get; set; } = Unit.Plain;

    public Interval? Allowed { get; set; }

    public SolveRange? Solving { get; set; }

    /// <summary>The fact that takes the <c>±</c> part of a value.</summary>
    public Fact? Plus { get; set; }

    /// <summary>The fact that takes the <c>@</c> part of a value.</summary>
    public Fact? At { get; set; }

    /// <summary>A list that gives the same quantity, and that <c>solve</c> sets aside so that its answer is the total.</summary>
    public Fact? SolvedInPlaceOf { get; set; }

    public NameList? Listed { get; set; }

    /// <summary>The name of the table whose keys are its names on file.</summary>
    public string? ListedIn => syntax.Words(Keywords.ListedIn).FirstOrDefault()?.Text;

    /// <summary>A sheet's plain headers for it.</summary>
    public IEnumerable<string> Headers => Texts(Keywords.Also);

    /// <summary>Headers that count before the plain ones.</summary>
    public IEnumerable<string> PreferredHeaders => Texts(Keywords.Preferred);

    /// <summary>Headers that count before all others, and hold the <see cref="Plus"/> part already.</summary>
    public IEnumerable<string> InclusiveHeaders => Texts(Keywords.Inclusive);

    /// <summary>Headers that look like its own, but are not.</summary>
    public IEnumerable<string> IgnoredHeaders => Texts(Keywords.Ignoring);

    /// <summary>Its <c>default</c> line, as written.</summary>
    public FormulaClause? DefaultClause => syntax.One<FormulaClause>(Keywords.Default);

    public RuleType Type =>
        kind switch
        {
            FactKind.Flag => RuleType.Flag,
            FactKind.Text or FactKind.Choice => RuleType.Text,
            FactKind.Position => new(TypeKind.Position, Unit.Dimension),
            _ => new(IsList ? TypeKind.List : TypeKind.Number, Unit.Dimension),
        };

    private IEnumerable<string> Texts(string keyword) => syntax.Words(keyword).Select(word => word.Text);

    private static bool Accepts(FactKind kind, DeclarationSyntax syntax, Unit unit) =>
        kind switch
        {
            FactKind.Power => unit.Dimension == Dimension.Power,
            FactKind.Length or FactKind.Position => unit.Dimension == Dimension.Length,
            FactKind.Frequency => unit.Dimension == Dimension.Frequency,
            FactKind.Field => unit.Dimension == Dimension.ElectricField,
            FactKind.Density => unit.Dimension == Dimension.Density,
            FactKind.Sar => unit.Dimension == Dimension.Absorption,
            FactKind.Gain => unit.Symbol is "dBi" or "dBd" or "dB",
            FactKind.Decibels => unit.Symbol is "dB",
            FactKind.Fraction => unit.Symbol is "%",
            FactKind.Count or FactKind.Number => unit == Unit.Plain,
            FactKind.Quantity => unit.Dimension == Unit.Find(syntax.Type?.Text ?? "")?.Dimension,
            _ => false,
        };
}
