using RfRules.Devices.Facts;
using RfRules.Devices.Words;
using RfRules.Engine.Auditing.Filings;
using RfRules.Language.Units;

namespace RfRules.Devices.Filings;

/// <summary>What all the parts of a report are read with.</summary>
internal sealed record ReportContext(HeadingReader Headings, ReportPhrases Phrases, PrintedValues Values)
{
    public Lexicon Words => Headings.Lexicon;
}

/// <summary>Reads the figures in a cell, or after a key. One cell may hold several, as "25.1 mW (14 dBm)" does.</summary>
internal sealed class FigureReader(ReportContext context)
{
    /// <summary>The figures of one column are numbered from this many times its index.</summary>
    public const int InACell = 2;

    private const int LongestValue = 80;
    private const double WidestTolerance = 4;

    /// <summary>Empty if the text holds no figure, or the header says nothing of it.</summary>
    public List<Figure> Read(string title, Heading heading, string text, Place place, int column)
    {
        var figures = new List<Figure>();
        var values = text.Length > LongestValue ? [] : context.Values.In(ValueText.WithoutFootnote(Typing.Normalize(text)));
        var headerUnit = PrintedValues.InHeader(title, heading.Unit);
        foreach (var value in values)
        {
            var role = RoleOf(title, heading, value, value.Unit ?? headerUnit);
            var isSecond = figures.Count > 0;
            if (
                role is null
                || (isSecond && role.Kind is FigureKind.Result or FigureKind.Limit or FigureKind.Ratio && value.Unit is null)
            )
            {
                continue;
            }

            var isBound = value.Sign is ['<' or '>', ..] && role.Kind == FigureKind.Result;
            foreach (var figure in Readings(role, value, place))
            {
                var traits =
                    figure.Traits
                    | role.Traits
                    | (isBound ? Traits.Doubtful : 0)
                    | (figure.High is not null && figure.IsLevel ? Traits.TuneUp : 0);
                figures.Add(figure with { Traits = traits, Header = title, Column = (column * InACell) + (isSecond ? 1 : 0) });
            }
        }

        return figures;
    }

    // Under "Tune-up tolerance" a cell may hold the power as well: 13 ± 1, or 12 to 14, or just 14.
    private static FigureRole? RoleOf(string title, Heading heading, PrintedValue value, Unit? unit)
    {
        var role = FigureKinds.Of(title, heading, unit);
        var isSigned = value.Sign is ['±' or '+', ..];
        if (isSigned && role?.Kind is FigureKind.Power or FigureKind.Tolerance)
        {
            return new(FigureKind.Tolerance, Unit.Find("dB"));
        }

        var holdsPower =
            value.PlusDecibels is not null
            || value.Upper is not null
            || Math.Abs(value.Number.Number) > WidestTolerance
            || value.Number.Number < 0;
        if (role?.Kind != FigureKind.Tolerance)
        {
            return role;
        }

        if (holdsPower)
        {
            return new(FigureKind.Power, Unit.Find("dBm"), Traits.TuneUp);
        }

        return unit?.Symbol == "dBm" && !title.Contains('±', StringComparison.Ordinal)
            ? role with
            {
                Traits = role.Traits | Traits.Doubtful,
            }
            : role;
    }

    private static List<Figure> Readings(FigureRole role, PrintedValue value, Place place)
    {
        Figure? In(Unit? unit) =>
            (role.Kind == FigureKind.Tolerance ? value with { Unit = null } : value).AsFigure(role.Kind, place, unit);
        var hasUnit = (value.Unit ?? role.Unit) is not null;
        Figure?[] readings = role.Kind switch
        {
            FigureKind.Gain when !hasUnit =>
            [
                Doubted(In(Unit.Find("dBi"))),
                value.Number.Number > 0 ? Doubted(In(Unit.Plain)) : null,
            ],
            FigureKind.Frequency when !hasUnit => [Doubted(In(Unit.Find(value.Number.Number < 7 ? "GHz" : "MHz")))],
            FigureKind.Factor => AsFactors(In(role.Unit), role),
            FigureKind.Tolerance when role.Traits.HasFlag(Traits.Doubtful) =>
            [
                In(role.Unit),
                value.AsFigure(FigureKind.Power, place, Unit.Find("dBm")),
            ],
            _ => [In(role.Unit)],
        };
        return
        [
            .. readings
                .OfType<Figure>()
                .Where(figure => figure.Value > 0 || figure.Kind is FigureKind.Result or FigureKind.Ratio),
        ];
    }

    private static Figure? Doubted(Figure? figure) => figure is null ? null : figure with { Traits = Traits.Doubtful };

    // A duty factor over 1 may be a percentage, the inverse of the duty cycle, or a correction in dB.
    private static Figure?[] AsFactors(Figure? figure, FigureRole role)
    {
        if (figure is null || figure.Value <= 1)
        {
            return [figure];
        }

        var inverse = figure with { Value = 1 / figure.Value };
        if (role.Traits.HasFlag(Traits.Loss))
        {
            return [inverse];
        }

        return figure.Unit.IsDecibel
            ? [Doubted(inverse), Doubted(figure)]
            : [Doubted(figure with { Value = figure.Value / 100 }), Doubted(inverse), Doubted(figure)];
    }
}
