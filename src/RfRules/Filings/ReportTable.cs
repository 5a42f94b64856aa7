namespace RfRules;

/// <summary>A cell of a filed report, by its indices in <see cref="ReportAudit.Tables"/>.</summary>
/// <param name="Table">From 0.</param>
/// <param name="Row">From 0, counting the rows of the header.</param>
/// <param name="Column">From 0.</param>
public sealed record CellAddress(int Table, int Row, int Column);

/// <summary>A cell of a filed report, as a person sees it.</summary>
public sealed class ReportCell
{
    internal ReportCell(string text, bool joinsLeft, bool joinsAbove)
    {
        Text = text;
        JoinsLeft = joinsLeft;
        JoinsAbove = joinsAbove;
    }

    /// <summary>Empty if it joins the cell to its left; that of the cell above if it joins that.</summary>
    public string Text { get; }

    /// <summary>It is merged with the cell to its left.</summary>
    public bool JoinsLeft { get; }

    /// <summary>It is merged with the cell above it.</summary>
    public bool JoinsAbove { get; }
}

/// <summary>A table of a filed report, whether or not it holds results.</summary>
public sealed class ReportTable
{
    internal ReportTable(int? page, IReadOnlyList<IReadOnlyList<ReportCell>> rows)
    {
        Page = page;
        Rows = rows;
    }

    /// <summary>The page on which it starts, from 1; null in a text.</summary>
    public int? Page { get; }

    /// <summary>From the top of its header down, all of one length.</summary>
    public IReadOnlyList<IReadOnlyList<ReportCell>> Rows { get; }
}
