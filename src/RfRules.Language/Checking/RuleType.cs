using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary><c>Error</c> and <c>None</c> fit everywhere: the first so that one mistake gives one message.</summary>
internal enum TypeKind
{
    Error,
    None,
    Number,
    Flag,
    Text,
    List,
    Position,
}

internal sealed record RuleType(TypeKind Kind, Dimension Dimension = default)
{
    public static readonly RuleType Error = new(TypeKind.Error);
    public static readonly RuleType None = new(TypeKind.None);
    public static readonly RuleType Plain = new(TypeKind.Number);
    public static readonly RuleType Flag = new(TypeKind.Flag);
    public static readonly RuleType Text = new(TypeKind.Text);

    public bool FitsAll => Kind is TypeKind.Error or TypeKind.None;

    public static RuleType Of(Dimension dimension) => new(TypeKind.Number, dimension);

    public bool Fits(RuleType other) => FitsAll || other.FitsAll || this == other;

    public override string ToString() =>
        Kind switch
        {
            TypeKind.Number => Dimension.ToString(),
            TypeKind.Flag => "a condition",
            TypeKind.Text => "a text",
            TypeKind.List => "a list",
            TypeKind.Position => "a position",
            _ => "no value",
        };
}

/// <summary>What a formula reads, which settles where it may be used.</summary>
[Flags]
internal enum Needs
{
    Nothing = 0,
    Device = 1,
    Source = 2,

    /// <summary>It changes across a source's band.</summary>
    Frequency = 4,
    Routes = 8,
    Pair = 16,
    Members = 32,
    Conclusions = 64,

    /// <summary>It asks the solver, which decides the device many times over.</summary>
    Solution = 128,

    /// <summary>It asks whether a route clears, which is known only once every route has its figures.</summary>
    Clearance = 256,
}
