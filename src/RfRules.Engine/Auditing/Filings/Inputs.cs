namespace RfRules.Engine.Auditing.Filings;

/// <summary>One way to read how much a row sends. Values are in base units.</summary>
/// <param name="Power">With its tolerance; null where a field strength stands in its place.</param>
/// <param name="From">The figures that it takes.</param>
internal sealed record Emission(double? Power, double? Gain, IReadOnlyList<Figure> From)
{
    public static Emission Unknown { get; } = new(null, null, []) { Way = "unknown" };

    public double Duty { get; init; } = 1;

    /// <summary>The components of a measured field, and the distance at which they were measured.</summary>
    public (double[] Strengths, double At)? Field { get; init; }

    /// <summary>Tells apart readings that take the same figures in different ways.</summary>
    public string Way { get; init; } = "";

    /// <summary>The same for the rows of a table that are read in the same way.</summary>
    public string Key =>
        Way + string.Concat(From.Select(figure => $" {figure.Kind}{(figure.Has(Traits.Elsewhere) ? -1 : figure.Column)}"));

    /// <summary>Why a result that was worked out in this way is wrong; null if it is a right way.</summary>
    public string? Flaw { get; init; }

    /// <summary>It takes a figure that the report itself converted and rounded.</summary>
    public bool UsesCopy { get; init; }

    /// <summary>The first of its figures that is only a guess; null if none is.</summary>
    public Figure? Guess { get; init; }
}

/// <summary>All that a result and its limit are computed from.</summary>
internal sealed record Inputs(Emission Emission, Figure? Distance, Figure? Frequency)
{
    /// <summary>A choice other than the default, such as <c>occupational</c>.</summary>
    public string? Choice { get; init; }

    public int Copies { get; init; } = 1;
}
