using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Grids;
using RfRules.Devices.Tables;
using RfRules.Devices.Words;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Devices.Meaning;

/// <summary>Gives each column of a table its role, by its header, its first cells and the columns beside it.</summary>
internal sealed class ColumnRoles(Table table, HeadingReader headings, ReadingContext context)
{
    private const int SampleSize = 30;

    /// <summary>In dB. A figure above this, under a header that could be either, is likelier a power than a tolerance.</summary>
    private const double UsualTolerance = 3;

    private FactCatalog Facts => headings.Facts;

    public List<Column> Assign() => [.. table.Columns.Select(column => column with { Heading = HeadingOf(column) })];

    private static bool IsText(List<Cell> cells) => cells.Count > 0 && cells.TrueForAll(cell => cell.Text.Any(char.IsLetter));

    private Heading HeadingOf(Column column)
    {
        var heading = column.Heading;
        var cells = table
            .Rows.Select(row => column.In(row.Row))
            .Where(cell => !Typing.IsBlank(cell.Text))
            .Take(SampleSize)
            .ToList();
        if (heading.IsExact || (cells.Count == 0 && !heading.IsDoubtful))
        {
            return heading;
        }

        return heading.Role switch
        {
            Role.Unknown => Guessed(column, cells),
            Role.Label when IsText(cells) && IsBestName(column) => heading with
            {
                Role = Role.Fact,
                Key = Keys.Name,
                IsDoubtful = true,
            },
            Role.Fact when Facts.Find(heading.Key ?? "") is { Kind: not FactKind.Text } fact => OfValues(column, fact, cells),
            Role.Fact => OfTexts(column),
            _ => heading,
        };
    }

    private bool IsBestName(Column column) =>
        table.For(Keys.Name) is null
        && table.Columns.First(other => other.Heading.Role == Role.Label && other.Heading.Has(WordKind.Label) || other == column)
            == column
        && column.Heading.Has(WordKind.Label)
        && !column.Heading.Has(WordKind.Aside);

    private bool HasAnother(Column column, string key) =>
        table.Columns.Any(other => other != column && other.Heading.IsFact(key) && !other.Heading.IsDoubtful);

    // Only a header that plainly says so makes rows one radio, or parts them into devices.
    private Heading OfTexts(Column column)
    {
        var heading = column.Heading;
        var isPlain = heading.IsListed || (heading.Words.Terms.Count == 1 && !heading.IsDoubtful);
        var unit = Typing.FindUnit(heading.Unit ?? "");
        return heading.Key switch
        {
            Keys.Band when unit?.Dimension == Dimension.Frequency => heading with { Key = Keys.Frequency },
            Keys.Band => heading with { IsDoubtful = false },
            Keys.Name when heading.Has(WordKind.Antenna) => heading with { Role = Role.Antenna },
            Keys.Name when !heading.IsDoubtful || !HasAnother(column, Keys.Name) => heading,
            Keys.Simultaneous when !heading.IsDoubtful => heading,
            _ => isPlain ? heading : Heading.Unknown,
        };
    }

    private Heading OfValues(Column column, Fact fact, List<Cell> cells)
    {
        var heading = column.Heading;
        var isOfBands =
            fact.IsRange
            && heading.Unit is null
            && heading.Words.Terms.Any(term => term.Text.Contains("BAND", StringComparison.Ordinal));
        if (isOfBands && (HasAnother(column, fact.Name) || !CanBe(heading, cells)) && IsText(cells))
        {
            return table.For(Keys.Band) is null ? heading with { Key = Keys.Band, IsDoubtful = false } : new(Role.Label);
        }

        if (fact.Name == Keys.Tolerance && Facts.Find(Keys.Power) is not null)
        {
            heading = OfTolerances(column, cells);
        }

        if (fact.Name == Keys.Separation && MayBeWhereMeasured(heading, cells))
        {
            return heading with { Key = Keys.MeasuredAt, OtherKey = Keys.Separation };
        }

        if (fact.Plus is not null && heading.Has(WordKind.Least) && HasAnother(column, fact.Name))
        {
            return new(Role.Aside);
        }

        // Reports head their limit with "1-g SAR", and give it no unit.
        if (
            fact.IsObserved
            && !heading.IsListed
            && heading.Unit is null
            && !cells.Exists(cell => cell.Text.Any(char.IsLetter))
            && fact.Kind == FactKind.Sar
        )
        {
            return heading with { Unit = fact.Unit.Symbol, IsDoubtful = true, Words = Phrase.Empty };
        }

        var wouldBeMissed =
            cells.Exists(cell => cell.IsFigure)
            && (heading.Rank > Rank.Plain || fact.Name == Keys.Tolerance || !HasAnother(column, fact.Name));
        return !heading.IsDoubtful || CanBe(heading, cells) || (wouldBeMissed && heading.Unit is null)
            ? heading
            : Heading.Unknown;
    }

