using RfRules.Engine.Findings;
using RfRules.Engine.Results;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Inference;

/// <summary>A company's demand for a margin on every limit. It can only take a pass away.</summary>
internal sealed class MarginPolicy(InferenceRule policy)
{
    public string Notice => $"Policy, not law: {policy.Title}. It asks for a margin of {Asked} on every limit.";

    private string Asked => Unit.Decibel.Show(policy.Margin);

    /// <summary>What has no ratio has no margin to lack.</summary>
    public bool IsKeptBy(double? ratio) => ratio is not { } number || Numbers.Compare(number * policy.Margin, 1) <= 0;

    public Conclusion Refuse(double? ratio)
    {
        var margin = Numbers.ShowAgainst(Margin.Decibels(ratio) ?? 0, Unit.Decibel.FromBase(policy.Margin), least: 3);
        var advice = $"It meets the law, but its margin of {margin} dB is under the {Asked} that the policy asks for.";
        return new(policy, Verdict.Fail, null) { Advice = advice };
    }
}
