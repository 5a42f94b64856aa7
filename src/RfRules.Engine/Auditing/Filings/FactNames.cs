namespace RfRules.Engine.Auditing.Filings;

/// <summary>The facts that a filed report's figures are given to the rules as, and the keys of its findings.</summary>
internal static class FactNames
{
    public const string Frequency = "frequency";
    public const string Band = "band";
    public const string Power = "power";
    public const string Tolerance = "tolerance";
    public const string Gain = "gain";
    public const string Eirp = "eirp";
    public const string Erp = "erp";
    public const string Duty = "duty";
    public const string Separation = "separation";
    public const string FieldStrength = "fieldStrength";
    public const string MeasuredAt = "measuredAt";
    public const string BaseStation = "base";
    public const string Verdict = "verdict";
    public const string Sum = "ratio";
    public const string SumLimit = "ratio.limit";

    public static string Of(FigureKind kind) =>
        kind switch
        {
            FigureKind.Gain => Gain,
            FigureKind.Eirp => Eirp,
            FigureKind.Erp => Erp,
            _ => Power,
        };
}
