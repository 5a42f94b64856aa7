namespace RfRules;

/// <summary>How a source fares by one route.</summary>
public enum RouteStatus
{
    /// <summary>Its value is within the limit.</summary>
    Met,

    /// <summary>Its value is over the limit.</summary>
    Exceeded,

    /// <summary>The route is not for such a source.</summary>
    NotApplicable,

    /// <summary>The route may apply, but a fact is missing.</summary>
    Undetermined,
}
