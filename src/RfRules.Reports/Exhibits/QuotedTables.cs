using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Exhibits;

/// <summary>The cited tables and grids of the rule files that were read, with the rows that were used marked.</summary>
internal static class QuotedTables
{
    private const string Pointer = "►";

    public static void Add(DocumentBuilder document, IEnumerable<Step> steps)
    {
        var lookups = steps.Where(step => step.Row is not null || step.Reading is not null);
        foreach (var readings in lookups.GroupBy(step => step.Provision))
        {
            var isCited = readings.Any(step => step.Citations.Count > 0);
            if (isCited && readings.Key is Table table)
            {
                AddTable(document, table, [.. readings.Select(step => step.Row).OfType<Row>()]);
            }
            else if (isCited && readings.Key is Grid grid)
            {
                AddGrid(document, grid, [.. readings.Select(step => step.Reading).OfType<GridReading>()]);
            }
        }
    }

    private static string Caption(Provision table)
    {
        var citations = table.Citations.Select(citation => $", {citation}");
        return $"{Prose.Capital(table.Title)}{string.Concat(citations)}.";
    }

    private static void AddTable(DocumentBuilder document, Table table, HashSet<Row> used)
    {
        // A table that is keyed by names is a list, of which only the entries that were used matter.
        if (table.Key.Unit is null)
        {
            var entries = table.Rows.Where(row => used.Contains(row) && row.Citation is not null);
            document.Table(
                $"{Caption(table)} Only the entries that were used are shown.",
                Headers(table, "For"),
                entries.Select(row => QuotedRow(table, row, isMarked: false)));
            return;
        }

        var others = table.Parameters.Where(parameter => parameter != table.Key && parameter.Unit is not null).ToList();
        var units = others.Count > 0 ? $" With {Prose.List(others.Select(FormulaWording.OfParameter))}." : "";
        document.Table(
            $"{Caption(table)}{units} {Pointer} marks a row that was used.",
            Headers(table, FormulaWording.OfParameter(table.Key)),
            table.Rows.Select(row => QuotedRow(table, row, used.Contains(row))));
    }

    private static ColumnHeader[] Headers(Table table, string key) => [" ", key, .. table.Columns.Select(Header), "Citation"];

    private static ColumnHeader Header(Column column) =>
        Typography.WithUnit(column.Name.Length == 0 ? "Limit" : column.Name, column.Unit);

    private static TableRow QuotedRow(Table table, Row row, bool isMarked)
    {
        var values = row.Cells.Select(cell => cell is null ? "–" : FormulaWording.OfCell(cell));
        var cells = values.Prepend(KeyOf(table, row)).Select(text => new TableCell(text) { IsStrong = isMarked });
        return new TableRow([isMarked ? Pointer : "", .. cells, row.Citation?.ToString()], isMarked);
    }

    /// <summary>"300 ≤ f &lt; 1500", or the row's name.</summary>
    private static string KeyOf(Table table, Row row)
    {
        if (row.Syntax.Interval is not { } ends)
        {
            return row.Key;
        }

        var low = ends.Low is null ? "" : $"{ends.Low.Digits} {LessSign(ends.LowClosed)} ";
        var high = ends.High is null ? "" : $" {LessSign(ends.HighClosed)} {ends.High.Digits}";
        return low + table.Key.Name + high;
    }

    private static string LessSign(bool orEqual) => orEqual ? "≤" : "<";

    private static void AddGrid(DocumentBuilder document, Grid grid, List<GridReading> readings)
    {
        var unit = Typography.Symbol(grid.Columns[0].Unit ?? Unit.Plain);
        var down = FormulaWording.OfParameter(grid.Down.Parameter);
        var across = FormulaWording.OfParameter(grid.Across.Parameter);
        var starred = grid.Starred is { } citation ? $" A starred cell is {citation.Evidence.Word()}." : "";
        var caption = $"{Caption(grid)} In {unit}, by {down} (rows) and {across} (columns). "
            + $"{Pointer} marks a row that was used, and its cell is bold.{starred}";

        var points = grid.Across.Points.Select(point => ColumnHeader.Right(Numbers.Show(point)));
        var rows = Enumerable.Range(0, grid.Rows.Count).Select(index => QuotedRow(grid, index, readings));
        document.Table(caption, [" ", ColumnHeader.Right(grid.Down.Parameter.Name), .. points], rows);
    }

    private static TableRow QuotedRow(Grid grid, int index, List<GridReading> readings)
    {
        var row = grid.Rows[index];
        var inThisRow = readings.FindAll(reading => reading.Row.Reads(index));
        var isMarked = inThisRow.Count > 0;
        List<TableCell> cells = [isMarked ? Pointer : "", row.Point.Digits];
        foreach (var (column, cell) in row.Cells.Index())
        {
            var star = cell.Starred ? "*" : "";
            var wasRead = inThisRow.Exists(reading => reading.Column.Reads(column));
            cells.Add(new TableCell(cell.Number.Digits + star) { IsStrong = wasRead });
        }

        return new TableRow(cells, isMarked);
    }
}
