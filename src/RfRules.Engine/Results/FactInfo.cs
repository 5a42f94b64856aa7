using RfRules.Language.Checking;
using RfRules.Language.Syntax;

namespace RfRules;

/// <summary>What sort of value a fact takes.</summary>
public enum FactForm
{
    /// <summary>A number with one of the fact's units.</summary>
    Quantity,

    /// <summary>A plain number.</summary>
    Number,

    /// <summary>Three lengths: x, y and z.</summary>
    Position,

    /// <summary>True or false.</summary>
    Flag,

    /// <summary>One of the fact's choices.</summary>
    Choice,

    /// <summary>Any text.</summary>
    Text,
}

/// <summary>Something that a device file can state, as the rule files declare it.</summary>
public sealed class FactInfo
{
    private readonly Fact fact;

    internal FactInfo(Fact fact) => this.fact = fact;

    /// <summary>Its key in a device file.</summary>
    public string Name => fact.Name;

    /// <summary>Its name in words.</summary>
    public string Title => fact.Title;

    /// <summary>What sort of value it takes.</summary>
    public FactForm Form =>
        fact.Kind switch
        {
            FactKind.Count or FactKind.Number => FactForm.Number,
            FactKind.Position => FactForm.Position,
            FactKind.Flag => FactForm.Flag,
            FactKind.Choice => FactForm.Choice,
            FactKind.Text => FactForm.Text,
            _ => FactForm.Quantity,
        };

    /// <summary>The unit that it is shown in; empty if it has none.</summary>
    public string Unit => fact.Unit.Symbol;

    /// <summary>The units that it may be typed in.</summary>
    public IReadOnlyList<string> Units => [.. fact.Units.Select(unit => unit.Symbol).Where(symbol => symbol.Length > 0)];

    /// <summary>The values of a choice; for a text, the names that the rules know, such as those of bands.</summary>
    public IReadOnlyList<string> Choices => [.. fact.Listed?.Names ?? fact.Choices];

    /// <summary>Its default as the rule file writes it, which may be a formula; null if it has none, or a range.</summary>
    public string? Default => fact.DefaultClause is { High: null } clause ? clause.Formula.Span.Text : null;

    /// <summary>It describes the whole device, and no source may state it.</summary>
    public bool IsOnDevice => fact.OnDevice;

    /// <summary>It may be a range, such as <c>2412-2462 MHz</c>.</summary>
    public bool MayBeRange => fact.IsRange;

    /// <summary>It may have several values.</summary>
    public bool MayBeList => fact.IsList;
}
