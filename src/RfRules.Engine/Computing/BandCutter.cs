using RfRules.Engine.Facts;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>Cuts a band where an exemption or an evaluation begins or ends inside it.</summary>
/// <param name="routes">The exemptions and the evaluations.</param>
internal sealed class BandCutter(RouteJudge[] routes)
{
    /// <summary>The pieces of a judged frame's band, lowest first; none if it stands as it is.</summary>
    public IReadOnlyList<Band> Cut(Frame frame)
    {
        if (Array.TrueForAll(frame.Routes, route => route.Edges.Count == 0))
        {
            return [];
        }

        var band = frame.Band;
        List<Value> ends = [band.Low, .. InnerEdges(frame), band.High];
        var pieces = new List<Band>();
        for (var i = 1; i < ends.Count; i++)
        {
            pieces.Add(new(EndOfPiece(frame, ends[i - 1], inward: 1), EndOfPiece(frame, ends[i], inward: -1)));
        }

        var isUnchanged = pieces is [var only] && only.Low.Lean == band.Low.Lean && only.High.Lean == band.High.Lean;
        return isUnchanged ? [] : pieces;
    }

    private static IEnumerable<Value> InnerEdges(Frame frame)
    {
        var low = Numbers.Snapped(frame.Band.Low.Number);
        var high = Numbers.Snapped(frame.Band.High.Number);
        var edges = frame.Routes.SelectMany(route => route.Edges).Where(edge => low < edge && edge < high);
        return edges.Distinct().Order().Select(edge => new Value(edge));
    }

    // An edge alone is no part: it belongs to a piece only if the same routes cover it as cover the inside of the piece.
    private Value EndOfPiece(Frame frame, Value edge, int inward)
    {
        var inside = Value.Leaning(edge.Number, inward);
        var differs = Array.Exists(routes, route => route.Covers(frame, edge) != route.Covers(frame, inside));
        return differs ? inside : edge;
    }
}
