using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Exhibiting;

/// <summary>A route that bears on a source's verdict or on a sum. It has figures, in base units, and a trace.</summary>
/// <param name="Number">The source's place in the device, from 1. The parts of a band share their source's number.</param>
internal sealed record UsedRoute(int Number, SourceFinding Source, RouteFinding Finding, Step Step, double Value, double Limit)
{
    public Route Route => Finding.Route;

    /// <summary>Of a traced decision: by source, and for each source its deciding route first.</summary>
    public static List<UsedRoute> In(Decision decision)
    {
        // Where a radio's worst mode is summed by some route, its other modes are shown by that route too.
        var summedBy = decision
            .GroupFindings.SelectMany(group => group.Terms)
            .ToLookup(term => term.Source.Source.Radio, term => term.Route?.Route);
        var used = new List<UsedRoute>();
        foreach (var (index, source) in decision.SourceFindings.Index())
        {
            foreach (var part in source.Judged)
            {
                used.AddRange(Of(part, index + 1, summedBy[source.Source.Radio]));
            }
        }

        return used;
    }

    private static IEnumerable<UsedRoute> Of(SourceFinding source, int number, IEnumerable<Route?> summedBy)
    {
        var required = summedBy.Append(source.Route?.Route).OfType<Route>().Distinct().SelectMany(source.RequiredWith).ToList();
        foreach (var finding in source.Routes.OrderBy(finding => finding != source.Route))
        {
            var bearsOnVerdict = finding == source.Route || finding.Route.Kind == RouteKind.Cap || finding.IsMeasured;
            var isUsed = bearsOnVerdict || summedBy.Contains(finding.Route) || required.Contains(finding);
            if (isUsed && finding is { Ratio: not null, Value: { } value, Limit: { } limit })
            {
                var step = finding.Step ?? throw new InvalidOperationException("An exhibit needs a traced decision.");
                yield return new UsedRoute(number, source, finding, step, value, limit);
            }
        }
    }
}
