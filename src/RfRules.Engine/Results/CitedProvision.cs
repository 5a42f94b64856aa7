using RfRules.Language.Checking;

namespace RfRules;

/// <summary>Where a provision of the rule files comes from, and how well that was checked.</summary>
public sealed class CitedProvision
{
    private readonly Citation citation;

    private CitedProvision(Citation citation) => this.citation = citation;

    /// <summary>What the provision is about, in words.</summary>
    public string Subject => citation.Subject;

    /// <summary>The citation, as the rule file gives it.</summary>
    public string Text => citation.Text;

    /// <summary>Whether it was read in the regulation, in a work that quotes it, or in neither.</summary>
    public Evidence Evidence => citation.Evidence;

    /// <summary>The citation.</summary>
    public override string ToString() => Text;

    internal static CitedProvision? Of(Citation? citation) => citation is null ? null : new(citation);

    internal static IReadOnlyList<CitedProvision> ListOf(IEnumerable<Citation> citations) =>
        [.. citations.Select(citation => new CitedProvision(citation))];

    internal static IReadOnlyList<CitedProvision> EachOnce(IEnumerable<Citation> citations) =>
        ListOf(Citation.EachOnce(citations));
}
