using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Explaining;

/// <summary>A cell of a table that opens, where the format allows, to show how its figure was derived.</summary>
internal static class DerivedCell
{
    public static TableCell Of(string text, Step? step, int depth = int.MaxValue) =>
        new(text, Derivation: step is null ? null : () => new Explainer(depth: depth).Explain(step));

    public static TableCell Of(string text, RouteFinding route, SourceFinding source, int depth = int.MaxValue) =>
        new(text, Derivation: () => new Explainer(depth: depth).Explain(route, source));
}
