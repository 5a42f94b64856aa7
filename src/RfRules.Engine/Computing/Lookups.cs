using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>Reads tables and grids. Outside them there is no value: nothing is extrapolated.</summary>
internal static class Lookups
{
    // Below and above a table are different branches, or a band that spans it would seem to miss it.
    private const int BelowTable = -1;
    private const int AboveTable = -2;

    public static Compute Compile(Table table, int column, Compiler compiler)
    {
        Row[] rows = [.. table.Rows];
        Compute?[] cells = [.. rows.Select(row => row.Cells[column] is { } cell ? compiler.Compile(cell) : null)];
        var findRow = table.Key.Unit is { } unit ? ByInterval(rows, unit) : ByText(rows);
        var keyIndex = table.Key.Index;
        var traces = compiler.Traces;
        return (in env) =>
        {
            var key = env.Arguments[keyIndex];
            if (key.IsAbsent)
            {
                return key;
            }

            var found = findRow(key);
            env.Probe.Branch(found);
            if (found >= 0 && traces)
            {
                env.Trace.Row = rows[found];
                env.Trace.Formula = rows[found].Cells[column];
            }

            if (found < 0 || cells[found] is not { } cell)
            {
                return traces ? Outside(table, table.Key, key) : Value.None;
            }

            var citation = rows[found].Citation;
            env.Probe.RowCitation = citation ?? env.Probe.RowCitation;
            return env.Frame.Run.MayUse(citation) ? cell(env) : DefinitionCompiler.WithoutProvision(table, env, compiler);
        };
    }

    public static Compute Compile(Grid grid, Compiler compiler) =>
        (in env) =>
        {
            var rowKey = env.Arguments[grid.Down.Parameter.Index];
            var columnKey = env.Arguments[grid.Across.Parameter.Index];
            if (rowKey.IsAbsent || columnKey.IsAbsent)
            {
                return Value.NeedingBoth(rowKey, columnKey);
            }

            if (Locate(grid.Down, rowKey, env.Probe) is not { } row)
            {
                return compiler.Traces ? Outside(grid, grid.Down.Parameter, rowKey) : Value.None;
            }

            if (Locate(grid.Across, columnKey, env.Probe) is not { } column)
            {
                return compiler.Traces ? Outside(grid, grid.Across.Parameter, columnKey) : Value.None;
            }

            var reading = new GridReading(grid, row, column);
            if (compiler.Traces)
            {
                env.Trace.Reading = reading;
            }

            if (!env.Frame.Run.MayUse(reading.IsStarred ? grid.Starred : grid.Unverified))
            {
                return DefinitionCompiler.WithoutProvision(grid, env, compiler);
            }

            return new((grid.Columns[0].Unit ?? Unit.Plain).ToBase(reading.Number));
        };

    private static Func<Value, int> ByText(Row[] rows)
    {
        var indexes = new Dictionary<string, int>();
        foreach (var (index, row) in rows.Index())
        {
            foreach (var key in row.Syntax.Keys)
            {
                indexes[key.Text] = index;
            }
        }

        return key => indexes.GetValueOrDefault(key.Text ?? "", BelowTable);
    }

    private static Func<Value, int> ByInterval(Row[] rows, Unit unit)
    {
        Interval[] intervals = [.. rows.Select(row => row.Interval).OfType<Interval>()];
        return key =>
        {
            var number = unit.FromBase(key.Number);
            var side = 0;
            for (var i = 0; i < intervals.Length; i++)
            {
                side = intervals[i].Side(number, key.Lean);
                if (side == 0)
                {
                    return i;
                }
            }

            return side < 0 ? BelowTable : AboveTable;
        };
    }

    /// <summary>Null outside the axis.</summary>
    private static GridPosition? Locate(Axis axis, Value key, Probe probe)
    {
        var points = axis.Points;
        var number = (axis.Parameter.Unit ?? Unit.Plain).FromBase(key.Number);
        var below = points.Count(point => Numbers.Compare(number, point, key.Lean) >= 0) - 1;
        var isExact = below >= 0 && key.Lean == 0 && Numbers.Equal(points[below], number);
        probe.Branch((2 * below) + (isExact ? 0 : 1));
        if (below < 0 || (!isExact && below == points.Count - 1))
        {
            return null;
        }

        if (isExact || axis.Interpolation == Interpolation.Floor)
        {
            return new(below, isExact, 0);
        }

        return new(below, false, (number - points[below]) / (points[below + 1] - points[below]));
    }

    private static Value Outside(Definition table, Variable parameter, Value key)
    {
        var shown = Display.Lean(key) + Display.Show(key, parameter.Type, parameter.Unit);
        return new(new Absence([], $"the {table.Title} has no value for {shown}"));
    }
}
