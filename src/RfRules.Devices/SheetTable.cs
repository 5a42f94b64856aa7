using RfRules.Devices;
using RfRules.Devices.Grids;

namespace RfRules;

/// <summary>
/// A worksheet or a delimited text as a person sees it, so that a program can show an error or a question at its cell.
/// </summary>
public sealed class SheetTable
{
    private SheetTable(Grid grid)
    {
        var width = grid.Rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        Sheet = grid.Name;
        Rows = [.. grid.Rows.Select(row => new SheetRow(row, width))];
    }

    /// <summary>As <see cref="Place.Sheet"/> names it.</summary>
    public string? Sheet { get; }

    /// <summary>Those that are not blank, all of one length.</summary>
    public IReadOnlyList<SheetRow> Rows { get; }

    /// <summary>The tables of a sheet, whether or not they make a device; none for a file of another kind.</summary>
    /// <param name="file">Any device file.</param>
    /// <param name="rules">The library whose words for headers tell a text's separator and encoding.</param>
    /// <param name="options">What the file does not say about itself.</param>
    /// <exception cref="RfRulesException">The file is damaged or past a limit, or an option is unusable.</exception>
    public static IReadOnlyList<SheetTable> Read(InputFile file, RuleLibrary rules, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(rules);
        var grids = new DeviceReader(rules.Facts, options).Grids(new(file.Name, file.ReadAll(InputLimits.FileBytes)));
        return [.. grids.Where(grid => grid.Rows.Count > 0).Select(grid => new SheetTable(grid))];
    }
}

/// <summary>One row of a <see cref="SheetTable"/>.</summary>
public sealed class SheetRow
{
    internal SheetRow(GridRow row, int width)
    {
        Number = row.Number;
        Cells = [.. Enumerable.Range(0, width).Select(column => row[column].Text)];
    }

    /// <summary>As <see cref="Place.Line"/> counts it.</summary>
    public int Number { get; }

    /// <summary>From column 1. A merged cell's text stands in its first column, in each of its rows.</summary>
    public IReadOnlyList<string> Cells { get; }
}
