using RfRules.Language.Checking;

namespace RfRules;

/// <summary>A ruleset that <see cref="RuleLibrary.Select"/> can be asked for.</summary>
public sealed class RulesetInfo
{
    private readonly RulesetOutline outline;

    internal RulesetInfo(RulesetOutline outline) => this.outline = outline;

    /// <summary>Its name in the rule files.</summary>
    public string Name => outline.Name;

    /// <summary>Its name in words.</summary>
    public string Title => outline.Title;

    /// <summary>The first day on which it is in force, if the rules give one.</summary>
    public DateOnly? Effective => outline.Effective;

    /// <summary>The last day on which it is accepted, if it is superseded.</summary>
    public DateOnly? Until => outline.Until;

    /// <summary>The rulesets among which it picks by date; empty if it is an edition itself.</summary>
    public IReadOnlyList<string> Editions => [.. outline.Editions.Select(edition => edition.Ruleset.Text)];
}
