using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Compiles the reading of a fact: as stated, or else its default, or else unknown.</summary>
internal static class FactCompiler
{
    public static Compute Compile(FactDefinition definition, Compiler compiler)
    {
        var missing = new Value(new Absence([definition.Fact.Name]));
        var unstated = Unstated(definition, missing, compiler);
        if (compiler.Traces)
        {
            return (in env) => Traced(definition.Fact, unstated, env);
        }

        if (definition.Fact.IsRange)
        {
            return (in env) => env.Probe.Frequency;
        }

        var index = definition.Fact.Index;
        if (definition.IsRemembered)
        {
            var slot = definition.Slot;
            return (in env) => env.Frame.Facts[index]?.Value ?? env.Frame.Remember(slot, unstated);
        }

        var constant = definition.Default is BoundLiteral { Type.FitsAll: false } literal ? Compiler.ValueOf(literal) : missing;
        return (in env) => env.Frame.Facts[index] is { } stated ? stated.Value : constant;
    }

    private static Compute Unstated(FactDefinition definition, Value missing, Compiler compiler)
    {
        if (definition.Default is null)
        {
            return (in _) => missing;
        }

        var byDefault = compiler.Compile(definition.Default);
        return (in env) =>
        {
            var value = byDefault(env);
            return value.IsAbsent ? missing : value;
        };
    }

    private static Value Traced(Fact fact, Compute unstated, in Env env)
    {
        var step = env.Trace;
        step.Input = env.Frame.Facts[fact.Index];
        var value = step.Input?.Value ?? unstated(env);
        if (step.Input is not null)
        {
            step.Kind = StepKind.Input;
        }
        else if (value.IsAbsent)
        {
            step.Kind = StepKind.Missing;
            step.Children.Clear();
        }
        else
        {
            step.Kind = StepKind.Default;
        }

        if (!fact.IsRange)
        {
            return value;
        }

        step.Band = env.Frame.Band.IsRange ? env.Frame.Band : null;
        return env.Probe.Frequency;
    }
}
