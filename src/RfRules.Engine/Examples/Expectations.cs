using RfRules.Language;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Examples;

/// <summary>Holds what an example expects against what came out.</summary>
internal static class Expectations
{
    /// <summary>A number is right if it rounds to the digits that the example prints.</summary>
    /// <param name="actual">In base units.</param>
    public static bool Matches(double? actual, NumberSyntax printed)
    {
        var unit = Unit.Find(printed.Unit?.Text ?? "") ?? Unit.Plain;
        return actual is { } number && Numbers.RoundsTo(unit.FromBase(number), printed.Number, Numbers.LastPlace(printed.Digits));
    }

    /// <summary>Words the first expectation that is not met; null if all are.</summary>
    public static string? FirstFailure(IEnumerable<ClauseSyntax> expectations, Decision decision, List<string> statements)
    {
        foreach (var expectation in expectations)
        {
            if (FoundInstead(expectation, decision, statements) is { } found)
            {
                return $"expected {expectation.Span.Text[Keywords.Expect.Length..].Trim()}, but got {found}";
            }
        }

        return null;
    }

    private static string? FoundInstead(ClauseSyntax expectation, Decision decision, List<string> statements) =>
        expectation switch
        {
            VerdictClause verdict => OtherVerdict(verdict, decision),
            ExpectSumClause sum => OtherSum(sum, decision),
            ExpectNoteClause { Kind: NoteKind.Statement } statement => OtherNotes(statement, statements),
            ExpectNoteClause note => OtherNotes(note, decision.Said(note.Kind)),
            _ => null,
        };

    private static string? OtherVerdict(VerdictClause expected, Decision decision)
    {
        var route = decision.SourceFindings[0].Route?.Route.Name;
        var isByThatRoute = expected.Route is null || expected.Route.Text == route;
        if (expected.Verdict == decision.Verdict && expected.Basis == decision.Conclusion.Basis && isByThatRoute)
        {
            return null;
        }

        var asBasis = decision.Conclusion.Basis is { } basis ? $" as {basis.Word()}" : "";
        var byRoute = route is null ? "" : $" by {route}";
        return decision.Verdict.Word() + asBasis + byRoute;
    }

    private static string? OtherSum(ExpectSumClause expected, Decision decision)
    {
        if (decision.GroupFindings.Max(group => group.Ratio) is not { } sum)
        {
            return "no sum";
        }

        return Matches(sum, expected.Sum with { Unit = null }) ? null : $"a sum of {Numbers.Show(sum, 8)}";
    }

    private static string? OtherNotes(ExpectNoteClause expected, List<string> said)
    {
        var isPresent = said.Exists(text => text.Contains(expected.Text, StringComparison.Ordinal));
        if (isPresent == expected.Present)
        {
            return null;
        }

        return said.Count == 0 ? $"no {expected.Kind.Word()}" : Prose.List(said.Select(Prose.Quote));
    }
}
