namespace RfRules;

/// <summary>Why something passes.</summary>
public enum Basis
{
    /// <summary>It needs no evaluation.</summary>
    Exempt,

    /// <summary>It was evaluated, and is within the limits.</summary>
    Compliant,
}
