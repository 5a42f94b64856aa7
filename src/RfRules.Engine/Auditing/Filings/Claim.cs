using RfRules.Language.Units;

namespace RfRules.Engine.Auditing.Filings;

/// <summary>What a row sets against a limit. A row has one for each market or unit that it is worked out in.</summary>
/// <param name="Results">The figures that may be its result, the likeliest first. Of a power there may be several.</param>
internal sealed record Claim(FiledRow Row, IReadOnlyList<Figure> Results, Figure? Limit)
{
    public Figure? Ratio { get; init; }

    /// <summary>An earlier claim has the same result, and sets it against another limit.</summary>
    public bool RepeatsResult { get; init; }

    /// <summary>Its limit is only the last power of its row, whose header does not call it a limit.</summary>
    public bool HasUnnamedLimit { get; init; }

    public Figure Lead =>
        Results.Count > 0 ? Results[0] : Limit ?? throw new InvalidOperationException("A claim has a result or a limit.");

    public Dimension Dimension => Lead.Unit.Dimension;

    public static List<Claim> In(FiledRow row)
    {
        var claims = new List<Claim>();
        var results = row.OwnOf(FigureKind.Result);
        var limits = row.OwnOf(FigureKind.Limit);
        foreach (var same in results.GroupBy(result => result.Unit.Dimension))
        {
            claims.AddRange(Paired(row, [.. same], limits.FindAll(limit => limit.Unit.Dimension == same.Key)));
        }

        if (!results.Exists(result => result.Unit.Dimension == Dimension.Power))
        {
            claims.AddRange(OfPower(row, limits, mayBeUnnamed: claims.Count == 0));
        }

        var ratios = row.OwnOf(FigureKind.Ratio);
        return ratios.Count == 0
            ? claims
            : [.. claims.Select((claim, index) => claim with { Ratio = ratios.ElementAtOrDefault(index) })];
    }

    private static IEnumerable<Claim> Paired(FiledRow row, List<Figure> results, List<Figure> limits)
    {
        var free = new List<Figure>(limits);
        foreach (var result in results)
        {
            var limit = free.Find(other => other.Unit == result.Unit) ?? (results.Count == 1 ? free.FirstOrDefault() : null);
            free.RemoveAll(other => ReferenceEquals(other, limit));
            yield return new(row, [result], limit);
        }

        foreach (var limit in free)
        {
            yield return new(row, [results[^1]], limit) { RepeatsResult = true };
        }
    }

    private static IEnumerable<Claim> OfPower(FiledRow row, List<Figure> limits, bool mayBeUnnamed)
    {
        var levels = row.Own.Where(figure => figure.IsLevel).ToList();
        var ofPower = limits.FindAll(limit => limit.Unit.Dimension == Dimension.Power);
        if (
            ofPower.Count == 0
            && mayBeUnnamed
            && levels is [_, .., { Unit.IsDecibel: false } last]
            && last.Value > levels[^2].Value
        )
        {
            yield return new(row, Compared(levels[..^1], last), last) { HasUnnamedLimit = true };
        }

        foreach (var (index, limit) in levels.Count == 0 ? [] : ofPower.Index())
        {
            // The same limit in dBm and in mW is one claim.
            yield return new(row, Compared(levels, limit), limit)
            {
                RepeatsResult = index > 0 && !levels.Exists(level => level.Column > ofPower[index - 1].Column),
            };
        }
    }

    // Those in the limit's own scale; and any other that stands nearer to the limit than they do.
    private static List<Figure> Compared(List<Figure> levels, Figure limit)
    {
        var nearest = levels
            .OrderBy(level => level.Column > limit.Column)
            .ThenBy(level => Math.Abs(level.Column - limit.Column))
            .ToList();
        var alike = nearest.FindAll(level => level.Unit.IsDecibel == limit.Unit.IsDecibel);
        return alike.Count == 0
            ? nearest
            : [.. alike, .. nearest.TakeWhile(level => level.Unit.IsDecibel != limit.Unit.IsDecibel)];
    }
}

/// <summary>A claim with its right figures, in base units, and the inputs that give them.</summary>
internal sealed record CheckedClaim(Claim Claim, Method Method, Inputs Inputs, Figure Result)
{
    public double? Value { get; init; }

    public double? Limit { get; init; }

    public List<AuditFinding> Findings { get; init; } = [];

    public FiledRow Row => Claim.Row;

    /// <summary>Its result was checked, and so its inputs were read beyond doubt.</summary>
    public bool IsSettled =>
        Value is not null && !Findings.Exists(finding => finding is { IsResult: true, Status: FindingStatus.Unchecked });

    /// <summary>With the printed limit where the right one is not known.</summary>
    public double? Ratio => Value / (Limit ?? Claim.Limit?.Value);

    public double? PrintedRatio => Result.Value / (Claim.Limit?.Value ?? Limit);

    public double? Share => Ratio is { } ratio ? Method.AsShare(ratio) : null;
}
