using RfRules.Engine.Inference;
using RfRules.Language;

namespace RfRules;

/// <summary>For programs whose time to a first verdict matters.</summary>
public static class Startup
{
    /// <summary>
    /// Loads the inference engine, which is much of a short run. Call it on a spare thread while rules and devices are
    /// read. Nothing needs it, and it changes no result.
    /// </summary>
    public static void WarmUp() => new RuleNetwork([Scope.Source]).Infer([]);
}
