namespace RfRules.Workbench.Api;

/// <summary>The commands about rules. Each answers with the bytes that the tool writes.</summary>
internal static class RuleJobs
{
    public static Reply List(ApiCall call) => call.Answer(RulesetList.Of(call.Library));

    public static Reply Show(ApiCall call)
    {
        var ruleset = call.Edition(call.Library, call.Value(Parameter.Ruleset) ?? ApiCall.DefaultRuleset);
        var provision = call.Value(Parameter.Provision);
        return call.Answer(provision is null ? RulesetDescription.Of(ruleset) : ProvisionDescription.Of(ruleset, provision));
    }

    public static Reply Check(ApiCall call)
    {
        RequirePack(call);
        return call.Answer(RuleCheck.Over(RuleLibrary.BuiltIn, call.Packs));
    }

    public static Reply Test(ApiCall call) => call.Answer(TestsOf(call));

    public static Reply Impact(ApiCall call) => call.Answer(ImpactOf(call));

    public static RuleTests TestsOf(ApiCall call)
    {
        RequirePack(call);
        return RuleTests.Of(call.Library, cancellation: call.Cancellation);
    }

    /// <summary>From the built-in rules, to the rules with the request's packs.</summary>
    public static RevisionImpact ImpactOf(ApiCall call)
    {
        var before = call.Edition(RuleLibrary.BuiltIn, call.Required(Parameter.From));
        var after = call.Edition(call.Library, call.Required(Parameter.To));
        return RevisionImpact.Of(call.Batch(), before, after, call.Cancellation);
    }

    // With the pack in the wrong part, the built-in rules alone would check clean.
    private static void RequirePack(ApiCall call)
    {
        if (call.Packs.Count == 0)
        {
            throw new RfRulesException(WorkbenchErrors.NoPack());
        }
    }
}
