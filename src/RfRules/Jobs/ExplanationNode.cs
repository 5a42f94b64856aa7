using RfRules.Reports.Explaining;

namespace RfRules;

/// <summary>One entry of a derivation. Its texts are for people, and their wording may change between releases.</summary>
public sealed class ExplanationNode
{
    private readonly Node node;

    internal ExplanationNode(Node node)
    {
        this.node = node;
        Children = [.. node.Children.Select(child => new ExplanationNode(child))];
    }

    /// <summary>The name of its source, group, route, rule, formula or fact.</summary>
    public string Name => node.Name;

    /// <summary>What it is, in a reader's words.</summary>
    public string Label => node.Label;

    /// <summary>Its verdict, status or value, with the unit.</summary>
    public string Result => node.Result;

    /// <summary>
    /// The formula, the values put into it, the table row and the citation, in the order that a reader checks them.
    /// </summary>
    public IReadOnlyList<string> Lines => [.. node.Lines];

    /// <summary>Where it comes from.</summary>
    public IReadOnlyList<CitedProvision> Citations => CitedProvision.ListOf(node.Citations);

    /// <summary>The number by which later entries may refer to this one.</summary>
    public int? Id => node.Id;

    /// <summary>The <see cref="Id"/> of the entry that already derived this value.</summary>
    public int? See => node.See;

    /// <summary>What it was worked out from.</summary>
    public IReadOnlyList<ExplanationNode> Children { get; }
}
