using RfRules.Engine.Auditing;

namespace RfRules;

/// <summary>How a printed figure compares with the right one.</summary>
public enum AuditStatus
{
    /// <summary>It is wrong.</summary>
    Error,

    /// <summary>It is off, but by no more than rounding along the way explains.</summary>
    Rounding,

    /// <summary>The right figure rounds to it.</summary>
    Agrees,

    /// <summary>Only in a filed report: what it rests on could not be read beyond doubt.</summary>
    Unchecked,
}

/// <summary>One printed figure, held against the right one.</summary>
public sealed class AuditedFigure
{
    private readonly AuditFinding finding;

    internal AuditedFigure(AuditFinding finding, CellAddress? cell = null)
    {
        this.finding = finding;
        Cell = cell;
    }

    /// <summary>In a filed report, the cell that it stands in; null if it stands in a sentence.</summary>
    public CellAddress? Cell { get; }

    /// <summary>In a filed report, the name of the ruleset that it was checked under, if any.</summary>
    public string? Ruleset => finding.Ruleset?.Name;

    /// <summary>Null for the device's own figures.</summary>
    public string? Source => finding.Source;

    /// <summary>Its key under <c>reported</c>.</summary>
    public string Name => finding.Reported.Key;

    /// <summary>As it was printed.</summary>
    public string Reported => finding.Reported.Typed;

    /// <summary>Where it was typed.</summary>
    public Place Place => finding.Reported.Place;

    /// <summary>The right figure, in <see cref="Unit"/>; null for the verdict, and where the rules give no such figure.</summary>
    public double? Computed => finding.Computed is { } value ? finding.Reported.UnitOf().FromBase(value) : null;

    /// <summary>The symbol of the unit that it was printed in; empty for a plain number.</summary>
    public string Unit => finding.Reported.UnitOf().Symbol;

    /// <summary>How the two compare.</summary>
    public AuditStatus Status =>
        finding.Status switch
        {
            FindingStatus.Agrees => AuditStatus.Agrees,
            FindingStatus.Rounding => AuditStatus.Rounding,
            FindingStatus.Unchecked => AuditStatus.Unchecked,
            _ => AuditStatus.Error,
        };

    /// <summary>The slips that reproduce the printed figure; null where none does.</summary>
    public string? Cause => finding.Cause;

    /// <summary>Something else that is certain about it.</summary>
    public string? Note => finding.Note;

    internal AuditFinding Finding => finding;
}
