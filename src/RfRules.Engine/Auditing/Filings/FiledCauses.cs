using RfRules.Language.Checking;
using RfRules.Language.Syntax;

namespace RfRules.Engine.Auditing.Filings;

/// <summary>Finds the mistakes that give a wrong figure in a filed report.</summary>
internal static class FiledCauses
{
    private const int NeighboursTried = 40;

    public static string? OfResult(Trial trial, Fit fit, List<Trial> column)
    {
        if (trial.FitResult(fit.Inputs.Distance, flawed: true) is { } flawed)
        {
            var alike = trial
                .WaysFor(flawed.Figure)
                .Where(way =>
                    way.Flaw is not null && trial.Try(flawed.Inputs with { Emission = way }, flawed.Figure).Status.IsRight()
                );
            return string.Join(", or ", alike.Select(way => way.Flaw).Distinct().OrderBy(flaw => flaw != Emissions.NoTolerance));
        }

        var right = fit.Computed ?? 0;
        var slips = OfSlips(trial.Method, fit, RouteFigure.Value);
        var causes = new[] { fit.Figure.Printed.SlippedPoint(right), slips }.OfType<string>().ToList();
        return causes.Count > 0
            ? string.Join(", or ", causes)
            : Swapped(trial, fit) ?? CutOffAfterFlaw(trial, fit) ?? FromAnotherRow(trial, fit, column);
    }

    public static string? OfSlips(Method method, Fit fit, RouteFigure figure)
    {
        bool Gives(Slip slip) =>
            fit.Figure.Printed.FollowsFrom(method.After(slip, fit.Inputs, figure, fit.IsUnrounded), fit.Computed ?? 0);
        return Causes.Among(method.Ruleset.Checked.Slips.FindAll(Gives));
    }

    private static string? Swapped(Trial trial, Fit fit)
    {
        var printed = fit.Figure.Printed;
        if (
            trial.Claim.Limit is { } limit
            && limit.Printed.IsGivenBy(fit.Computed)
            && printed.IsGivenBy(trial.Method.Limit(fit.Inputs))
        )
        {
            return "the columns of the result and the limit are swapped";
        }

        var emission = fit.Inputs.Emission;
        if (emission.From is not [{ Kind: FigureKind.Power } power, { Kind: FigureKind.Gain } gain, ..])
        {
            return null;
        }

        var swapped = emission with
        {
            Power = power.Unit.ToBase(gain.Printed.Number),
            Gain = gain.Unit.ToBase(power.Printed.Number),
        };
        return Gives(trial, fit, swapped) ? "the columns of the power and the gain are swapped" : null;
    }

    // A figure of one digit that was cut off says little by itself, but a flaw that the row shows is likely.
    private static string? CutOffAfterFlaw(Trial trial, Fit fit)
    {
        var printed = fit.Figure.Printed;
        bool IsCutOff(double? value) =>
            printed.UnitOf().FromBase(value ?? 0) - printed.Number is > 0 and var rest && rest < printed.LastPlace;
        return trial
            .WaysFor(fit.Figure)
            .Find(way => way.Flaw is not null && IsCutOff(trial.Method.Value(fit.Inputs with { Emission = way })))
            ?.Flaw;
    }

    private static string? FromAnotherRow(Trial trial, Fit fit, List<Trial> column)
    {
        var emission = fit.Inputs.Emission;
        var neighbours = column
            .Skip(column.IndexOf(trial) - (NeighboursTried / 2))
            .Take(NeighboursTried)
            .Where(other => other != trial)
            .ToList();
        var gain = neighbours
            .SelectMany(other => other.Row.OwnOf(FigureKind.Gain))
            .FirstOrDefault(other => Gives(trial, fit, emission with { Gain = other.Value }));
        if (gain is not null)
        {
            return $"another row's gain, {gain.Shown}, was used";
        }

        var twin = neighbours.Find(other => other.Claim.Lead.Printed.Typed == fit.Figure.Printed.Typed);
        return twin is null || fit.Figure.Printed.Number < 100 * fit.Figure.Printed.LastPlace
            ? null
            : $"it is the figure of {twin.Row.Name}";
    }

    private static bool Gives(Trial trial, Fit fit, Emission emission) =>
        fit.Figure.Printed.FollowsFrom(
            trial.Method.Value(fit.Inputs with { Emission = emission }, fit.IsUnrounded),
            fit.Computed ?? 0
        );
}
