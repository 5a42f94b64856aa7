using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Auditing.Filings;

/// <summary>Holds a row against what the rest of its report states: its band, a tolerance, a gain, the distance.</summary>
internal static class Omissions
{
    // Reports head a band with a round figure just outside it, as 850 MHz for 824 to 849.
    private const double BandEdge = 1.02;
    private const double SameGain = 1.03;

    public static IEnumerable<AuditFinding> Findings(CheckedClaim claim) =>
        new[] { OutsideBand(claim), Tolerance(claim) }.OfType<AuditFinding>();

    public static IEnumerable<string> Notes(List<CheckedClaim> column)
    {
        var gains = column.DistinctBy(claim => claim.Row.Technology).Select(claim => OtherGain(claim, column));
        var distances = OtherDistances(column.OrderByDescending(claim => claim.Ratio).First());
        return gains.Append(distances).OfType<string>();
    }

    private static AuditFinding? OutsideBand(CheckedClaim claim)
    {
        var row = claim.Row;
        var listed = row.Band is null
            ? []
            : new[] { claim.Method.RangeOf(row.Band), claim.Method.RangeOf(row.Band, FactNames.BaseStation) };
        var ranges = listed.OfType<(double Low, double High)>().ToList();
        if (ranges.Count == 0 && row.UsualBand is { } usual)
        {
            ranges.Add((usual.Value, usual.Top));
        }

        var own = row.OwnOf(FigureKind.Frequency).Find(figure => !figure.Has(Traits.Doubtful));
        if (
            own is null
            || ranges.Count == 0
            || ranges.Exists(range => own.Value * BandEdge >= range.Low && own.Top <= range.High * BandEdge)
        )
        {
            return null;
        }

        var band = $"{own.Unit.Show(ranges[0].Low)} to {own.Unit.Show(ranges[0].High)}";
        var status = row.Band is null ? FindingStatus.Unchecked : FindingStatus.Error;
        return new(row.Name, own.Printed with { Key = FactNames.Frequency }, null, status)
        {
            Note = $"it lies outside {row.Band ?? "the band that its name suggests"}, {band}",
        };
    }

    /// <summary>A tolerance that a sentence states, and that nothing shows to be in the row's power; null if there is none.</summary>
    public static Figure? OmittedTolerance(CheckedClaim claim)
    {
        static bool HoldsIt(Figure figure) =>
            figure.Kind == FigureKind.Tolerance || (figure.IsLevel && (figure.High is not null || figure.Has(Traits.TuneUp)));
        var isHeld = claim.Row.Own.Any(HoldsIt) || claim.Inputs.Emission.From.Any(HoldsIt);
        return isHeld
            ? null
            : claim.Row.NearbyOf(FigureKind.Tolerance).Find(figure => !figure.Has(Traits.Doubtful) && figure.Value > 1);
    }

    // A measured power does not hold the tolerance. Any other may, so that is a question.
    private static AuditFinding? Tolerance(CheckedClaim claim)
    {
        if (!claim.IsSettled || OmittedTolerance(claim) is not { } stated)
        {
            return null;
        }

        var raised = claim.Inputs with
        {
            Emission = claim.Inputs.Emission with { Power = claim.Inputs.Emission.Power * stated.Value },
        };
        var note = $"with it the result is {claim.Result.Unit.Show(claim.Method.Value(raised) ?? 0, 4)}";
        var finding = new AuditFinding(
            claim.Row.Name,
            stated.Printed with
            {
                Key = FactNames.Tolerance,
            },
            null,
            FindingStatus.Error
        )
        {
            Cause = Emissions.NoTolerance,
            Note = note,
        };
        var isMeasured = claim.Inputs.Emission.From is [var power, ..] && power.Has(Traits.Measured);
        return isMeasured
            ? finding
            : finding with
            {
                Status = FindingStatus.Unchecked,
                Cause = null,
                Note = $"the report states it, and does not say whether the power holds it; {note}",
            };
    }

    private static string? OtherGain(CheckedClaim claim, List<CheckedClaim> column)
    {
        var own = claim.Row.OwnOf(FigureKind.Gain);
        var stated = claim.Row.NearbyOf(FigureKind.Gain).FindAll(gain => !gain.Has(Traits.Doubtful) && gain.Unit.Symbol == "dBi");
        var isAmongThem = stated.Exists(gain =>
            column
                .SelectMany(row => row.Row.OwnOf(FigureKind.Gain))
                .Any(other => Math.Max(gain.Value, other.Value) <= SameGain * Math.Min(gain.Value, other.Value))
        );
        if (own.Count == 0 || stated.Count != 1 || isAmongThem || claim.Value is null)
        {
            return null;
        }

        var value = claim.Method.Value(claim.Inputs with { Emission = claim.Inputs.Emission with { Gain = stated[0].Value } });
        var gives = $"{claim.Result.Unit.Show(value ?? 0, 4)}, not {claim.Result.Unit.Show(claim.Value.Value, 4)}";
        return value == claim.Value
            ? null
            : $"{claim.Row.Name} is worked out with a gain of {own[0].Shown}, but the text{On(stated[0])} says {stated[0].Shown}. That gives {gives}.";
    }

    /// <summary>The other distances that the report states for a claim, at which its method would apply as well.</summary>
    public static List<Figure> RivalDistances(CheckedClaim claim) =>
        claim
            .Row.NearbyOf(FigureKind.Distance)
            .FindAll(other =>
                !other.Has(Traits.Doubtful)
                && claim.Inputs.Distance is { } used
                && !Numbers.Equal(other.Value, used.Value)
                && claim.Method.MayApply(claim.Inputs with { Distance = other })
            );

    private static string? OtherDistances(CheckedClaim worst)
    {
        string? Gives(Figure distance)
        {
            var inputs = worst.Inputs with { Distance = distance };
            var ratio = worst.Method.Value(inputs) / (worst.Method.Limit(inputs) ?? worst.Claim.Limit?.Value);
            return ratio is null
                ? null
                : $"{Numbers.ShowAgainst(ratio.Value, 1, 3)} of its limit at {distance.Shown}{On(distance)}";
        }

        var others = RivalDistances(worst).Select(Gives).OfType<string>().ToList();
        return others.Count == 0 || worst.Inputs.Distance is not { } used
            ? null
            : $"The report states more than one distance, and its figures are for {used.Shown}. {worst.Row.Name} comes to {Gives(used)}, and to {Prose.List(others)}.";
    }

    private static string On(Figure figure) =>
        figure.Printed.Place.Page is { } page ? FormattableString.Invariant($" (page {page})") : "";
}
