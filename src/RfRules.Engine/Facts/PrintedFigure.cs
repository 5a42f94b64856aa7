namespace RfRules.Engine.Facts;

internal enum PrintedRole
{
    /// <summary>A fact in a column that did not count: the same power in mW, or the measured one beside the tune-up power.</summary>
    OtherColumn,
    Result,
    Limit,
    Ratio,
    Verdict,
}

/// <summary>A cell that a table prints beside its inputs. No verdict depends on it.</summary>
/// <param name="Fact">The fact that its header names, such as <c>eirp</c> or <c>powerDensity</c>, if any.</param>
/// <param name="Unit">Its header's; the text may hold one of its own.</param>
internal sealed record PrintedFigure(PrintedRole Role, string? Fact, string Header, string Text, string? Unit, Place Place)
{
    /// <summary>The file stored a number, so its point is a decimal point.</summary>
    public bool IsNumber { get; init; }
}
