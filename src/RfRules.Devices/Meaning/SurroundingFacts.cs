using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Questions;
using RfRules.Devices.Tables;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Devices.Meaning;

/// <summary>The facts that stand around one table, and which of them hold for its rows.</summary>
internal sealed class SurroundingFacts
{
    private const int MostValues = 8;

    /// <summary>Two figures this close are one, rounded.</summary>
    private const double Slack = 1.005;

    private readonly Table table;
    private readonly IReadOnlyList<Table> tables;
    private readonly List<(Fact Fact, List<Statement> Statements)> byFact = [];

    /// <param name="tables">All those of its grid.</param>
    /// <param name="statements">Those of its grid, and those from elsewhere, such as a cover sheet or a report's sentences.</param>
    public SurroundingFacts(Table table, IReadOnlyList<Table> tables, IEnumerable<Statement> statements, FactCatalog facts)
    {
        this.table = table;
        this.tables = tables;

        // "Power density at 20 cm" states the separation.
        var inHeaders = table
            .Columns.Where(column => column.Heading is { At: not null, Key: Keys.PowerDensity })
            .Select(column => new Statement(new(Keys.Separation, column.Heading.At ?? "", column.Place), IsDoubtful: false)
            {
                Row = table.Extent.First,
            });
        foreach (var same in inHeaders.Concat(statements).GroupBy(statement => statement.Entry.Key))
        {
            if (facts.Find(same.Key) is { } fact && (!Keys.IsStructural(same.Key) || same.Key == Keys.Simultaneous))
            {
                var better = same.Where(statement => !statement.IsLastResort).ToList();
                byFact.Add((fact, better.Count > 0 ? better : [.. same]));
            }
        }
    }

    /// <summary>What is said of the whole device, such as its model, or which radios transmit together.</summary>
    public IEnumerable<Entry> OfDevice =>
        byFact
            .Where(said => said.Fact.OnDevice)
            .SelectMany(said => said.Statements)
            .Where(statement => !statement.IsDoubtful)
            .Select(statement => statement.Entry);

    public void Supply(RowSource source, ReadingContext context)
    {
        foreach (var (fact, statements) in byFact.Where(said => !said.Fact.OnDevice))
        {
            var own = source.Draft.Find(fact.Name);
            var isReplaced = fact.Name == Keys.Tolerance && context.Peek(source.Draft.Find(Keys.Power))?.Companion is not null;
            var isOfOtherBand =
                fact.Name is Keys.Frequency or Keys.Band
                && (source.Draft.Find(Keys.Band) ?? source.Draft.Find(Keys.Frequency)) is not null;
            var keepsOwn =
                own is not null && (fact.Kind == FactKind.Text || statements[0].IsLastResort || Restates(fact, own, context));
            if (isReplaced || isOfOtherBand || keepsOwn)
            {
                continue;
            }

            var candidates = Candidates(statements, source.Row.Row.Number, context);
            var entries = candidates
                .Select(statement => statement.Entry)
                .Where(entry => own is null || !IsSame(entry, own, context))
                .ToList<Entry?>();
            var isDoubtful = candidates.TrueForAll(statement => statement.IsDoubtful || IsOfAnotherTable(statement));
            if (own is not null)
            {
                entries.RemoveAll(entry => context.Peek(entry) is null);
                entries.Insert(0, null);
            }
            else if (isDoubtful)
            {
                entries.Add(null);
            }

            var holding = entries.Count > 1 ? context.Questions.Holding(fact, entries, own is not null) : entries[0];
            if (holding is not null)
            {
                source.Draft.Replace(holding);
            }
        }
    }

    private static bool IsSame(Entry one, Entry other, ReadingContext context)
    {
        if (context.Peek(one) is not { } first || context.Peek(other) is not { } second)
        {
            return one.Text == other.Text;
        }

        return first.Value.Value.IsSameAs(second.Value.Value)
            && Numbers.Equal(first.Upper, second.Upper)
            && first.Value.High == second.Value.High;
    }

    // As 33.5 dBm and 2238.7 mW are. Of the two, the higher counts.
    private static bool IsOnePower(Entry one, Entry other, ReadingContext context)
    {
        if (
            context.Catalog.Find(one.Key)?.Kind != FactKind.Power
            || context.PeekQuantity(one) is not { } first
            || context.PeekQuantity(other) is not { } second
        )
        {
            return false;
        }

        return first.Unit != second.Unit && Math.Max(first.Value, second.Value) <= Slack * Math.Min(first.Value, second.Value);
    }

    // A title block often gives the highest power of the table, and that is no other value for its weaker rows.
    private bool Restates(Fact fact, Entry own, ReadingContext context)
    {
        var statements = byFact.Find(said => said.Fact == fact).Statements;
        var column = table.Columns.FirstOrDefault(column => column.Title == own.Header);
        return fact.Plus is not null
            && column is not null
            && statements.TrueForAll(statement =>
                table.Rows.Take(100).Any(row => IsSame(statement.Entry, ColumnPlan.EntryOf(column, row), context))
            );
    }

    // Where each table has the fact above it, each row takes the nearest one above. Otherwise any of them may be meant.
    private List<Statement> Candidates(List<Statement> statements, int row, ReadingContext context)
    {
        var certain = statements.FindAll(statement => !statement.IsDoubtful);
        var isAboveEach = tables.All(each => certain.Exists(statement => IsAbove(statement, each)));
        var position = table.Rows[0].Row.Places is null ? row : table.Extent.First;
        var nearestRow = certain.Where(statement => statement.Row <= position).Max(statement => statement.Row);
        var firstOfRun = certain.Where(statement => IsAbove(statement, table)).Min(statement => statement.Row);
        bool IsSuperseded(Statement statement) =>
            isAboveEach
            && !statement.IsDoubtful
            && statement.Row <= tables.Max(each => each.Extent.Last)
            && statement.Row != nearestRow
            && !(IsAbove(statement, table) && nearestRow >= firstOfRun && nearestRow <= table.Extent.First);
        var ordered = statements
            .Where(statement => !IsSuperseded(statement))
            .OrderBy(statement => statement.IsDoubtful)
            .ThenBy(statement => Math.Abs(statement.Row - position ?? int.MaxValue));
        var distinct = new List<Statement>();
        foreach (var statement in ordered)
        {
            var twin = distinct.FindIndex(known => IsOnePower(known.Entry, statement.Entry, context));
            if (twin >= 0)
            {
                var isHigher = context.Peek(statement.Entry)?.Number > context.Peek(distinct[twin].Entry)?.Number;
                distinct[twin] = isHigher ? distinct[twin] with { Entry = statement.Entry } : distinct[twin];
            }
            else if (distinct.Count < MostValues && !distinct.Exists(known => IsSame(known.Entry, statement.Entry, context)))
            {
                distinct.Add(statement);
            }
        }

        return distinct;
    }

    private bool IsAbove(Statement statement, Table below)
    {
        var endOfPrevious =
            tables.Where(other => other.Extent.Last < below.Extent.First).Max(other => (int?)other.Extent.Last) ?? 0;
        var firstRow = below.Rows[0].Row.Places is null ? below.Rows[0].Row.Number : below.Extent.First;
        return statement.Row > endOfPrevious && statement.Row <= firstRow;
    }

    // It stands between two tables, or within one, and not just above this row's.
    private bool IsOfAnotherTable(Statement statement)
    {
        var isOutsideAll =
            statement.Row is null
            || tables.All(each => statement.Row < each.Extent.First)
            || tables.All(each => statement.Row > each.Extent.Last);
        return !isOutsideAll && !IsAbove(statement, table);
    }
}
