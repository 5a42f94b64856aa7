using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Checks that a grid is rectangular and in order.</summary>
internal sealed class GridChecker(ExpressionChecker checker, List<Diagnostic> diagnostics)
{
    public void Check(Grid grid)
    {
        if (grid.Syntax.One<AxisClause>(Keywords.Rows) is not { } down)
        {
            Lacks(grid, "'rows' line");
        }
        else if (grid.Syntax.One<AxisClause>(Keywords.Columns) is not { } across)
        {
            Lacks(grid, "'columns' line");
        }
        else if (grid.Rows.Count == 0)
        {
            Lacks(grid, "rows");
        }
        else if (!HoldsOnlyNumbers(grid) || grid.Parameters.Count != 2 || down.Parameter.Text == across.Parameter.Text)
        {
            const string Problem = "a grid takes two numbers, one for its rows and one for its columns, and gives a number";
            diagnostics.Add(RuleErrors.Misplaced(grid.Syntax.Name.Span, Problem, "use a table for anything else"));
        }
        else
        {
            grid.Down = AxisOf(grid, down, [.. grid.Rows.Select(row => row.Point)]);
            grid.Across = AxisOf(grid, across, across.Points);
            CheckCells(grid, across.Points.Count);
        }
    }

    private static bool HoldsOnlyNumbers(Grid grid)
    {
        var types = grid.Parameters.Select(parameter => parameter.Type).Append(grid.Columns[0].Type);
        return !types.Any(type => type.Kind is TypeKind.Flag or TypeKind.Text);
    }

    private void Lacks(Grid grid, string what) => diagnostics.Add(RuleErrors.Lacks(grid.Syntax.Name.Span, grid.Name, what));

    private Axis AxisOf(Grid grid, AxisClause clause, IReadOnlyList<NumberSyntax> points)
    {
        for (var i = 1; i < points.Count; i++)
        {
            if (Numbers.Compare(points[i - 1].Number, points[i].Number) >= 0)
            {
                diagnostics.Add(RuleErrors.Unordered(points[i].Span, "a grid's points must rise"));
            }
        }

        var parameter = checker.FindParameter(grid, clause.Parameter) ?? Variable.Unresolved;
        return new(parameter, clause.Interpolation, [.. points.Select(point => TableChecker.Bare(point, diagnostics))]);
    }

    private void CheckCells(Grid grid, int columns)
    {
        foreach (var row in grid.Rows.Where(row => row.Cells.Count != columns))
        {
            diagnostics.Add(RuleErrors.WrongCellCount(row.Span, row.Cells.Count, columns));
        }

        var cells = grid.Rows.SelectMany(row => row.Cells).ToList();
        cells.ForEach(cell => TableChecker.Bare(cell.Number, diagnostics));
        if (grid.Starred is null && cells.Exists(cell => cell.Starred))
        {
            Lacks(grid, "'cite … for *' line, though it has starred cells");
        }
    }
}
