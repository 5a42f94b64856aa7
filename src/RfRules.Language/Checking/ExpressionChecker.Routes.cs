using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

// Questions about routes: their status, and their figures.
internal sealed partial class ExpressionChecker
{
    private const string AnyRoute = "route";
    private const string AnyMeasurement = "measurement";

    private static bool IsAnyMeasurement(RoutesSyntax syntax) => syntax is { Any: true, Name.Text: AnyMeasurement };

    private BoundExpression RouteTest(ExpressionSyntax whole, RoutesSyntax syntax, RouteStatus status)
    {
        if (FindRoutes(syntax) is not { } routes)
        {
            return TypeRules.Error(whole.Span);
        }

        return new BoundRoutes(whole.Span, RuleType.Flag, routes)
        {
            Status = status,
            MeasuredOnly = IsAnyMeasurement(syntax),
            ClearingOnly = whole is RouteClearsSyntax,
        };
    }

    private BoundExpression FigureOf(ExpressionSyntax whole, RoutesSyntax syntax, RouteFigure figure)
    {
        if (FindRoutes(syntax) is not { } routes)
        {
            return TypeRules.Error(whole.Span);
        }

        if (syntax.Any && figure != RouteFigure.Ratio)
        {
            var problem = $"routes have different units, so only one route has a {figure.Word()}";
            return Types.Fail(whole.Span, RuleErrors.Misplaced(whole.Span, problem, "name the route"));
        }

        var unit = figure == RouteFigure.Ratio ? Unit.Plain : Unit.Find(routes[0].Syntax.Type?.Text ?? "");
        var type = unit is null ? RuleType.Error : RuleType.Of(unit.Dimension);
        return new BoundRoutes(whole.Span, type, routes)
        {
            Figure = figure,
            MeasuredOnly = IsAnyMeasurement(syntax),
            TakesHighest = whole is HighestRatioSyntax,
        };
    }

    private List<Route>? FindRoutes(RoutesSyntax syntax)
    {
        if (syntax.Any)
        {
            return FindRoutesOfKind(syntax.Name);
        }

        if (FindRoute(syntax.Name) is not { } route)
        {
            return null;
        }

        owner?.Uses.Add(route);
        return [route];
    }

    private List<Route>? FindRoutesOfKind(WordSyntax word)
    {
        if (word.Text == AnyMeasurement)
        {
            return [.. ruleset.Routes];
        }

        // A route that is required with another is counted in that one.
        var leaders = ruleset.Routes.FindAll(route => !route.IsCompanion);
        if (word.Text == AnyRoute)
        {
            return leaders;
        }

        if (Vocabulary.Find<RouteKind>(word.Text) is { } kind)
        {
            return leaders.FindAll(route => route.Kind == kind);
        }

        ReportUnknown(word, "kind of route", [AnyRoute, AnyMeasurement, .. Vocabulary.Words<RouteKind>()]);
        return null;
    }
}
