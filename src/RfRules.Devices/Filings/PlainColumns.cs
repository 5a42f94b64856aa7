using RfRules.Engine.Auditing.Filings;
using RfRules.Language.Units;

namespace RfRules.Devices.Filings;

/// <summary>Settles a row's results and limits that print no unit, by the figures beside them.</summary>
internal static class PlainColumns
{
    public static List<Figure> Settle(List<Figure> figures)
    {
        var settled = new List<Figure>(figures);
        if (
            !figures.Exists(figure => figure.Kind == FigureKind.Distance)
            && !figures.Exists(figure => figure.Kind == FigureKind.FieldStrength)
        )
        {
            settled = settled.ConvertAll(figure =>
                figure.Kind == FigureKind.MeasuredAt ? figure with { Kind = FigureKind.Distance } : figure
            );
        }

        var plain = settled.FindAll(figure => figure.Kind is FigureKind.Result or FigureKind.Limit && figure.Unit == Unit.Plain);
        var result = settled.Find(figure => figure.Kind == FigureKind.Result && figure.Unit != Unit.Plain);
        var limit = settled.Find(figure => figure.Kind == FigureKind.Limit && figure.Unit != Unit.Plain);
        foreach (var figure in plain)
        {
            settled[settled.IndexOf(figure)] = Settled(figure, plain, result, limit);
        }

        return settled;
    }

    private static Figure Settled(Figure figure, List<Figure> plain, Figure? result, Figure? limit)
    {
        if (result is not null && limit is not null)
        {
            // Beside a whole comparison stands its ratio, and the 1 that the ratio is held to.
            return figure with { Kind = figure.Kind == FigureKind.Result ? FigureKind.Ratio : FigureKind.Sum };
        }

        if (result is not null)
        {
            return figure.Kind == FigureKind.Limit ? InUnit(figure, result.Unit) : figure with { Kind = FigureKind.Ratio };
        }

        if (limit is not null && limit.Unit.Dimension != Dimension.Power)
        {
            return InUnit(figure, limit.Unit);
        }

        // Of "Calculated threshold" and "Limit", or of "Result" and "1-g SAR", the first is the result.
        var isOfOneKind = plain.Count > 1 && plain.TrueForAll(other => other.Kind == figure.Kind);
        var isFirstALimit = figure.Kind == FigureKind.Limit && plain[0].Printed.LastPlace >= 0.1 && plain[0].Value >= 3;
        if (!isOfOneKind || isFirstALimit)
        {
            return figure;
        }

        return figure with
        {
            Kind = ReferenceEquals(figure, plain[0]) ? FigureKind.Result : FigureKind.Limit,
            Traits = figure.Traits & ~Traits.Doubtful,
        };
    }

    private static Figure InUnit(Figure figure, Unit unit) =>
        figure with
        {
            Printed = figure.Printed with { Unit = unit },
            Value = unit.ToBase(figure.Printed.Number),
        };
}
