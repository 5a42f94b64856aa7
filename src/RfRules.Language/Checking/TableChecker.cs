using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Checks that a table's rows meet with no gap and no overlap, and that a grid is rectangular and in order.</summary>
internal sealed class TableChecker(ExpressionChecker checker, List<Diagnostic> diagnostics)
{
    public void Check(Table table)
    {
        var syntax = table.Syntax;
        var key = syntax.Words("by").FirstOrDefault() is { } word ? Parameter(table, word) : table.Parameters[0];
        if (!syntax.All<RowClause>().Any() || (table.Parameters.Count > 1 && !syntax.Has("by")))
        {
            diagnostics.Add(RuleErrors.Lacks(syntax.Name.Span, table.Name, syntax.All<RowClause>().Any() ? "'by' line" : "rows"));
            return;
        }

        if (key is null)
        {
            return;
        }

        table.Key = key;
        var errors = diagnostics.Count;
        var intervals = syntax.All<RowClause>().Select(row => KeyOf(row, key)).ToList();
        var keysAreSound = diagnostics.Count == errors && key.Type != RuleType.Error;
        table.Rows =
        [
            .. syntax
                .All<RowClause>()
                .Zip(
                    intervals,
                    (row, interval) =>
                        new Row(row, interval, Cells(table, row), row.Cite is null ? null : new(row.Cite, table.Title))
                ),
        ];
        if (keysAreSound)
        {
            diagnostics.AddRange(key.Type == RuleType.Text ? RepeatedKeys(table) : Seams(table));
        }
    }

    public void Check(Grid grid)
    {
        var syntax = grid.Syntax;
        var (down, across) = (syntax.One<AxisClause>("rows"), syntax.One<AxisClause>("columns"));
        if (down is null || across is null || grid.Rows.Count == 0)
        {
            diagnostics.Add(
                RuleErrors.Lacks(
                    syntax.Name.Span,
                    grid.Name,
                    down is null ? "'rows' line"
                        : across is null ? "'columns' line"
                        : "rows"
                )
            );
            return;
        }

        if (
            grid.Parameters.Count != 2
            || down.Parameter.Text == across.Parameter.Text
            || grid.Parameters.Select(parameter => parameter.Type)
                .Append(grid.Columns[0].Type)
                .Any(type => type.Kind is TypeKind.Flag or TypeKind.Text)
        )
        {
            diagnostics.Add(
                RuleErrors.Misplaced(
                    syntax.Name.Span,
                    "a grid takes two numbers, one for its rows and one for its columns, and gives a number",
                    "use a table for anything else"
                )
            );
            return;
        }

        grid.Down = AxisOf(grid, down, [.. grid.Rows.Select(row => row.Point)]);
        grid.Across = AxisOf(grid, across, across.Points);
        diagnostics.AddRange(
            grid.Rows.Where(row => row.Cells.Count != across.Points.Count)
                .Select(row => RuleErrors.WrongCellCount(row.Span, row.Cells.Count, across.Points.Count))
        );
        var cells = grid.Rows.SelectMany(row => row.Cells).ToList();
        cells.ForEach(cell => Bare(cell.Number));
        if (grid.Starred is null && cells.Exists(cell => cell.Starred))
        {
            diagnostics.Add(RuleErrors.Lacks(syntax.Name.Span, grid.Name, "'cite … for *' line, though it has starred cells"));
        }
    }

    private static IEnumerable<Diagnostic> RepeatedKeys(Table table) =>
        table
            .Rows.SelectMany(row => row.Syntax.Keys)
            .GroupBy(key => key.Text)
            .SelectMany(same =>
                same.Skip(1).Select(again => RuleErrors.Overlap(again.Span, same.First().Span, $"\"{same.Key}\""))
            );

    private static IEnumerable<Diagnostic> Seams(Table table)
    {
        var rows = table.Rows.OrderBy(row => row.Interval!.Low).ThenBy(row => !row.Interval!.LowClosed).ToList();
        foreach (var (before, after) in rows.Zip(rows.Skip(1)))
        {
            var (earlier, later) = (before.Interval!, after.Interval!);
            var order = Numbers.Compare(earlier.High, later.Low);
            if (order > 0 || (order == 0 && earlier.HighClosed && later.LowClosed))
            {
                yield return RuleErrors.Overlap(
                    after.Syntax.Interval!.Span,
                    before.Syntax.Interval!.Span,
                    Stretch(table, later.Low, Math.Min(earlier.High, later.High))
                );
            }
            else if (order < 0 || !(earlier.HighClosed || later.LowClosed))
            {
                yield return RuleErrors.Gap(
                    after.Syntax.Interval!.Span,
                    before.Syntax.Interval!.Span,
                    Stretch(table, earlier.High, later.Low)
                );
            }
        }
    }

    private static string Stretch(Table table, double low, double high) =>
        table.Key.Unit!.Label(
            Numbers.Equal(low, high) ? Numbers.Show(low, 12) : $"{Numbers.Show(low, 12)} to {Numbers.Show(high, 12)}"
        );

    private Variable? Parameter(Definition definition, WordSyntax word) =>
        definition.Parameters.FirstOrDefault(parameter => parameter.Name == word.Text)
        ?? checker.Unknown<Variable>(word, "parameter", definition.Parameters.Select(parameter => parameter.Name));

    private Interval? KeyOf(RowClause row, Variable key)
    {
        var interval = row.Interval?.ToInterval(Bare);
        if (key.Type.Kind != (interval is null ? TypeKind.Text : TypeKind.Number) && !key.Type.FitsAll)
        {
            diagnostics.Add(
                RuleErrors.WrongType(
                    row.Span,
                    $"a row for {key.Type}",
                    interval is null ? "one for a text" : "an interval",
                    "key a table by a number or by a text"
                )
            );
        }
        else if (interval is { IsEmpty: true })
        {
            diagnostics.Add(RuleErrors.Unordered(row.Interval!.Span, "this interval is empty"));
        }

        return interval;
    }

    private List<BoundExpression?> Cells(Table table, RowClause row)
    {
        if (row.Cells.Count != table.Columns.Count)
        {
            diagnostics.Add(RuleErrors.WrongCellCount(row.Span, row.Cells.Count, table.Columns.Count));
        }

        return
        [
            .. row.Cells.Zip(
                table.Columns,
                (cell, column) => cell is null ? null : DefinitionChecker.Result(checker, cell, column)
            ),
        ];
    }

    private Axis AxisOf(Grid grid, AxisClause clause, IReadOnlyList<NumberSyntax> points)
    {
        diagnostics.AddRange(
            points
                .Zip(points.Skip(1))
                .Where(pair => Numbers.Compare(pair.First.Number, pair.Second.Number) >= 0)
                .Select(pair => RuleErrors.Unordered(pair.Second.Span, "a grid's points must rise"))
        );
        return new(Parameter(grid, clause.Parameter)!, clause.Interpolation, [.. points.Select(Bare)]);
    }

    private double Bare(NumberSyntax number)
    {
        if (number.Unit is not null)
        {
            diagnostics.Add(
                RuleErrors.Misplaced(number.Unit.Span, "this number takes its unit from the header", "remove the unit")
            );
        }

        return number.Number;
    }
}
