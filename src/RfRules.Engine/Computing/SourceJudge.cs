using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>Puts a source in a frame, or in one for each part of its band, and judges it by every route of a ruleset.</summary>
internal sealed class SourceJudge
{
    // An edge may move with the band's own ends, so that a piece is cut again; this keeps that from going on for ever.
    private const int MostCuts = 4;

    private readonly CheckedRuleset rules;
    private readonly RouteJudge[] routes;
    private readonly NoteWriter notes;
    private readonly Fact? swept;
    private readonly Compute[] defaultEnds;
    private readonly Compute? copies;
    private readonly Compute[] shown;

    public SourceJudge(CheckedRuleset rules, Compiler compiler)
    {
        this.rules = rules;
        Compiler = compiler;
        routes = [.. rules.Routes.Select(route => new RouteJudge(route, compiler))];
        notes = new(rules.NoteSets.SelectMany(set => set.Notes), compiler.Plain);
        var band = rules.Find(rules.Book.Facts.Swept);
        swept = band?.Fact;
        defaultEnds = [.. (band?.Formulas ?? []).Select(compiler.Plain.Compile)];
        copies = rules.Find(rules.Book.Facts.Copies) is { } count ? compiler.Plain.Compile(count.Reference) : null;
        shown = [.. rules.Definitions.OfType<Formula>().Where(formula => formula.IsShown).Select(Named)];
    }

    public Compiler Compiler { get; }

    /// <summary>What computes a fact, or a formula that has no parameters.</summary>
    public Compute Named(Definition definition) => Compiler.Compile(definition.Reference);

    /// <summary>A frame that is tuned to the bottom of its band, and has no routes yet.</summary>
    public Frame Open(Source source, Run run)
    {
        var frame = new Frame(run, source.Name, source.Facts, rules.Slots);
        frame.Band = BandOf(frame);
        frame.Tune(frame.Band.Low);
        if (copies?.Invoke(frame) is { IsAbsent: false } count)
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

        for (var i = 0; i < routes.Length; i++)
        {
            frame.Routes[i] = routes[i].WithClearance(frame, frame.Routes[i], wordsReason: remarks is not null);
        }

        notes.Write(frame, remarks);
        if (remarks is not null)
        {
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

    private Band BandOf(Frame frame)
    {
        if (swept is null)
        {
            return Band.None;
        }

        if (frame.Facts[swept.Index] is { } stated)
        {
            return new(stated.Value, new(stated.High ?? stated.Value.Number));
        }

        var ends = Array.ConvertAll(defaultEnds, end => end(frame));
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
        var pieces = swept is { IsJudgedInParts: true } && cutsLeft > 0 ? Cut(frame) : [];
        if (pieces.Count == 0)
        {
            parts.Add(frame);
            remarks?.AddRange(said ?? []);
            return;
        }

        foreach (var piece in pieces)
        {
            var isAll = piece.Low.Number == whole.Band.Low.Number && piece.High.Number == whole.Band.High.Number;
            var part = whole.Over(piece, isAll ? whole.Name : $"{whole.Name} ({piece.Label})");
            JudgeInParts(part, whole, cutsLeft - 1, parts, remarks);
        }
    }

    /// <summary>The pieces between the edges of the routes; none if the band stands as it is.</summary>
    private List<Band> Cut(Frame frame)
    {
        if (Array.TrueForAll(frame.Routes, route => route.Edges.Count == 0))
        {
            return [];
        }

        var band = frame.Band;
        var inner = frame
            .Routes.SelectMany(route => route.Edges)
            .Where(edge => Numbers.Snapped(band.Low.Number) < edge && edge < Numbers.Snapped(band.High.Number))
            .Distinct()
            .Order()
            .Select(edge => new Value(edge));
        List<Value> ends = [band.Low, .. inner, band.High];
        var pieces = ends.Zip(ends.Skip(1), (low, high) => new Band(EndOfPiece(frame, low, 1), EndOfPiece(frame, high, -1))).ToList();
        var isUnchanged = pieces is [var only] && only.Low.Lean == band.Low.Lean && only.High.Lean == band.High.Lean;
        return isUnchanged ? [] : pieces;
    }

    // An edge alone is no part: it belongs to a piece only if the same routes cover it as cover the inside of the piece.
    private Value EndOfPiece(Frame frame, Value edge, int inward)
    {
        var inside = Value.Leaning(edge.Number, inward);
        var differs = rules.Routes.Exists(route =>
            route.Kind != RouteKind.Cap && routes[route.Index].Covers(frame, edge) != routes[route.Index].Covers(frame, inside)
        );
        return differs ? inside : edge;
    }

    private void NameUnreadFacts(Frame frame, List<Remark> remarks)
    {
        foreach (var fact in rules.UnreadFacts)
        {
            if (frame.Facts[fact.Index] is not null)
            {
                remarks.Add(new(NoteKind.Warning, frame.Name, $"The file states '{fact.Name}', which plays no part in these rules."));
            }
        }
    }
}
