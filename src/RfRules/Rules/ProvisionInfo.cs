using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Reports.Explaining;

namespace RfRules;

/// <summary>One fact, formula, table, route or rule of a ruleset.</summary>
public sealed class ProvisionInfo
{
    internal ProvisionInfo(Provision provision, IReadOnlyList<Node> values)
    {
        Provision = provision;
        ValueNodes = values;
    }

    /// <summary>Its name in the rule files.</summary>
    public string Name => Provision.Name;

    /// <summary>Its name in words.</summary>
    public string Title => Provision.Title;

    /// <summary>The word that declares it, such as <c>table</c> or <c>exemption</c>.</summary>
    public string Keyword => Provision.Syntax.Kind.Word();

    /// <summary>Its declaration, as the rule file has it.</summary>
    public string Text => Provision.Syntax.Span.Text;

    /// <summary>Where it is declared.</summary>
    public Place Place => Provision.Syntax.Span.Place;

    /// <summary>Where it comes from. A table's rows may cite sources of their own.</summary>
    public IReadOnlyList<CitedProvision> Citations => CitedProvision.ListOf(Provision.Citations);

    /// <summary>
    /// The derivation of its value, one for each column of a table; empty unless a <see cref="ProvisionDescription"/> worked
    /// it out.
    /// </summary>
    public IReadOnlyList<ExplanationNode> Values => [.. ValueNodes.Select(node => new ExplanationNode(node))];

    internal Provision Provision { get; }

    internal IReadOnlyList<Node> ValueNodes { get; }
}
