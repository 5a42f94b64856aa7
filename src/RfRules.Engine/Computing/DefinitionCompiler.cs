using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Compiles the use of a name: a fact, a remembered formula, or a call.</summary>
internal sealed class DefinitionCompiler(Compiler compiler)
{
    private readonly Dictionary<DefinitionColumn, Compute> bodies = [];

    /// <summary>What holds where an unverified definition is set aside.</summary>
    public static Value WithoutProvision(Definition definition, in Env env, Compiler compiler) =>
        definition.Fallback is { } fallback ? compiler.Compile(fallback)(env) : Value.None;

    public Compute Compile(BoundReference reference)
    {
        var target = reference.Target;
        var body = BodyOf(target, reference.Column);
        if (reference.Operands.Count > 0)
        {
            return Call(reference, body);
        }

        if (compiler.Traces)
        {
            return (in env) => Derive(env, reference, body);
        }

        // A fact is read from its place, and what is about a pair differs for each pair: neither is remembered.
        if (target is FactDefinition || target.Needs.HasFlag(Needs.Pair))
        {
            return body;
        }

        var slot = target.Slot;
        if (target.Needs.HasFlag(Needs.Frequency))
        {
            return (in env) => env.Frame.Remember(slot, body, env);
        }

        return (in env) => env.Frame.Remember(slot, body);
    }

    private static Step StepFor(BoundReference reference, Frame frame, Value[] arguments) =>
        new(StepKind.Formula, frame.Name, reference.Target.Name)
        {
            Provision = reference.Target,
            Formula = (reference.Target as Formula)?.Body,
            Arguments = arguments,
            Column = reference.Column,
            Type = reference.Type,
            Unit = reference.Unit,
        };

    // A value that is used twice is one step with two parents.
    private static Value Derive(in Env env, BoundReference reference, Compute body)
    {
        var frequency = reference.Needs.HasFlag(Needs.Frequency) ? env.Probe.Frequency : default;
        var key = new Derivation(reference.Target.Slot, frequency.Number, frequency.Lean);
        if (!reference.Needs.HasFlag(Needs.Pair) && env.Frame.Derived.TryGetValue(key, out var earlier))
        {
            env.Trace.Add(earlier);
            return earlier.Value;
        }

        var step = StepFor(reference, env.Frame, []);
        env.Record(step, body);
        env.Frame.Derived[key] = step;
        return step.Value;
    }

    private Compute Call(BoundReference reference, Compute body)
    {
        Compute[] arguments = [.. reference.Operands.Select(compiler.Compile)];
        var size = arguments.Length + ((reference.Target as Formula)?.Locals.Count ?? 0);
        var traces = compiler.Traces;
        return (in env) =>
        {
            var values = new Value[size];
            for (var i = 0; i < arguments.Length; i++)
            {
                values[i] = arguments[i](env);
            }

            var inside = env with { Arguments = values };
            return traces ? inside.Record(StepFor(reference, env.Frame, values), body) : body(inside);
        };
    }

    private Compute BodyOf(Definition definition, int column)
    {
        var key = new DefinitionColumn(definition, column);
        if (!bodies.TryGetValue(key, out var body))
        {
            body = Build(definition, column);
            bodies[key] = body;
        }

        return body;
    }

    private Compute Build(Definition definition, int column) =>
        definition switch
        {
            FactDefinition fact => IfAllowed(definition, FactCompiler.Compile(fact, compiler)),
            Formula formula => IfAllowed(definition, Build(formula)),
            Table table => IfAllowed(definition, Lookups.Compile(table, column, compiler)),

            // A grid weighs its own evidence, since its starred cells have another.
            _ => Lookups.Compile((Grid)definition, compiler),
        };

    private Compute IfAllowed(Definition definition, Compute body)
    {
        if (definition.Unverified is not { } citation)
        {
            return body;
        }

        return (in env) => env.Frame.Run.MayUse(citation) ? body(env) : WithoutProvision(definition, env, compiler);
    }

    private Compute Build(Formula formula)
    {
        var body = compiler.Compile(formula.Body);
        if (formula.Locals.Count == 0)
        {
            return body;
        }

        // A call leaves room for the locals after its arguments.
        var first = formula.Parameters.Count;
        Compute[] locals = [.. formula.Locals.Zip(formula.Formulas, (local, value) => compiler.CompileStep(value, local.Name))];
        return (in env) =>
        {
            var inside = first > 0 ? env : env with { Arguments = new Value[locals.Length] };
            for (var i = 0; i < locals.Length; i++)
            {
                inside.Arguments[first + i] = locals[i](inside);
            }

            return body(inside);
        };
    }

    private sealed record DefinitionColumn(Definition Definition, int Column);
}
