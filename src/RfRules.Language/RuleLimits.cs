namespace RfRules.Language;

/// <summary>Bounds, far above real use, that make every rule file load and run quickly and within the stack.</summary>
internal static class RuleLimits
{
    public const int FileBytes = 1 << 20;

    /// <summary>Brackets, calls and branches inside one another in one formula.</summary>
    public const int Nesting = 32;

    /// <summary>Terms in one sum, product or chain of conditions.</summary>
    public const int Terms = 200;

    /// <summary>Operations inside one another, counted through every definition that a formula uses.</summary>
    public const int Depth = 300;

    /// <summary>Operations that one use of a formula may take, counted through every function that it calls.</summary>
    public const int Operations = 1_000_000;
}
