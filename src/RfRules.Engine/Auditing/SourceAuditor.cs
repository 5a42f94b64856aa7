using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Auditing;

/// <summary>Audits one source's printed figures, and names the slips that explain the wrong ones.</summary>
internal sealed class SourceAuditor(Ruleset ruleset, SourceFinding right)
{
    private readonly SourceFigures figures = new(ruleset, right);

    private IReadOnlyList<ReportedFigure> Reported => right.Source.Reported;

    private SlipRepeater Slips => field ??= new(figures, Reported);

    public static Diagnostic? UnitError(ReportedFigure figure, Dimension dimension, bool isGain)
    {
        var isBareGain = isGain && figure.Unit is null;
        if (figure.UnitOf().Dimension == dimension && !isBareGain)
        {
            return null;
        }

        return AuditErrors.WrongUnit(figure, isGain ? "dBi" : Unit.Usual(dimension).Symbol);
    }

    public IEnumerable<Diagnostic> UnitErrors() => Reported.Select(UnitError).OfType<Diagnostic>();

    /// <param name="explainsRounding">Also name a limit that agrees to its printed digits, but was rounded up.</param>
    public IEnumerable<AuditFinding> Findings(bool explainsRounding) =>
        Reported.Select(figure => Audit(figure, explainsRounding));

    /// <summary>The ratio that the report itself gives or implies for this source; null if it prints none of its parts.</summary>
    public double? PrintedRatio()
    {
        var routes = Reported.Select(figure => figures.Target(figure.Key).Route).OfType<RouteFinding>().Distinct();
        return routes.Where(route => route.Route.Kind != RouteKind.Cap).Min(PrintedRatio);
    }

    public List<double?> Slipped(Slip slip, string key) => Slips.Slipped(slip, key);

    private double? PrintedRatio(RouteFinding route)
    {
        var key = SourceFigures.Key(route, RouteFigure.Ratio);
        return figures.Printed(key)?.Value() ?? Slips.Carried(key);
    }

    private Diagnostic? UnitError(ReportedFigure figure)
    {
        var target = figures.Target(figure.Key);
        if (target.Definition is { } definition)
        {
            var isGain = definition is FactDefinition { Fact.Kind: FactKind.Gain };
            return UnitError(figure, definition.Columns[0].Type.Dimension, isGain);
        }

        if (target.Route is { } route)
        {
            var dimension = target.Figure == RouteFigure.Ratio ? Dimension.None : route.Route.Unit.Dimension;
            return UnitError(figure, dimension, isGain: false);
        }

        return null;
    }

    private AuditFinding Audit(ReportedFigure figure, bool explainsRounding)
    {
        if (figures.Right(figure.Key) is not { } computed)
        {
            return new(right.Source.Name, figure, null, FindingStatus.Error) { Note = WhyNone(figure.Key) };
        }

        var status = figure.Judge(computed);
        var kind = figures.Target(figure.Key).Figure;
        List<Slip> fitting = [];
        if (status != FindingStatus.Agrees)
        {
            fitting = ruleset.Checked.Slips.FindAll(slip => Explains(slip, figure, computed));
        }
        else if (explainsRounding && kind == RouteFigure.Limit && Numbers.Compare(figure.Value(), computed) > 0)
        {
            fitting = ruleset.Checked.Slips.FindAll(slip => slip.RoundsUp);
        }

        // An earlier figure that was only rounded up is better named for what it is.
        var roundings = fitting.FindAll(slip => slip.RoundsUp);
        return new(right.Source.Name, figure, computed, status)
        {
            Cause = Causes.Among(roundings.Count > 0 ? roundings : fitting),
            Note = kind == RouteFigure.Ratio ? figure.Hides(computed) : null,
        };
    }

    private bool Explains(Slip slip, ReportedFigure figure, double computed) =>
        Slipped(slip, figure.Key).Exists(value => figure.FollowsFrom(value, computed));

    private string WhyNone(string key) =>
        figures.Target(key) switch
        {
            { Definition: { } definition } when figures.Right(definition).Absence is { Missing.Count: > 0 } absence =>
                $"it cannot be checked without the {Prose.List(absence.Missing)}",
            { Route.Absence: { } absence } => $"it cannot be checked without the {Prose.List(absence.Missing)}",
            { Route: { } route } => $"{route.Route.Name} does not apply: {route.Reason}",
            _ => $"{ruleset.Name} has no such figure; audit under the ruleset that the report used",
        };
}
