using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Engine.Computing;

/// <summary>Reads tables and grids. Outside them there is no value: nothing is extrapolated.</summary>
internal static class Lookups
{
    public static Compute Compile(Table table, int column, Compiler compiler)
    {
        Row[] rows = [.. table.Rows];
        Compute?[] cells = [.. rows.Select(row => row.Cells[column] is { } cell ? compiler.Compile(cell) : null)];
        var byText = rows.SelectMany((row, index) => row.Syntax.Keys.Select(key => (key.Text, index))).ToDictionary();
        var (keyIndex, unit, traces) = (table.Key.Index, table.Key.Unit, compiler.Traces);
        return frame =>
        {
            var key = frame.Arguments[keyIndex];
            if (key.IsAbsent)
            {
                return key;
            }

            var found = key.Text is { } text ? byText.GetValueOrDefault(text, -1) : RowFor(rows, unit!.FromBase(key.Number), key.Lean);
            frame.Branch(found);
            if (found >= 0 && traces)
            {
                (frame.Step!.Row, frame.Step.Formula) = (rows[found], rows[found].Cells[column]);
            }

            if (found < 0 || cells[found] is not { } cell)
            {
                return traces ? Outside(table, table.Key, key) : Value.None;
            }

            frame.RowCitation = rows[found].Citation ?? frame.RowCitation;
            return frame.Run.MayUse(rows[found].Citation)
                ? cell(frame)
                : DefinitionCompiler.WithoutProvision(table, frame, compiler);
        };
    }

    public static Compute Compile(Grid grid, Compiler compiler) =>
        frame =>
        {
            var (downKey, acrossKey) = (frame.Arguments[grid.Down.Parameter.Index], frame.Arguments[grid.Across.Parameter.Index]);
            if (downKey.IsAbsent || acrossKey.IsAbsent)
            {
                return Value.NeedingBoth(downKey, acrossKey);
            }

            var (down, across) = (Locate(grid.Down, downKey, frame), Locate(grid.Across, acrossKey, frame));
            if (down is not { } row || across is not { } column)
            {
                return !compiler.Traces ? Value.None
                    : down is null ? Outside(grid, grid.Down.Parameter, downKey)
                    : Outside(grid, grid.Across.Parameter, acrossKey);
            }

            var reading = new GridReading(grid, row, column);
            if (compiler.Traces)
            {
                frame.Step!.Reading = reading;
            }

            return frame.Run.MayUse(reading.IsStarred ? grid.Starred : grid.Unverified)
                ? new(grid.Columns[0].Unit!.ToBase(reading.Number))
                : DefinitionCompiler.WithoutProvision(grid, frame, compiler);
        };

    // Below and above a table are different branches, or a band that spans it would seem to miss it.
    private static int RowFor(Row[] rows, double key, int lean)
    {
        var side = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            if ((side = rows[i].Interval!.Side(key, lean)) == 0)
            {
                return i;
            }
        }

        return side < 0 ? -1 : -2;
    }

    private static GridPosition? Locate(Axis axis, Value key, Frame frame)
    {
        var number = axis.Parameter.Unit!.FromBase(key.Number);
        var below = axis.Points.Count(point => Numbers.Compare(number, point, key.Lean) >= 0) - 1;
        var exact = below >= 0 && key.Lean == 0 && Numbers.Equal(axis.Points[below], number);
        frame.Branch((2 * below) + (exact ? 0 : 1));
        return below < 0 || (!exact && below == axis.Points.Count - 1)
            ? null
            : new(
                below,
                exact,
                exact || axis.Interpolation == Interpolation.Floor
                    ? 0
                    : (number - axis.Points[below]) / (axis.Points[below + 1] - axis.Points[below])
            );
    }

    private static Value Outside(Definition table, Variable parameter, Value key) =>
        new(new Absence([], $"the {table.Title} has no value for {Display.Lean(key)}{Display.Show(key, parameter.Type, parameter.Unit)}"));
}
