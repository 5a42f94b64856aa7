using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Compiles the use of a name: a fact, a remembered formula, or a call.</summary>
internal sealed class DefinitionCompiler(Compiler compiler)
{
    private readonly Dictionary<(Definition, int Column), Compute> bodies = [];

    public static Value WithoutProvision(Definition definition, Frame frame, Compiler compiler) =>
        definition.Fallback is { } fallback ? compiler.Compile(fallback)(frame) : Value.None;

    public Compute Compile(BoundReference reference)
    {
        var target = reference.Target;
        if (!bodies.TryGetValue((target, reference.Column), out var body))
        {
            bodies[(target, reference.Column)] = body = Body(target, reference.Column);
        }

        if (reference.Operands.Count > 0)
        {
            return Call(reference, body);
        }

        var (slot, swept) = (target.Slot, target.Needs.HasFlag(Needs.Frequency));
        return compiler.Traces ? frame => Derive(frame, reference, body, swept)
            : target is FactDefinition || target.Needs.HasFlag(Needs.Pair) ? body
            : swept ? frame => frame.RememberAtFrequency(slot, body)
            : frame => frame.Remember(slot, body);
    }

    private static Step StepFor(BoundReference reference, Frame frame) =>
        new(StepKind.Formula, frame.Name, reference.Target.Name)
        {
            Provision = reference.Target,
            Formula = (reference.Target as Formula)?.Body,
            Column = reference.Column,
            Type = reference.Type,
            Unit = reference.Unit,
        };

    private static Value Derive(Frame frame, BoundReference reference, Compute body, bool swept)
    {
        var frequency = swept ? frame.Tuning.Frequency : default;
        var key = (reference.Target.Slot, frequency.Number, frequency.Lean);
        if (!reference.Needs.HasFlag(Needs.Pair) && frame.Derived.TryGetValue(key, out var step))
        {
            frame.Step!.Add(step);
            return step.Value;
        }

        return frame.Record(frame.Derived[key] = StepFor(reference, frame), body);
    }

    private Compute Call(BoundReference reference, Compute body)
    {
        Compute[] arguments = [.. reference.Operands.Select(compiler.Compile)];
        var size = arguments.Length + ((reference.Target as Formula)?.Locals.Count ?? 0);
        var traces = compiler.Traces;
        return frame =>
        {
            var values = new Value[size];
            for (var i = 0; i < arguments.Length; i++)
            {
                values[i] = arguments[i](frame);
            }

            var callers = frame.Arguments;
            frame.Arguments = values;
            var result = traces ? frame.Record(StepFor(reference, frame).Called(values), body) : body(frame);
            frame.Arguments = callers;
            return result;
        };
    }

    private Compute Body(Definition definition, int column)
    {
        var body = definition switch
        {
            FactDefinition fact => Body(fact),
            Formula formula => Body(formula),
            Table table => Lookups.Compile(table, column, compiler),
            _ => Lookups.Compile((Grid)definition, compiler),
        };

        // A grid weighs its own evidence, since its starred cells have another.
        return definition.Unverified is not { } citation || definition is Grid
            ? body
            : frame => frame.Run.MayUse(citation) ? body(frame) : WithoutProvision(definition, frame, compiler);
    }

    private Compute Body(Formula formula)
    {
        var body = compiler.Compile(formula.Body);
        if (formula.Locals.Count == 0)
        {
            return body;
        }

        var first = formula.Parameters.Count;
        Compute[] locals = [.. formula.Locals.Select(local => compiler.CompileStep(local.Formula!, local.Name))];
        return frame =>
        {
            var callers = frame.Arguments;
            frame.Arguments = first > 0 ? callers : new Value[locals.Length];
            for (var i = 0; i < locals.Length; i++)
            {
                frame.Arguments[first + i] = locals[i](frame);
            }

            var result = body(frame);
            frame.Arguments = callers;
            return result;
        };
    }

    private Compute Body(FactDefinition definition)
    {
        var (fact, index, slot) = (definition.Fact, definition.Fact.Index, definition.Slot);
        var missing = new Value(new Absence([fact.Name]));
        var byDefault = definition.Default is null ? null : compiler.Compile(definition.Default);
        Compute unstated = byDefault is null
            ? _ => missing
            : frame => byDefault(frame) is { IsAbsent: false } value ? value : missing;
        if (!compiler.Traces)
        {
            var constant = definition.Default is BoundLiteral { Type.FitsAll: false } literal
                ? Compiler.ValueOf(literal)
                : missing;
            return fact.IsRange ? frame => frame.Tuning.Frequency
                : definition.IsRemembered
                    ? frame => frame.Facts[index] is { } stated ? stated.Value : frame.Remember(slot, unstated)
                : frame => frame.Facts[index] is { } stated ? stated.Value : constant;
        }

        return frame =>
        {
            var (step, stated) = (frame.Step!, frame.Facts[index]);
            var value = stated?.Value ?? unstated(frame);
            step.Kind =
                stated is not null ? StepKind.Input
                : value.IsAbsent ? StepKind.Missing
                : StepKind.Default;
            step.Input = stated;
            if (step.Kind == StepKind.Missing)
            {
                step.Children.Clear();
            }

            step.Band = fact.IsRange && !value.IsAbsent && frame.Band.IsRange ? frame.Band : null;
            return fact.IsRange ? frame.Tuning.Frequency : value;
        };
    }
}
