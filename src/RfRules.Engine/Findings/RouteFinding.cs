using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Findings;

/// <summary>How a source fares by one route. It has figures, in base units, only if the route is met or exceeded.</summary>
internal sealed record RouteFinding(Route Route, RouteStatus Status)
{
    public double? Value { get; init; }

    public double? Limit { get; init; }

    public double? Ratio { get; init; }

    /// <summary>The worst frequency of the band.</summary>
    public double? Frequency { get; init; }

    public bool IsMeasured { get; init; }

    /// <summary>Set if it is undetermined.</summary>
    public Absence? Absence { get; init; }

    /// <summary>Why it does not apply, in a traced evaluation.</summary>
    public string? Reason { get; init; }

    public Step? Step { get; init; }

    /// <summary>The citation of the row that gave the limit, if that row has its own.</summary>
    public Citation? RowCitation { get; init; }

    public Citation? Citation => RowCitation ?? Route.FirstCitation;

    public bool Matches(BoundRoutes test) => (test.Status ?? Status) == Status && (IsMeasured || !test.MeasuredOnly);
}
