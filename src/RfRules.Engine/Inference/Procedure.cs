using RfRules.Engine.Computing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Inference;

/// <summary>A ruleset's routes and inference rules, compiled with or without tracing. It is thread safe.</summary>
internal sealed class Procedure(CheckedRuleset rules, Compiler compiler)
{
    public CheckedRuleset Checked => rules;

    public SourceJudge Sources { get; } = new(rules, compiler);

    public RuleJudge[] Rules { get; } = [.. rules.Rules.Select(rule => new RuleJudge(rule, compiler))];
}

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

    public Procedure Plain => plain.Value;

    public Procedure Traced => traced.Value;

    public RuleNetwork Network => network.Value;
}
