using RfRules.Engine.Facts;

namespace RfRules.Engine.Auditing.Filings;

/// <summary>A term of a sum, traced to its row.</summary>
/// <param name="Right">What the term should be; null if its row could not be checked.</param>
internal sealed record TracedTerm(CheckedClaim Claim, double? Right, double? Printed);

/// <summary>Finds the rows that the terms of a printed sum stand for, by their figures or else by their names.</summary>
internal sealed class SumTracer(IReadOnlyList<CheckedClaim> claims)
{
    /// <summary>One for each term; null where no row fits it.</summary>
    public List<TracedTerm?> Trace(PrintedSum sum)
    {
        if (sum.Terms.Count == 0)
        {
            return [.. WorstOfEachRadio(claims).Select(Whole)];
        }

        var traced = new List<TracedTerm?>();
        foreach (var term in sum.Terms)
        {
            var free = claims
                .Where(claim => !traced.Exists(other => other?.Claim.Row == claim.Row))
                .OrderByDescending(claim => Likeness(claim, term))
                .ToList();
            traced.Add(
                term.Number is { } number ? ByFigure(term, number, free) ?? ByFigure(term, number, claims) : ByName(term, free)
            );
        }

        var isOneOfEach = sum.Terms.Count == claims.Count && sum.Terms.All(term => term.Number is null);
        return isOneOfEach ? [.. claims.Select(Whole)] : traced;
    }

    /// <summary>A row that names no technology is a radio of its own name.</summary>
    public static string RadioOf(CheckedClaim claim) => claim.Row.Technology ?? claim.Row.Name;

    public static List<CheckedClaim> WorstOfEachRadio(IEnumerable<CheckedClaim> claims) =>
        [.. claims.GroupBy(RadioOf).Select(modes => modes.OrderByDescending(claim => claim.Share).First())];

    private static TracedTerm Whole(CheckedClaim claim) =>
        new(claim, claim.IsSettled ? claim.Share : null, claim.PrintedRatio is { } ratio ? claim.Method.AsShare(ratio) : null);

    private static string[] Words(string text) =>
        string.Concat(text.Select(letter => char.IsLetterOrDigit(letter) ? char.ToUpperInvariant(letter) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static int Likeness(CheckedClaim claim, PrintedTerm term) =>
        Words(term.Text).Intersect(Words(claim.Row.Name)).Count(word => !word.All(char.IsDigit));

    private static TracedTerm? ByName(PrintedTerm term, List<CheckedClaim> free)
    {
        var best = free.Count == 0 ? 0 : Likeness(free[0], term);
        return best == 0
            ? null
            : Whole(free.TakeWhile(claim => Likeness(claim, term) == best).OrderByDescending(claim => claim.Share).First());
    }

    private static TracedTerm? ByFigure(PrintedTerm term, ReportedFigure number, IReadOnlyList<CheckedClaim> rows)
    {
        bool IsLimitOf(CheckedClaim claim) =>
            term.Divisor is not { } divisor || IsSame(divisor, claim.Claim.Limit?.Value ?? claim.Limit, claim);
        if (term.Divisor is not null)
        {
            var same = rows.Where(claim => IsSame(number, claim.Result.Value, claim))
                .OrderByDescending(IsLimitOf)
                .FirstOrDefault();
            return same is null ? null : new(same, same.IsSettled ? same.Ratio : null, term.Ratio);
        }

        var byRatio = rows.FirstOrDefault(claim =>
            claim.Claim.Ratio is { } ratio && number.Against(ratio.Value) == FindingStatus.Agrees
        );
        byRatio ??= rows.FirstOrDefault(claim => number.Against(Whole(claim).Printed) == FindingStatus.Agrees);
        if (byRatio is not null)
        {
            return Whole(byRatio) with { Printed = number.Value() };
        }

        var near = rows.FirstOrDefault(claim => number.IsGivenBy(claim.PrintedRatio) || IsCutOff(number, claim.PrintedRatio));
        return near is null ? null : new(near, near.IsSettled ? near.Ratio : null, number.Value());
    }

    private static bool IsSame(ReportedFigure number, double? value, CheckedClaim claim) =>
        (number with { Unit = claim.Result.Unit }).IsGivenBy(value);

    private static bool IsCutOff(ReportedFigure number, double? value) =>
        number.UnitOf().FromBase(value ?? -1) - number.Number is >= 0 and var rest && rest < number.LastPlace;
}
