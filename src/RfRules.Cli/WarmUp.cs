using RfRules.Engine.Inference;
using RfRules.Language;

namespace RfRules.Cli;

/// <summary>Most of a short run is the runtime loading and compiling code. NRules' share is done on a second core while the rules are parsed.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => new RuleNetwork([Scope.Source]).Infer([])) { IsBackground = true }.Start();
        }
    }
}