    // Reports put 17±1, ±1 and 18 alike under "Tune-up tolerance (dBm)".
    private Heading OfTolerances(Column column, List<Cell> cells)
    {
        var heading = column.Heading;
        var texts = cells.ConvertAll(cell => Typing.Normalize(cell.Text));
        var asPower = heading with
        {
            Key = Keys.Power,
            Rank = Rank.Preferred,
            Unit = heading.Unit is null or "dB" ? PowerUnit() : heading.Unit,
        };
        if (
            texts.Count > 0
            && texts.TrueForAll(text =>
                Spread.Find(text) is { Nominal.Length: > 0 }
                || (text.Contains('~', StringComparison.Ordinal) && !text.Contains('+', StringComparison.Ordinal))
            )
        )
        {
            return asPower;
        }

        if (Typing.FindUnit(heading.Unit ?? "")?.Dimension != Dimension.Power)
        {
            return heading;
        }

        var asTolerance = heading with { Unit = "dB" };
        if (
            column.Parts.Count > 1 && headings.Read(column.Parts[^1]) is { Key: Keys.Tolerance, Unit: null }
            || texts.TrueForAll(text => Spread.Find(text) is not null)
        )
        {
            return asTolerance;
        }

        var areSmall = cells.TrueForAll(cell =>
            context.PeekNumber(new(Keys.Tolerance, cell.Text, column.Place)) is { Number: >= 0 and <= UsualTolerance }
        );
        return areSmall ? heading with { OtherKey = Keys.Power } : asPower;
    }

    private string? PowerUnit() => table.Columns.Any(column => column.Heading.Unit == "dBm") ? "dBm" : null;

    // "Test distance" is where a radiated figure was measured, if that is some metres or the figure needs one.
    private bool MayBeWhereMeasured(Heading heading, List<Cell> cells)
    {
        if (
            !heading.Has(WordKind.Measured)
            || Facts.Find(Keys.MeasuredAt) is not { } measuredAt
            || table.For(Keys.MeasuredAt) is not null
        )
        {
            return false;
        }

        var distances = cells.Select(cell => context.Peek(EntryOf(heading, cell))?.Number);
        return table.For(Keys.FieldStrength) is not null && table.For(Keys.Power) is null
            || distances.Any(distance => distance >= measuredAt.Unit.Scale);
    }

    // A column with no role is a question if its unit is that of a fact, or if it has no header and goes on from a fact's.
    private Heading Guessed(Column column, List<Cell> cells)
    {
        var figures = cells.FindAll(cell => cell.IsFigure);
        var unitsInCells = figures.Select(cell => context.PeekNumber(new("", cell.Text, column.Place))?.UnitText);
        var isOfSpreads = figures.Count > 0 && figures.TrueForAll(cell => cell.Text.TrimStart().StartsWith('±'));
        var unit = isOfSpreads ? "dB" : column.Heading.Unit ?? unitsInCells.FirstOrDefault(text => !string.IsNullOrEmpty(text));
        var fact = HeadingByWords.FactMeasuredIn(Typing.FindUnit(unit ?? ""), Facts);
        var guess = new Heading(Role.Fact)
        {
            Key = fact?.Name,
            Unit = unit,
            IsDoubtful = true,
        };
        if (
            fact is null
            && column.Title.Length == 0
            && table.Columns.LastOrDefault(left => left.Index < column.Index && left.Title.Length > 0) is { } before
        )
        {
            fact = before.Index + before.Width + 1 >= column.Index ? headings.QuantityOf(before.Heading) : null;
            guess = guess with { Key = fact?.Name, Unit = before.Heading.Unit };
        }

        return fact is not null && CanBe(guess, figures) ? guess : column.Heading;
    }

    private bool CanBe(Heading heading, List<Cell> cells) =>
        cells.Exists(cell => context.Peek(EntryOf(heading, cell)) is not null);

    private Entry EntryOf(Heading heading, Cell cell) =>
        new(heading.Key ?? "", cell.Text, new(table.Grid.File)) { HeaderUnit = heading.Unit, IsNumber = cell.IsNumber };
}
