using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Findings;

/// <summary>What an inference rule concluded when it fired.</summary>
internal sealed record Conclusion(InferenceRule Rule, Verdict Verdict, Basis? Basis)
{
    /// <summary>Its place among the firings of its evaluation, from 1.</summary>
    public int Firing { get; init; }

    /// <summary>The facts that an incomplete verdict waits for, by source or group.</summary>
    public IReadOnlyList<(string Subject, string Fact)> Missing { get; init; } = [];

    public string? Advice { get; init; }

    /// <summary>In a traced evaluation, the rules of earlier steps, which did not hold, and then its own.</summary>
    public IReadOnlyList<(InferenceRule Rule, Step? Condition)> Tried { get; init; } = [];
}

/// <param name="Route">The route that gave the verdict, or else the nearest miss.</param>
/// <param name="Shown">The figures that the rules mark as shown, in a traced evaluation.</param>
internal sealed record SourceFinding(
    Source Source,
    Conclusion Conclusion,
    RouteFinding? Route,
    IReadOnlyList<RouteFinding> Routes,
    int Copies,
    IReadOnlyList<Step> Shown
)
{
    /// <summary>The ends of its band in hertz, whether stated or supplied.</summary>
    public (double Low, double High)? Band { get; init; }

    /// <summary>The caps that it was held to.</summary>
    public IEnumerable<RouteFinding> Caps => Routes.Where(route => route.Route.Kind == RouteKind.Cap && route.Ratio is not null);
}

/// <summary>A radio's worst mode, and what one copy of it adds to a sum.</summary>
internal sealed record Term(SourceFinding Source, double Each)
{
    public double Total => Each * Source.Copies;

    /// <summary>The route whose ratio it is; null where the rules derive it otherwise.</summary>
    public RouteFinding? Route => Source.Routes.Prepend(Source.Route).FirstOrDefault(route => route?.Ratio == Each);
}

/// <param name="Terms">Empty, and <paramref name="Ratio"/> null, where some source has no term.</param>
internal sealed record GroupFinding(
    string Name,
    IReadOnlyList<string> Radios,
    IReadOnlyList<SourceFinding> Sources,
    Conclusion Conclusion,
    double? Ratio,
    IReadOnlyList<Term> Terms
)
{
    public Step? Sum { get; init; }

    /// <summary>The sources for whose sake there is no sum.</summary>
    public IReadOnlyList<string> Termless { get; init; } = [];
}
