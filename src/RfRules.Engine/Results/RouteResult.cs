using RfRules.Engine.Findings;
using RfRules.Engine.Results;
using RfRules.Language.Units;

namespace RfRules;

/// <summary>How a source fares by one exemption, evaluation or cap. It has figures only if it is met or exceeded.</summary>
/// <remarks>A route that is met need not make its source pass: only <see cref="SourceResult.Verdict"/> says that.</remarks>
public sealed class RouteResult
{
    private readonly RouteFinding finding;

    internal RouteResult(RouteFinding finding) => this.finding = finding;

    /// <summary>Its name in the rule files.</summary>
    public string Name => finding.Route.Name;

    /// <summary>Its name in words.</summary>
    public string Title => finding.Route.Title;

    /// <summary>Whether it is an exemption, an evaluation or a cap.</summary>
    public RouteKind Kind => finding.Route.Kind;

    /// <summary>Whether it applies, and if so whether it is met.</summary>
    public RouteStatus Status => finding.Status;

    /// <summary>What is held against the limit, in <see cref="Unit"/> and not rounded.</summary>
    public double? Value => InUnit(finding.Value);

    /// <summary>The limit, in <see cref="Unit"/> and not rounded.</summary>
    public double? Limit => InUnit(finding.Limit);

    /// <summary>The symbol of the unit, such as <c>mW</c>; empty for a plain number.</summary>
    public string Unit => finding.Route.Unit.Symbol;

    /// <summary>The share of the limit that is used; over 1 is too much.</summary>
    public double? Ratio => finding.Ratio;

    /// <summary>How far the ratio lies below 1, in decibels; negative if it is over.</summary>
    public double? MarginDb => Margin.Decibels(Ratio);

    /// <summary>The worst frequency of the band, at which the figures hold.</summary>
    public double? FrequencyMHz => Megahertz(finding.Frequency);

    /// <summary>It is met, but the rules do not let it clear this source.</summary>
    public bool CannotClear => finding.CannotClear;

    /// <summary>Why it does not apply, or cannot clear the source. The wording may change between releases.</summary>
    public string? Reason => finding.Reason;

    /// <summary>The facts without which it is undetermined.</summary>
    public IReadOnlyList<string> MissingFacts => [.. finding.Absence?.Missing ?? []];

    /// <summary>The source of its limit; null if the rule file cites none.</summary>
    public CitedProvision? Citation => CitedProvision.Of(finding.Citation);

    internal RouteFinding Finding => finding;

    internal static double? Megahertz(double? hertz) => hertz is { } frequency ? Numbers.Significant(frequency / 1e6, 15) : null;

    private double? InUnit(double? figure) => figure is { } number ? finding.Route.Unit.FromBase(number) : null;
}
