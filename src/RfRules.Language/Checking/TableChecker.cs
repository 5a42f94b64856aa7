using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Checks that a table's rows meet with no gap and no overlap.</summary>
internal sealed class TableChecker(ExpressionChecker checker, List<Diagnostic> diagnostics)
{
    public void Check(Table table)
    {
        var syntax = table.Syntax;
        var rows = syntax.All<RowClause>().ToList();
        var by = syntax.Words(Keywords.By).FirstOrDefault();
        var key = by is null ? table.Parameters[0] : checker.FindParameter(table, by);
        if (rows.Count == 0 || (table.Parameters.Count > 1 && by is null))
        {
            diagnostics.Add(RuleErrors.Lacks(syntax.Name.Span, table.Name, rows.Count == 0 ? "rows" : "'by' line"));
            return;
        }

        if (key is null)
        {
            return;
        }

        table.Key = key;
        var errorsBefore = diagnostics.Count;
        var intervals = rows.ConvertAll(row => KeyOf(row, key));
        var keysAreSound = diagnostics.Count == errorsBefore && key.Type != RuleType.Error;
        table.Rows = [.. rows.Zip(intervals, (row, interval) => CheckRow(table, row, interval))];
        if (!keysAreSound)
        {
            return;
        }

        if (key.Type == RuleType.Text)
        {
            CheckKeysDiffer(rows);
        }
        else
        {
            CheckRowsMeet(table);
        }
    }

    /// <summary>A number of a table's key or of a grid, whose unit is the one in the header.</summary>
    public static double Bare(NumberSyntax number, List<Diagnostic> diagnostics)
    {
        if (number.Unit is not null)
        {
            diagnostics.Add(
                RuleErrors.Misplaced(number.Unit.Span, "this number takes its unit from the header", "remove the unit")
            );
        }

        return number.Number;
    }

    private static string Stretch(Table table, double low, double high)
    {
        var numbers = Numbers.Equal(low, high) ? Numbers.Show(low, 12) : $"{Numbers.Show(low, 12)} to {Numbers.Show(high, 12)}";
        return (table.Key.Unit ?? Unit.Plain).Label(numbers);
    }

    private static IEnumerable<RowRange> Ranges(Table table)
    {
        foreach (var row in table.Rows)
        {
            if (row is { Interval: { } interval, Syntax.Interval: { } written })
            {
                yield return new(interval, written.Span);
            }
        }
    }

    private void CheckKeysDiffer(List<RowClause> rows)
    {
        foreach (var (first, again) in Repeats.Among(rows.SelectMany(row => row.Keys), key => key.Text))
        {
            diagnostics.Add(RuleErrors.Overlap(again.Span, first.Span, $"\"{again.Text}\""));
        }
    }

    private void CheckRowsMeet(Table table)
    {
        var ranges = Ranges(table).OrderBy(range => range.Interval.Low).ThenBy(range => !range.Interval.LowClosed).ToList();
        for (var i = 1; i < ranges.Count; i++)
        {
            var earlier = ranges[i - 1].Interval;
            var later = ranges[i].Interval;
            var order = Numbers.Compare(earlier.High, later.Low);
            if (order > 0 || (order == 0 && earlier.HighClosed && later.LowClosed))
            {
                var overlap = Stretch(table, later.Low, Math.Min(earlier.High, later.High));
                diagnostics.Add(RuleErrors.Overlap(ranges[i].Span, ranges[i - 1].Span, overlap));
            }
            else if (order < 0 || !(earlier.HighClosed || later.LowClosed))
            {
                diagnostics.Add(RuleErrors.Gap(ranges[i].Span, ranges[i - 1].Span, Stretch(table, earlier.High, later.Low)));
            }
        }
    }

    private Interval? KeyOf(RowClause row, Variable key)
    {
        var interval = row.Interval?.ToInterval(end => Bare(end, diagnostics));
        var keyedBy = interval is null ? TypeKind.Text : TypeKind.Number;
        if (key.Type.Kind != keyedBy && !key.Type.FitsAll)
        {
            var found = interval is null ? "one for a text" : "an interval";
            const string Cure = "key a table by a number or by a text";
            diagnostics.Add(RuleErrors.WrongType(row.Span, $"a row for {key.Type}", found, Cure));
        }
        else if (row.Interval is { } written && interval is { IsEmpty: true })
        {
            diagnostics.Add(RuleErrors.Unordered(written.Span, "this interval is empty"));
        }

        return interval;
    }

    private Row CheckRow(Table table, RowClause row, Interval? interval)
    {
        if (row.Cells.Count != table.Columns.Count)
        {
            diagnostics.Add(RuleErrors.WrongCellCount(row.Span, row.Cells.Count, table.Columns.Count));
        }

        var cells = row.Cells.Zip(table.Columns, (cell, column) => cell is null ? null : checker.CheckResult(cell, column));
        var citation = row.Cite is null ? null : new Citation(row.Cite, table.Title);
        return new(row, interval, [.. cells], citation);
    }

    private sealed record RowRange(Interval Interval, Span Span);
}
