using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Reports.Json;
using RfRules.Reports.Rules;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>What differs in meaning between two sets of rules. Layout and comments are no difference.</summary>
public sealed class Revision : JobResult
{
    private readonly string from;
    private readonly string to;
    private readonly IReadOnlyList<Change> changes;

    private Revision(string from, string to, IReadOnlyList<Change> changes)
    {
        this.from = from;
        this.to = to;
        this.changes = changes;
    }

    /// <summary>Each provision that was added, removed or changed.</summary>
    public IReadOnlyList<RuleChange> Changes => [.. changes.Select(change => new RuleChange(change))];

    /// <summary>The changes that lie after the day for which two rulesets were compared. The wording may change.</summary>
    public IReadOnlyList<string> LaterChanges { get; private init; } = [];

    /// <summary>Always true: a difference is no failure.</summary>
    public override bool Succeeded => true;

    /// <summary>Compares two rulesets, of one library or of two.</summary>
    public static Revision Between(Ruleset before, Ruleset after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return new(Label(before), Label(after), RuleDiff.Between(before.Checked, after.Checked))
        {
            LaterChanges = Engine.Revising.LaterChanges.Between(before, after),
        };
    }

    /// <summary>Compares every ruleset of two libraries.</summary>
    public static Revision Between(RuleLibrary before, RuleLibrary after)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        return new(Label(before), Label(after), RuleDiff.Between(before, after));
    }

    internal static string Label(Ruleset ruleset) =>
        ruleset.Library.IsBuiltIn ? ruleset.Name : $"{ruleset.Name} in {Label(ruleset.Library)}";

    private protected override string AsText(Palette palette) =>
        DiffReport.Text(from, to, changes) + new TextPage(palette).Section("Later", LaterChanges);

    private protected override JToken AsJson() =>
        DiffReport.Json(from, to, changes).With("later", LaterChanges.ToArray(text => text).OrNullIfEmpty());

    private static string Label(RuleLibrary library) => library.Origin.Label;
}
