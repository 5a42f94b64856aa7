using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Puts a source in a frame, and judges it by every route of a ruleset.</summary>
internal sealed class SourceJudge
{
    private readonly CheckedRuleset rules;
    private readonly RouteJudge[] routes;
    private readonly NoteWriter notes;
    private readonly (int Index, Value Missing, Compute? Low, Compute? High)? band;
    private readonly Compute? copies;
    private readonly Compute[] shown;

    public SourceJudge(CheckedRuleset rules, Compiler compiler)
    {
        (this.rules, Compiler) = (rules, compiler);
        routes = [.. rules.Routes.Select(route => new RouteJudge(route, compiler))];
        notes = new(rules.NoteSets.SelectMany(set => set.Notes), compiler.Plain);
        if (rules.Find(rules.Book.Facts.Swept) is { } swept)
        {
            var ends = swept.Formulas.Select(compiler.Plain.Compile).ToList();
            band = (swept.Fact.Index, new(new Absence([swept.Name])), ends.FirstOrDefault(), ends.LastOrDefault());
        }

        copies = rules.Find(rules.Book.Facts.Copies) is { } count ? compiler.Plain.Compile(count.Reference) : null;
        shown = [.. rules.Definitions.OfType<Formula>().Where(formula => formula.IsShown).Select(Named)];
    }

    public Compiler Compiler { get; }

    /// <summary>What computes a fact, or a formula that has no parameters.</summary>
    public Compute Named(Definition definition) => Compiler.Compile(definition.Reference);

    /// <summary>A frame that is tuned to the bottom of its band, and has no routes yet.</summary>
    public Frame Open(Source source, Run run)
    {
        var frame = new Frame(run, source.Name, source.Facts, rules.Slots) { Band = (Value.None, Value.None) };
        if (band is var (index, missing, low, high))
        {
            frame.Band =
                source.Facts[index] is { } stated ? (stated.Value, new(stated.High ?? stated.Value.Number))
                : (low?.Invoke(frame), high?.Invoke(frame))
                    is ({ IsAbsent: false, Number: > 0 } a, { IsAbsent: false, Number: > 0 } b)
                    ? a.Number <= b.Number ? (a, b)
                        : (b, a)
                : (missing, missing);
        }

        frame.Tune(frame.Band.Low);
        frame.Copies = copies?.Invoke(frame) is { IsAbsent: false } count
            ? (int)Math.Clamp(Math.Ceiling(count.Number), 1, int.MaxValue)
            : 1;
        return frame;
    }

    public Frame Judge(Frame frame, List<Remark>? remarks)
    {
        frame.Routes = new RouteFinding[routes.Length];
        for (var i = 0; i < routes.Length; i++)
        {
            frame.Routes[i] = routes[i].Judge(frame, remarks);
        }

        notes.Write(frame, remarks);
        return frame;
    }

    public RouteFinding JudgeBy(Frame frame, Route route) => routes[route.Index].Judge(frame, null);

    /// <summary>The derivations of the formulas marked <c>shown</c>, which are worked out only while tracing.</summary>
    public IReadOnlyList<Step> Shown(Frame frame)
    {
        if (!Compiler.Traces)
        {
            return [];
        }

        var holder = new Step(StepKind.Formula, frame.Name, "");
        Array.ForEach(shown, figure => frame.Record(holder, figure));
        return holder.Children;
    }
}
