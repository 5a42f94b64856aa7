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

    /// <summary>Why it does not apply, in a traced evaluation; or why it cannot clear the source.</summary>
    public string? Reason { get; init; }

    /// <summary>It is met, but one of its <c>clears when</c> lines does not hold.</summary>
    public bool CannotClear { get; init; }

    /// <summary>Its <c>clears when</c> lines, in a traced evaluation.</summary>
    public IReadOnlyList<Step> Clearances { get; init; } = [];

    /// <summary>Where it begins or ends inside the band, which it then does not cover.</summary>
    public IReadOnlyList<double> Edges { get; init; } = [];

    public Step? Step { get; init; }

    /// <summary>The citation of the row that gave the limit, if that row has its own.</summary>
    public Citation? RowCitation { get; init; }

    public Citation? Citation => RowCitation ?? Route.FirstCitation;

    /// <summary>The roots of its trace.</summary>
    public IEnumerable<Step?> Steps => Clearances.Prepend(Step);

    public bool Matches(BoundRoutes test) =>
        (test.Status ?? Status) == Status && (IsMeasured || !test.MeasuredOnly) && !(CannotClear && test.ClearingOnly);
}
