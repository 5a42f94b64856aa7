using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Questions;
using RfRules.Devices.Words;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Devices.Meaning;

/// <summary>Picks the column that counts, where a row states one fact in several.</summary>
/// <param name="stated">Those that have something in this row, of the highest rank first.</param>
internal sealed class ColumnChoice(RowSource source, FactColumns fact, List<FactColumn> stated, ReadingContext context)
{
    /// <summary>Two figures this close are one, rounded.</summary>
    private const double Slack = 1.005;

    /// <summary>The same, where one was worked out from two that were rounded.</summary>
    private const double WorkedOutSlack = 1.015;

    private readonly Dictionary<FactColumn, FactReading?> readings = stated.ToDictionary(
        column => column,
        column => context.Peek(column.EntryIn(source.Row))
    );

    private double Tolerance
    {
        get
        {
            var columns = source.Plan.For(fact.Fact.Plus?.Name ?? "")?.Columns ?? [];
            return columns.Select(column => context.Peek(column.EntryIn(source.Row))?.Number).Max() ?? 1;
        }
    }

    public (FactColumn Column, bool HoldsTolerance) Choose()
    {
        var best = stated.FindAll(column => column.Heading.Rank == stated[0].Heading.Rank);
        if (best.Find(column => readings[column] is null) is { } unreadable)
        {
            return (unreadable, false);
        }

        // An outranked column is only a check, so what cannot be read there is no error.
        var outranked = stated.Except(best).Where(column => readings[column] is not null && IsACheck(column, best[0])).ToList();
        var highest = best.OrderByDescending(Upper).First();
        var withTolerance =
            best.Count > 1 && best.TrueForAll(other => Agreed(highest, other) is not null || IsWorkedOutFrom(highest, other));
        var agreed = best.Aggregate<FactColumn, FactColumn?>(best[0], (one, other) => one is null ? null : Agreed(one, other));
        var chosen = agreed ?? (withTolerance ? highest : null);
        if (chosen is null || outranked.Exists(other => Upper(other) > Upper(chosen) * Slack))
        {
            return Asked(null);
        }

        var holds = agreed is null || Holds(chosen);
        var isExceeded =
            holds && outranked.Exists(other => IsNominal(other) && UpperWithTolerance(other) > Upper(chosen) * WorkedOutSlack);
        return isExceeded ? Asked(chosen) : (chosen, holds);
    }

    private static bool IsACheck(FactColumn column, FactColumn best) =>
        best.Heading.Rank != Rank.Mapped || column.Heading.Rank != Rank.Plain;

    private static bool IsNominal(FactColumn column) =>
        !column.Heading.Has(WordKind.Measured) && column.Heading.Rank != Rank.Inclusive;

    private double Upper(FactColumn column) =>
        readings[column] is { } reading ? reading.Value.Value.Numbers?.Sum() ?? reading.Upper : 0;

    private double UpperWithTolerance(FactColumn column)
    {
        var hasItsOwn =
            readings[column] is { Companion: not null } or { IsUpperEnd: true } || column.Heading.Rank == Rank.Inclusive;
        return hasItsOwn ? Upper(column) : Upper(column) * Tolerance;
    }

    // "Max power", or the power in mW, is often the first power with its tolerance.
    private bool IsWorkedOutFrom(FactColumn higher, FactColumn lower)
    {
        var couldBe =
            (higher.Heading.Has(WordKind.Greatest) && !lower.Heading.Has(WordKind.Greatest))
            || higher.Heading.Unit != lower.Heading.Unit;
        var ratio = Upper(higher) / UpperWithTolerance(lower);
        return couldBe && !higher.Heading.Has(WordKind.Peak) && Tolerance > 1 && ratio is <= WorkedOutSlack and >= 1 / Slack;
    }

    /// <summary>Of two columns that give one value, the more exact; null if they differ.</summary>
    private FactColumn? Agreed(FactColumn one, FactColumn other)
    {
        if (one == other || readings[one] is not { } first || readings[other] is not { } second)
        {
            return one;
        }

        if (context.PeekQuantity(one.EntryIn(source.Row)) is { } a && context.PeekQuantity(other.EntryIn(source.Row)) is { } b)
        {
            return Quantity.TryAgree(a, b) is { } exact ? (exact == a ? one : other) : null;
        }

        var isSameText =
            first.Value.Value.Text == second.Value.Value.Text && Numbers.Equal(first.Value.High ?? 0, second.Value.High ?? 0);
        return isSameText && Math.Abs(Upper(other) - Upper(one)) <= (Slack - 1) * Upper(one) ? one : null;
    }

    // A tune-up power holds its tolerance if a measured one lies that far below it. Nearer, it may be the nominal power.
    private bool Holds(FactColumn column)
    {
        var plain = fact.Columns.Where(other => other.Heading.Rank == Rank.Plain).ToList();
        var mayHold = column.Heading.Rank == Rank.Preferred && plain.Count > 0 && !column.Heading.Has(WordKind.Nominal);
        if (!mayHold || readings[column] is { Companion: not null } || Tolerance <= 1)
        {
            return column.Heading.Rank == Rank.Inclusive;
        }

        var below = plain.FindAll(other => readings.GetValueOrDefault(other) is not null);
        return (below.Count > 0 && below.TrueForAll(other => UpperWithTolerance(other) <= Upper(column) * WorkedOutSlack))
            || context.Questions.HoldsTolerance(column.EntryIn(source.Row));
    }

    private (FactColumn, bool) Asked(FactColumn? likeliest)
    {
        var usable = stated.FindAll(column => readings[column] is not null);
        var hasOrder = fact.Fact.Units.Count > 0 && !fact.Fact.IsRange;
        likeliest ??= hasOrder ? null : usable.Find(column => readings[column]?.Value.High is not null) ?? usable[0];
        var candidates = fact.Columns.Where(column =>
            column.Antenna is null && column.Channel is null || stated.Contains(column)
        );
        var picked = context.Questions.Counting(
            fact.Fact,
            [.. candidates.Select(column => column.Column)],
            likeliest?.Column,
            source.Row.PlaceOf(usable[0].Column)
        );
        var ordered = usable.OrderBy(UpperWithTolerance);
        var stricter = fact.Fact.Solving is { Greatest: false } ? ordered.First() : ordered.Last();
        var chosen = usable.Find(column => column.Column == picked) ?? likeliest ?? stricter;
        return (chosen, chosen == likeliest && Holds(chosen));
    }
}
