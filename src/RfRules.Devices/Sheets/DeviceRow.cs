using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;

namespace RfRules.Devices.Sheets;

/// <summary>One source's row, under the header that says what its cells mean.</summary>
internal sealed record DeviceRow(Sheet Sheet, Header Header, SheetRow Row, bool IsTooLong)
{
    /// <summary>The source row above it, in the same table, is of the same device.</summary>
    public bool Continues { get; init; }

    /// <summary>A greatest tune-up power holds its tolerance; so does a tune-up power that stands beside a measured one.</summary>
    public static bool HoldsTolerance(SheetColumn[] columns, SheetColumn chosen) =>
        chosen.Meaning!.Rank == Rank.Inclusive
        || (chosen.Meaning.Rank == Rank.Preferred && columns[^1].Meaning!.Rank == Rank.Plain);

    public Entry Entry(SheetColumn column) =>
        new(column.Meaning!.Key!, Row[column.Index].Text, Sheet.Place(Row, column.Index))
        {
            IsNumber = Row[column.Index].IsNumber,
            HeaderUnit = column.Meaning.Unit,
        };

    /// <summary>Those of a fact's columns that have something in this row, the one that counts first.</summary>
    public List<SheetColumn> Stated(SheetColumn[] columns) =>
        [.. columns.Where(column => !Typing.IsBlank(Row[column.Index].Text))];

    public IEnumerable<Entry> Values() => Header.Read.SelectMany(columns => columns).Select(Entry);
}
