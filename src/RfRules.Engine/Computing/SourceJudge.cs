using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Puts a source in a frame, or in one for each part of its band, and judges it by every route of a ruleset.</summary>
internal sealed class SourceJudge
{
    // An edge may move with the band's own ends, so that a piece is cut again; this keeps that from going on for ever.
    private const int MostCuts = 4;

    private readonly CheckedRuleset rules;
    private readonly RouteJudge[] routes;
    private readonly BandCutter? cutter;
    private readonly JointRoutes? joint;
    private readonly NoteWriter notes;
    private readonly Fact? swept;
    private readonly Compute[] defaultEnds;
    private readonly Compute? copies;
    private readonly Formula[] shown;

    public SourceJudge(CheckedRuleset rules, Compiler compiler)
    {
        this.rules = rules;
        Compiler = compiler;
        routes = [.. rules.Routes.Select(route => new RouteJudge(route, compiler))];
        var leaders = rules.Routes.FindAll(route => route.Companions.Count > 0);
        joint = leaders.Count == 0 ? null : new(leaders, rules.Slots);
        notes = new(rules.NoteSets.SelectMany(set => set.Notes), compiler.Plain);
        var band = rules.Find(rules.Book.Facts.Swept);
        swept = band?.Fact;
        defaultEnds = [.. (band?.Formulas ?? []).Select(compiler.Plain.Compile)];
        if (swept is { IsJudgedInParts: true })
        {
            cutter = new([.. rules.Routes.Where(route => route.Kind != RouteKind.Cap).Select(route => routes[route.Index])]);
        }

        copies = rules.Find(rules.Book.Facts.Copies) is { } count ? compiler.Plain.Compile(count.Reference) : null;
        shown = [.. rules.Definitions.OfType<Formula>().Where(formula => formula.IsShown)];
    }

    public Compiler Compiler { get; }

    /// <summary>What computes a fact, or a formula that has no parameters.</summary>
    public Compute Named(Definition definition) => Compiler.Compile(definition.Reference);

    /// <summary>A frame over the source's whole band, which has no routes yet.</summary>
    public Frame Open(Source source, Run run, IReadOnlyList<Pin>? pins = null)
    {
        var frame = new Frame(run, source.Name, source.Facts, rules.Slots, BandOf(source, run), pins) { Place = source.Place };
        if (copies?.Invoke(frame.Whole) is { IsAbsent: false } count)
        {
            frame.Copies = (int)Math.Clamp(Math.Ceiling(count.Number), 1, int.MaxValue);
        }

        return frame;
    }

    /// <summary>Judges a frame over its whole band.</summary>
    /// <param name="remarks">Null where only the verdict is wanted.</param>
    public Frame Judge(Frame frame, List<Remark>? remarks)
    {
        frame.Routes = new RouteFinding[routes.Length];
        for (var i = 0; i < routes.Length; i++)
        {
            frame.Routes[i] = routes[i].Judge(frame, remarks);
        }

        frame.Counted = joint?.Counted(frame.Routes) ?? frame.Routes;
        for (var i = 0; i < routes.Length; i++)
        {
            frame.Routes[i] = routes[i].WithClearance(frame, frame.Routes[i], wordsReason: remarks is not null);
        }

        if (joint is not null)
        {
            joint.WithholdClearance(frame.Routes);
            frame.Counted = joint.Counted(frame.Routes);
            frame.Views = joint.ViewsOf(frame);
        }

        if (remarks is not null)
        {
            notes.Write(frame.Whole, remarks);
            NameUnreadFacts(frame, remarks);
        }

        return frame;
    }

    /// <summary>Judges a source: in one frame, or in one for each part, lowest first, if the rules ask for parts.</summary>
    public List<Frame> JudgeInParts(Frame whole, List<Remark>? remarks)
    {
        var parts = new List<Frame>(1);
        JudgeInParts(whole, whole, MostCuts, parts, remarks);
        return parts;
    }

    public RouteFinding JudgeBy(Frame frame, Route route) => routes[route.Index].Judge(frame, null);

    /// <summary>
    /// The derivations of the formulas marked <c>shown</c>, which are worked out only while tracing. So that tracing
    /// never changes a verdict, one that has no result is absent, with a warning.
    /// </summary>
    public IReadOnlyList<Step> Shown(Frame frame, List<Remark>? remarks)
    {
        if (!Compiler.Traces)
        {
            return [];
        }

        var holder = new Step(StepKind.Formula, frame.Name, "");
        foreach (var figure in shown)
        {
            try
            {
                Named(figure)(frame.Whole with { Step = holder });
            }
            catch (RfRulesException)
            {
                holder.Children[^1] = new(StepKind.Formula, frame.Name, figure.Name) { Provision = figure, Value = Value.None };
                remarks?.Add(
                    new(NoteKind.Warning, frame.Name, $"Its {figure.Title} is not shown, since its formula has no result.")
                );
            }
        }

        return holder.Children;
    }

    private Band BandOf(Source source, Run run)
    {
        if (swept is null)
        {
            return Band.None;
        }

        if (source.Facts[swept.Index] is { } stated)
        {
            return new(stated.Value, stated.High is { } high ? new(high) : stated.Value);
        }

        var bandless = new Frame(run, source.Name, source.Facts, rules.Slots, Band.None) { Place = source.Place };
        var ends = Array.ConvertAll(defaultEnds, end => end(bandless.Whole));
        if (ends.Length == 0 || Array.Exists(ends, end => end.IsAbsent || end.Number <= 0))
        {
            var missing = new Value(new Absence([swept.Name]));
            return new(missing, missing);
        }

        return ends[0].Number <= ends[^1].Number ? new(ends[0], ends[^1]) : new(ends[^1], ends[0]);
    }

    // Most bands need no cut, so each is first judged whole: that search also finds where any route begins or ends.
    private void JudgeInParts(Frame frame, Frame whole, int cutsLeft, List<Frame> parts, List<Remark>? remarks)
    {
        List<Remark>? said = remarks is null ? null : [];
        Judge(frame, said);
        var pieces = cutter is not null && cutsLeft > 0 ? cutter.Cut(frame) : [];
        if (pieces.Count == 0)
        {
            parts.Add(frame);
            remarks?.AddRange(said ?? []);
            return;
        }

        foreach (var piece in pieces)
        {
            JudgeInParts(PartOf(whole, piece), whole, cutsLeft - 1, parts, remarks);
        }
    }

    private Frame PartOf(Frame whole, Band piece)
    {
        var isAllOfIt = piece.Low.Number == whole.Band.Low.Number && piece.High.Number == whole.Band.High.Number;
        var name = isAllOfIt ? whole.Name : $"{whole.Name} ({piece.Label})";
        return new(whole.Run, name, whole.Facts, rules.Slots, piece, whole.Pins) { Place = whole.Place, Copies = whole.Copies };
    }

    private void NameUnreadFacts(Frame frame, List<Remark> remarks)
    {
        for (var i = 0; i < rules.UnreadFacts.Count; i++)
        {
            var fact = rules.UnreadFacts[i];
            if (frame.Facts[fact.Index] is not null)
            {
                remarks.Add(
                    new(NoteKind.Warning, frame.Name, $"The file states '{fact.Name}', which plays no part in these rules.")
                );
            }
        }
    }
}
