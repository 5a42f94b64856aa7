using RfRules.Engine.Inference;
using RfRules.Language;

namespace RfRules;

/// <summary>For programs whose time to a first verdict matters.</summary>
public static class Startup
{
    /// <summary>
    /// Loads the built-in rules and the inference engine, which is much of a short run. Call it on a spare thread as the
    /// program starts. Nothing needs it, and it changes no result.
    /// </summary>
    public static void WarmUp()
    {
        _ = RuleLibrary.BuiltIn;
        new RuleNetwork([Scope.Source]).Infer([]);
    }
}
