namespace RfRules.Devices.Grids;

/// <summary>A cell as a person sees it. The default is an empty cell.</summary>
internal readonly record struct Cell
{
    public Cell(string text) => Text = text;

    public string Text
    {
        get => field ?? "";
        init;
    }

    /// <summary>The file stored a number, so its point is a decimal point.</summary>
    public bool IsNumber { get; init; }

    /// <summary>A merge covers it from above. It holds the merged text, since that is what its row shows.</summary>
    public bool JoinsAbove { get; init; }

    /// <summary>A merge covers it from the left. It is empty.</summary>
    public bool JoinsLeft { get; init; }

    /// <summary>What it shows cannot be known, or is no value, as with an error or a date; this says why, and the cure.</summary>
    public Refusal? Fault { get; init; }

    public bool IsEmpty => string.IsNullOrWhiteSpace(Text);

    /// <summary>It starts as a number does.</summary>
    public bool IsFigure =>
        IsNumber || (Text.AsSpan().TrimStart(" \u00A0+-−–±<≤>≥=.,(/") is [var first, ..] && char.IsDigit(first));
}

/// <param name="Number">From 1, counting blank rows, so that a gap shows.</param>
internal sealed record GridRow(int Number, Cell[] Cells)
{
    /// <summary>Where each cell stands, if its row and column do not say: its page and box, for one.</summary>
    public IReadOnlyList<Place?>? Places { get; init; }

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);

    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : default;
}

/// <summary>A worksheet, a delimited text or a document's table, without its blank rows. It knows nothing of radio.</summary>
/// <param name="Name">The worksheet's; null for anything else.</param>
internal sealed record Grid(string File, string? Name, IReadOnlyList<GridRow> Rows)
{
    /// <summary>What parts the fields of a text file.</summary>
    public char? Separator { get; init; }

    public Place PlaceOf(GridRow row, int column) =>
        row.Places?.ElementAtOrDefault(column) ?? new(File, row.Number, column + 1) { IsCell = true, Sheet = Name };

    public Place PlaceOf(GridRow row) =>
        row.Places?.FirstOrDefault(place => place is not null) ?? new(File, row.Number) { IsCell = true, Sheet = Name };
}
