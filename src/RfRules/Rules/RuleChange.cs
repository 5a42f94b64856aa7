using RfRules.Engine.Revising;

namespace RfRules;

/// <summary>What a revision does to a provision.</summary>
public enum RuleChangeKind
{
    /// <summary>Only the later rules have it.</summary>
    Added,

    /// <summary>Only the earlier rules have it.</summary>
    Removed,

    /// <summary>Both have it, with different meanings.</summary>
    Changed,
}

/// <summary>A provision, or a ruleset's own dates, that differs in meaning.</summary>
public sealed class RuleChange
{
    private readonly Change change;

    internal RuleChange(Change change) => this.change = change;

    /// <summary>Whether it was added, removed or changed.</summary>
    public RuleChangeKind Kind =>
        change.Kind switch
        {
            ChangeKind.Added => RuleChangeKind.Added,
            ChangeKind.Removed => RuleChangeKind.Removed,
            _ => RuleChangeKind.Changed,
        };

    /// <summary>Its name in the rule files.</summary>
    public string Name => change.Name;

    /// <summary>The provision in the earlier rules; null if it was added, or the change is to a ruleset itself.</summary>
    public ProvisionInfo? Before => change.Before is null ? null : new(change.Before, []);

    /// <summary>The provision in the later rules; null if it was removed, or the change is to a ruleset itself.</summary>
    public ProvisionInfo? After => change.After is null ? null : new(change.After, []);

    /// <summary>The formulas, clauses, rows and cells that differ.</summary>
    public IReadOnlyList<ChangedPart> Parts => [.. change.Parts.Select(part => new ChangedPart(part))];

    /// <summary>Its citations, those of the rows that changed first.</summary>
    public IReadOnlyList<CitedProvision> Citations => CitedProvision.ListOf(change.Citations);
}

/// <summary>A formula, clause, row or cell that differs.</summary>
public sealed class ChangedPart
{
    private readonly PartChange part;

    internal ChangedPart(PartChange part) => this.part = part;

    /// <summary>Which part it is, in words.</summary>
    public string Name => part.Part;

    /// <summary>Null where it did not exist.</summary>
    public string? Before => part.Before;

    /// <summary>Null where it no longer exists.</summary>
    public string? After => part.After;
}
