using RfRules.Language.Checking;

namespace RfRules.Engine.Tracing;

/// <summary>
/// A key's place on an axis: at or after the point <paramref name="Index"/>, <paramref name="Toward"/> of the way to the
/// next.
/// </summary>
internal readonly record struct GridPosition(int Index, bool Exact, double Toward)
{
    /// <summary>Whether the value at this point of the axis goes into the result.</summary>
    public bool Reads(int point) => point == Index || (point == Index + 1 && Toward > 0);
}

/// <summary>Where a grid was read, and the number that it gives there.</summary>
internal sealed record GridReading(Grid Grid, GridPosition Row, GridPosition Column)
{
    public bool IsStarred => Row.Exact && Column.Exact && Grid.Rows[Row.Index].Cells[Column.Index].Starred;

    public double Number => Between(Row, row => Between(Column, column => Grid.Rows[row].Cells[column].Number.Number));

    private static double Between(GridPosition position, Func<int, double> at) =>
        position.Toward == 0
            ? at(position.Index)
            : at(position.Index) + ((at(position.Index + 1) - at(position.Index)) * position.Toward);
}
