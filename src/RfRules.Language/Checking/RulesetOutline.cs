using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>A ruleset as it stands from a day on, with the packs that are laid over it then.</summary>
internal sealed record Period(DateOnly From, RulesetOutline Outline);

/// <summary>A ruleset as declared: either the packs that it names, or the editions among which it picks by date.</summary>
/// <param name="joined">The packs that are laid over it, if this is the ruleset in one of its periods.</param>
internal sealed class RulesetOutline(DeclarationSyntax syntax, IReadOnlyList<Pack> named, IReadOnlyList<Pack>? joined = null)
{
    public DeclarationSyntax Syntax => syntax;

    public string Name => syntax.Name.Text;

    public string Title => syntax.Title ?? Name;

    public IReadOnlyList<Pack> Named => named;

    public IReadOnlyList<Pack> Joined => joined ?? [];

    /// <summary>Each after those that it uses, and those that are laid over the rest last.</summary>
    public IReadOnlyList<Pack> Packs { get; } =
        [.. named.Concat(joined ?? []).SelectMany(pack => pack.Closure).Distinct().OrderBy(pack => pack.IsLaidOver)];

    public IReadOnlyList<EditionClause> Editions { get; set; } = [.. syntax.All<EditionClause>()];

    /// <summary>For a ruleset with packs of its own, the editions that are picked in its place on their days.</summary>
    public IReadOnlyList<EditionClause> Successors { get; set; } = [];

    /// <summary>Earliest first; empty unless some pack is laid over it.</summary>
    public IReadOnlyList<Period> Periods { get; set; } = [];

    /// <summary>Itself, and what it becomes under the packs that are laid over it.</summary>
    public IEnumerable<RulesetOutline> Forms => Periods.Select(period => period.Outline).Prepend(this).Distinct();

    public DateOnly? Effective => Packs.Max(pack => pack.Effective);

    /// <summary>Only the packs that it names count, so that a new edition can build on an expired one.</summary>
    public DateOnly? Until => named.Min(pack => pack.Until);

    /// <summary>The day on which its least recently checked pack was checked.</summary>
    public DateOnly? Checked => Packs.Min(pack => pack.Checked);

    public bool IsAcceptedOn(DateOnly date) => !(date < Effective) && !(date > Until);

    /// <summary>With the packs that are laid over it on that day.</summary>
    public RulesetOutline On(DateOnly date) => Periods.LastOrDefault(period => period.From <= date)?.Outline ?? this;
}
