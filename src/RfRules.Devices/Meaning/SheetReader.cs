using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Grids;
using RfRules.Devices.Tables;
using RfRules.Devices.Words;
using RfRules.Engine.Facts;
using RfRules.Language.Units;

namespace RfRules.Devices.Meaning;

/// <summary>Takes a file's grids through the stages, to the drafts of its devices.</summary>
/// <param name="notices">Takes what is said about the file as a whole.</param>
internal sealed class SheetReader(
    HeadingReader headings,
    IReadOnlyList<Entry> settings,
    IReadOnlyDictionary<string, string> answers,
    List<Remark> notices
)
{
    private readonly StatementFinder finder = new(headings);

    /// <summary>Facts from outside every grid, such as those in a report's sentences.</summary>
    public IReadOnlyList<Statement> Outside { get; init; } = [];

    /// <exception cref="RfRulesException">No grid has a table, or a table's header is unusable.</exception>
    public IEnumerable<Func<DeviceDraft>> Read(IReadOnlyList<Grid> grids, string fallbackName)
    {
        var layouts = grids.Where(grid => grid.Rows.Count > 0).Select(grid => TableFinder.Find(grid, headings)).ToList();
        if (layouts.Count > 0 && layouts.TrueForAll(layout => layout.Tables.Count == 0))
        {
            layouts[0].Tables.Add(TableOfStatements(layouts[0]));
        }

        Refuse(layouts);
        var marks = new DecimalMarks(layouts.SelectMany(Values), headings.Facts)
        {
            HasSemicolons = grids is [{ Separator: ';' }],
        };
        var sheet = new SheetContext(headings, marks, settings, answers);
        var notes = new SheetNotes(headings, notices);
        var withTables = layouts.FindAll(layout => layout.Tables.Count > 0);
        var withNone = layouts.FindAll(layout => layout.Tables.Count == 0);
        var elsewhere = withNone
            .SelectMany(StatementsIn)
            .Select(statement => statement with { Row = null })
            .Concat(Outside)
            .ToList();
        var gatherer = new DeviceGatherer(sheet);
        foreach (var layout in layouts)
        {
            var statements = StatementsIn(layout);
            var around = statements.Concat(elsewhere).ToList();
            around.RemoveAll(statement => statement.IsLastResort && sheet.Setting(statement.Entry.Key) is not null);
            var tables = layout.Tables.ConvertAll(table => new TableMeaning(
                table,
                new(table, layout.Tables, around, sheet.Facts),
                sheet
            ));
            gatherer.Add(tables, withTables.Count > 1 ? layout.Grid.Name ?? fallbackName : fallbackName);
            notes.Describe(layout, tables, statements, sheet);
        }

        notes.DescribeFile(layouts, withTables.Count > 1 ? gatherer.Unnamed : []);
        var unread = withNone.Select(FirstRowOfPowers).OfType<Place>().ToList();
        return gatherer.Finish().Select(device => (Func<DeviceDraft>)(() => device.Draft(sheet, unread, new(answers))));
    }

    private static bool IsMostlyFigures(GridRow row)
    {
        var figures = row.Cells.Count(cell => cell.IsFigure);
        return figures >= TableBody.FewestFigures && 2 * figures > row.Filled.Count();
    }

    private static Place? FirstRowOfPowers(Layout layout)
    {
        bool IsOfPower(Cell cell) =>
            !cell.IsFigure && Typing.FindUnit(HeaderText.Of(cell.Text).Unit ?? "")?.Dimension == Dimension.Power;
        var lines = layout.Lines.Take(100).ToList();
        var figures = lines.Find(line => IsMostlyFigures(line.Row));
        return figures is not null && lines.Exists(line => line.Row.Cells.Any(IsOfPower))
            ? figures.Grid.PlaceOf(figures.Row)
            : null;
    }

    private List<Statement> StatementsIn(Layout layout) => [.. layout.Lines.SelectMany(finder.In)];

    private IEnumerable<Entry> Values(Layout layout)
    {
        var cells =
            from table in layout.Tables
            from column in table.Columns
            where headings.QuantityOf(column.Heading) is not null || column.Heading.Role is Role.Reported or Role.Printed
            from row in table.Rows
            select ColumnPlan.EntryOf(column, row);
        return cells.Concat(StatementsIn(layout).Select(statement => statement.Entry));
    }

    // Lines such as "Power: 20 dBm", with no table at all, are one source.
    private Table TableOfStatements(Layout layout)
    {
        var entries = StatementsIn(layout)
            .Where(statement => !statement.IsDoubtful)
            .Select(statement => statement.Entry)
            .ToList();
        var keys = entries.Select(entry =>
            entry.HeaderUnit is { } unit && HeaderText.Of(entry.Header ?? "").Unit is null
                ? $"{entry.Header} ({unit})"
                : entry.Header ?? ""
        );
        var places = entries.ConvertAll<Place?>(entry => entry.Place);
        GridRow[] rows =
        [
            new(1, [.. keys.Select(key => new Cell(key))]) { Places = places },
            new(2, [.. entries.Select(entry => new Cell(entry.Text) { IsNumber = entry.IsNumber, Fault = entry.Fault })])
            {
                Places = places,
            },
        ];
        var first = layout.Grid.Rows[0];
        var isOneSource = entries.Count > 0 && entries.DistinctBy(entry => entry.Header).Count() == entries.Count;
        var table = isOneSource ? TableFinder.FromTurned(new(layout.Grid.File, layout.Grid.Name, rows), [], headings) : null;
        if (table is not { Rows.Count: > 0 })
        {
            var isOnlyHeader = Header.At(layout.Grid, 0, headings) is not null && layout.Limits.Count == 0;
            throw new RfRulesException(
                isOnlyHeader ? DeviceErrors.Empty(new(layout.Grid.File)) : DeviceErrors.NoHeader(layout.Grid.PlaceOf(first))
            );
        }

        layout.Lines.RemoveAll(line =>
            !HasUnreadFigures(line) && finder.In(line) is [_, ..] found && found.TrueForAll(statement => !statement.IsDoubtful)
        );
        return table;
    }

    // A key with more figures than were taken from its line stands for sources that would be lost.
    private bool HasUnreadFigures(Line line)
    {
        var figures = line.Row.Cells.Count(cell => cell.IsFigure);
        var isKeyed = figures > 1 && headings.QuantityOf(headings.Read(line.Text)) is not null;
        return (isKeyed || IsMostlyFigures(line.Row)) && finder.In(line).Count < figures;
    }

    private void Refuse(List<Layout> layouts)
    {
        var errors = new List<Diagnostic>();
        foreach (var layout in layouts.Where(layout => layout.Tables.Count > 0))
        {
            var headless = layout.Lines.Find(HasUnreadFigures);
            if (headless is not null)
            {
                errors.Add(DeviceErrors.AboveHeader(headless.Grid.PlaceOf(headless.Row)));
            }

            foreach (var table in layout.Tables)
            {
                var single = table.Columns.Where(column =>
                    column.Heading
                        is { Role: Role.Reported }
                            or { Role: Role.Fact, IsListed: true, Key: Keys.Device or Keys.Radio }
                );
                var rivals = single
                    .GroupBy(column => (column.Heading.Key ?? "", column.Heading.Role, column.Heading.Rank))
                    .Select(same => same.ToList());
                errors.AddRange(
                    rivals
                        .Where(same => same.Count > 1)
                        .Select(same =>
                            DeviceErrors.RivalColumns(
                                same[1].Place,
                                same.ConvertAll(column => column.Title),
                                same[0].Heading.Key ?? ""
                            )
                        )
                );
            }
        }

        if (errors.Count > 0)
        {
            throw new RfRulesException(errors);
        }
    }
}
