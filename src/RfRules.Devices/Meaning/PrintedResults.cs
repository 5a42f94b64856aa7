using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Questions;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Meaning;

/// <summary>
/// Holds what a row prints against what its inputs give in free space, to tell its results from its inputs. A result counts
/// as given with or without the tolerance, the duty and the loss, so it never settles whether those apply.
/// </summary>
internal sealed class PrintedResults(RowSource source, SheetContext sheet, ReadingContext context)
{
    /// <summary>What the rounding of the inputs can make of a result: 0.06 dB.</summary>
    private const double Slack = 1.014;

    private const double FreeSpaceImpedance = 120 * Math.PI;

    private static readonly string[] MayBeResults = [Keys.Eirp, Keys.Erp, Keys.FieldStrength, Keys.ElectricField];
    private static readonly double DipoleGain = Unit.Find("dBd")?.Scale ?? 1;

    private readonly SourceDraft draft = source.Draft;

    public void Check()
    {
        var radiated = draft.Facts.FindAll(MayBeResult);
        if (radiated.Count == 0 && !draft.Printed.Any(figure => figure.Role == PrintedRole.Result))
        {
            return;
        }

        var powers = WithAndWithoutFactors(Keys.Power);
        var gain = Value(Keys.Gain);
        var loss = Value(Keys.Loss) ?? 1;
        List<double> eirps = gain is null
            ? []
            : [.. powers.SelectMany(power => new[] { power * gain.Value, power * gain.Value / loss })];
        var printed = draft.Printed.Where(figure => figure.Role == PrintedRole.Result).ToList();
        foreach (var entry in radiated.Where(_ => eirps.Count > 0))
        {
            SettleRadiated(entry, eirps);
        }

        eirps.AddRange(WithAndWithoutFactors(Keys.Eirp));
        eirps.AddRange(WithAndWithoutFactors(Keys.Erp).Select(erp => erp * DipoleGain));
        foreach (var figure in printed)
        {
            var entry = new Entry(figure.Fact ?? "", figure.Text, figure.Place)
            {
                Header = figure.Header,
                HeaderUnit = figure.Unit,
                IsNumber = figure.IsNumber,
            };
            if (context.PeekQuantity(entry) is { } quantity && Expected(entry.Key, quantity.Unit, eirps) is [_, ..] expected)
            {
                var isGiven = IsAmong(quantity, quantity.Unit.Dimension == Dimension.Power ? [.. expected, .. powers] : expected);
                Note(entry, quantity, isGiven, expected);
            }
        }
    }

    private static bool IsAmong(Quantity printed, List<double> expected)
    {
        var lowest = printed.Unit.ToBase(printed.Typed.Number - printed.Typed.LastPlace) / Slack;
        var highest = printed.Unit.ToBase(printed.Typed.Number + printed.Typed.LastPlace) * Slack;
        return expected.Exists(value => value >= lowest && value <= highest);
    }

    private bool MayBeResult(Entry entry)
    {
        if (!MayBeResults.Contains(entry.Key) || entry.Header is null)
        {
            return false;
        }

        var heading = sheet.Headings.Read(entry.Header);
        return !heading.IsExact && !heading.Has(WordKind.Measured) && draft.Find(Keys.MeasuredAt) is null && heading.At is null;
    }

    // A figure above all that the inputs give may have been measured, and then it counts.
    private void SettleRadiated(Entry entry, List<double> eirps)
    {
        if (context.PeekQuantity(entry) is not { } quantity || Expected(entry.Key, quantity.Unit, eirps) is not [_, ..] expected)
        {
            return;
        }

        var isAbove = quantity.Value > expected.Max() * Slack;
        var isGiven = IsAmong(quantity, expected) && !(isAbove && quantity.Unit.IsDecibel);
        var mayCount = isAbove || (!isGiven && quantity.Value * (Value(Keys.Tolerance) ?? 1) > expected.Max() * Slack);
        if (mayCount && context.Questions.IsStated(entry, isLikely: !isGiven && entry.Key is Keys.Eirp or Keys.Erp))
        {
            source.GivesItsResults = false;
            return;
        }

        draft.Facts.Remove(entry);
        source.Print(PrintedRole.Result, entry);
        Note(entry, quantity, isGiven, expected);
    }

    private void Note(Entry entry, Quantity printed, bool isGiven, List<double> expected)
    {
        // Nearly any reading gives a figure of one digit.
        var isTelling = printed.Unit.IsDecibel || printed.Typed.Number >= 10 * printed.Typed.LastPlace;
        if (isTelling || !isGiven)
        {
            source.GivesItsResults = isGiven && source.GivesItsResults != false;
        }

        if (!isGiven)
        {
            var nearest = expected.MinBy(value => Math.Abs(Math.Log(value / printed.Value)));
            var what =
                $"Its inputs do not give the {entry.Text.Trim()} under {Prose.Quote(entry.Header ?? "")}, but {printed.Unit.Show(nearest, 4)}.";
            context.Remarks.Add(
                new(
                    NoteKind.Warning,
                    source.Mode?.Text,
                    $"{what} That figure was not used: check it, and the columns that were read."
                )
            );
        }
    }

    private List<double> Expected(string key, Unit unit, List<double> eirps)
    {
        if (unit.Dimension == Dimension.Power)
        {
            var erps = eirps.ConvertAll(eirp => eirp / DipoleGain);
            return key switch
            {
                Keys.Eirp => eirps,
                Keys.Erp => erps,
                _ => [.. eirps, .. erps],
            };
        }

        if (Value(Keys.Separation) is not (> 0 and var distance))
        {
            return [];
        }

        var densities = eirps.ConvertAll(eirp => eirp / (4 * Math.PI * distance * distance));
        if (unit.Dimension == Dimension.ElectricField)
        {
            return densities.ConvertAll(density => Math.Sqrt(FreeSpaceImpedance * density));
        }

        return unit.Dimension == Dimension.Density ? densities : [];
    }

    private double? Value(string key) => context.Peek(draft.Find(key) ?? sheet.Setting(key))?.Number;

    // From the column that counts, and from each of the others.
    private List<double> WithAndWithoutFactors(string key)
    {
        var others = source.Plan.For(key)?.Columns.Select(column => column.EntryIn(source.Row)) ?? [];
        var readings = draft.Find(key) is { } counting ? others.Append(counting).Select(context.Peek).OfType<FactReading>() : [];
        var tolerance = source.WithTolerance is null ? Value(Keys.Tolerance) ?? 1 : 1;
        var duty = Value(Keys.Duty) ?? 1;
        var bursts = readings.SelectMany(reading =>
            new[] { reading.Number, reading.Companion is null ? reading.Number * tolerance : reading.Upper }
        );
        return [.. bursts.SelectMany(burst => new[] { burst, burst * duty })];
    }
}
