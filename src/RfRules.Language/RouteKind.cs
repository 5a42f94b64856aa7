namespace RfRules;

/// <summary>What a route can do for a source.</summary>
public enum RouteKind
{
    /// <summary>If it is met, the source needs no evaluation.</summary>
    Exemption,

    /// <summary>If it is met, the source complies.</summary>
    Evaluation,

    /// <summary>It clears nothing, and holds on whatever part of a band it covers. If it is exceeded, the source fails.</summary>
    Cap,
}
