using RfRules.Engine.Computing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Inference;

/// <summary>A ruleset's routes and inference rules, compiled with or without tracing. It is thread safe.</summary>
internal sealed class Procedure(CheckedRuleset rules, Compiler compiler)
{
    private readonly Stage[] stages = Array.ConvertAll(
        Enum.GetValues<Scope>(),
        scope => new Stage(rules.Rules.Count(rule => rule.Scope < scope), rules.Rules.Count(rule => rule.Scope == scope))
    );

    public CheckedRuleset Checked => rules;

    public SourceJudge Sources { get; } = new(rules, compiler);

    public RuleJudge[] Rules { get; } = [.. rules.Rules.Select(rule => new RuleJudge(rule, compiler))];

    public MarginPolicy? Policy { get; } = rules.Policy is null ? null : new(rules.Policy);

    public bool Traces => compiler.Traces;

    /// <summary>Where a stage's rules stand in <see cref="Rules"/>.</summary>
    public Stage StageOf(Scope scope) => stages[(int)scope];
}

/// <summary>The rules for one kind of subject: <paramref name="Count"/> of them, from the index <paramref name="First"/> on.</summary>
internal readonly record struct Stage(int First, int Count);

/// <summary>All that is compiled for one ruleset, each part on its first use.</summary>
internal sealed class CompiledRuleset
{
    private readonly Lazy<Procedure> plain;
    private readonly Lazy<Procedure> traced;
    private readonly Lazy<RuleNetwork> network;

    public CompiledRuleset(CheckedRuleset rules)
    {
        var compiler = new Compiler();
        Checked = rules;
        plain = new(() => new(rules, compiler));
        traced = new(() => new(rules, new(compiler)));
        network = new(() => new(rules.Rules.ConvertAll(rule => rule.Scope)));
    }

    public CheckedRuleset Checked { get; }

    /// <summary>Null for the built-in rules, and for a record that does not say.</summary>
    public Loading.Departure? Departure { get; init; }

    public Procedure Plain => plain.Value;

    public Procedure Traced => traced.Value;

    public RuleNetwork Network => network.Value;
}
