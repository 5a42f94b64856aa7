using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Engine.Auditing;

/// <summary>Repeats a known slip through the same routes that gave one source's right figures.</summary>
internal sealed class SlipRepeater(SourceFigures figures, IReadOnlyList<ReportedFigure> reported)
{
    /// <summary>What a figure would be after a slip: one value, or several where the slip leaves the digits open.</summary>
    public List<double?> Slipped(Slip slip, string key)
    {
        try
        {
            if (!Applies(slip, key))
            {
                return [];
            }

            return slip switch
            {
                { CarriesEarlierFigures: true } => [Carried(key)],
                { RoundsUp: true } => RoundedUp(key),
                _ => [Repeated(slip, key)],
            };
        }
        catch (RfRulesException)
        {
            // A slip whose arithmetic has no result explains nothing.
            return [];
        }
    }

    /// <summary>What a figure comes to from the report's own earlier figures, right or wrong.</summary>
    public double? Carried(string key)
    {
        var earlier = new List<Substitution>();
        foreach (var figure in reported.Where(figure => figure.Key != key))
        {
            if (figures.Target(figure.Key).Definition is { } definition && IsWrong(figure))
            {
                earlier.Add(new(definition, new Value(figure.Value())));
            }
        }

        var parts = figures.Judge(earlier);
        if (figures.Target(key) is not { Route: { } route, Figure: RouteFigure.Ratio })
        {
            return figures.Read(parts, key);
        }

        double? PrintedOrCarried(string part) => figures.Printed(part)?.Value() ?? figures.Read(parts, part);

        var value = PrintedOrCarried(SourceFigures.Key(route, RouteFigure.Value));
        var limit = PrintedOrCarried(SourceFigures.Key(route, RouteFigure.Limit));
        return value / limit;
    }

    private static double RoundUpToDigits(double number, int digits)
    {
        var place = Math.Pow(10, Math.Floor(Math.Log10(number)) + 1 - digits);
        return Math.Ceiling(number / place) * place;
    }

    private bool Applies(Slip slip, string key)
    {
        var figureOfRoute = key[(key.LastIndexOf('.') + 1)..];
        var isForThisFigure = slip.Figures.Count == 0 || slip.Figures.Contains(key) || slip.Figures.Contains(figureOfRoute);
        return isForThisFigure && (slip.When is null || figures.RightAt(key, slip.When).IsTrue);
    }

    private bool IsWrong(ReportedFigure figure) =>
        figures.Right(figure.Key) is { } right && figure.Judge(right) != FindingStatus.Agrees;

    private double? Repeated(Slip slip, string key)
    {
        var taken = slip.Takes.Select(take => new Substitution(take.Target, figures.RightAt(key, take.Formula))).ToList();
        var factor = slip.Factor is null ? new Value(1) : figures.RightAt(key, slip.Factor);
        if (factor.IsAbsent || taken.Exists(substitution => substitution.Value.IsAbsent))
        {
            return null;
        }

        return figures.Read(figures.Judge(taken, slip.SkipsRounding), key) * factor.Number;
    }

    private List<double?> RoundedUp(string key)
    {
        var target = figures.Target(key);
        if (target.Route is not { Limit: { } limit } route)
        {
            return [];
        }

        var raised = RoundedLimits(route, limit).Where(rounded => Numbers.Compare(rounded, limit) > 0);
        return [.. raised.Select(rounded => target.Figure == RouteFigure.Limit ? rounded : route.Value / rounded)];
    }

    private IEnumerable<double> RoundedLimits(RouteFinding route, double limit)
    {
        if (figures.Printed(SourceFigures.Key(route, RouteFigure.Limit)) is { } printed)
        {
            var excess = printed.Number - printed.UnitOf().FromBase(limit);
            return excess < printed.LastPlace ? [printed.Value()] : [];
        }

        // With no printed limit to go by, it may have been rounded to one, two or three digits.
        var unit = route.Route.Unit;
        return Enumerable.Range(1, 3).Select(digits => unit.ToBase(RoundUpToDigits(unit.FromBase(limit), digits)));
    }
}
