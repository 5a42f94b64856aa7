using RfRules.Engine.Findings;
using RfRules.Engine.Solving;
using RfRules.Language.Checking;
using RfRules.Language.Units;
using RfRules.Reports.Documents;

namespace RfRules.Reports.Exhibits;

/// <summary>For a pass, how far the device may go and what its manual must say; otherwise what must change or be measured.</summary>
internal static class ConclusionSection
{
    // Solving for each source weighs all the others, so its cost grows as the square of their number.
    private const int MostSolved = 100;

    public static void Add(Outline outline, Market market)
    {
        var decision = market.Decision;
        var solvable = Solver.Solvable(decision.Ruleset).ToList();
        var gain = solvable.Find(fact => fact.Kind == FactKind.Gain);
        var separation = solvable.Find(fact => fact is { Kind: FactKind.Length, Solving.Greatest: false });
        var passes = decision.Verdict == Verdict.Pass;
        outline.Section(passes ? "Greatest gain, least separation, and the user manual" : "What must change or be measured");
        outline.List(Wording.NextSteps(decision, inWords: true).Select(market.InWords));
        if (decision.Verdict != Verdict.Incomplete)
        {
            Limits(outline, market, [.. new[] { gain, separation }.OfType<Fact>()]);
        }

        if (separation is not null && decision.Verdict != Verdict.Incomplete)
        {
            Separation(outline, decision, separation);
        }

        var statements = decision.Ruleset.Statements(decision.Device);
        if (statements.Count > 0)
        {
            outline.Say("For the user manual:\n" + string.Join(" ", statements), ParagraphStyle.Quote);
        }
        else if (passes)
        {
            outline.Say("The rules give no statement for the user manual: none of theirs holds for the device as described.");
        }
    }

    // A figure that was found on the device as built says nothing of another antenna or distance.
    private static bool IsAsTested(SourceFinding source, Fact fact, Decision decision) =>
        fact.Kind == FactKind.Gain
            ? decision.Device.Observed([source.Source]).Count > 0
            : source.Judged.Any(part => part.Routes.Any(route => route.IsMeasured));

    private static void Limits(Outline outline, Market market, List<Fact> facts)
    {
        var decision = market.Decision;
        if (decision.SourceFindings.Count > MostSolved || facts.Count == 0)
        {
            outline.Say(
                facts.Count == 0 ? null : $"With more than {MostSolved} sources, each one's limits are left to 'rfrules solve'."
            );
            return;
        }

        var solutions = decision
            .SourceFindings.AsParallel()
            .AsOrdered()
            .Select(source =>
                facts.ConvertAll(fact =>
                    IsAsTested(source, fact, decision)
                        ? null
                        : new Solver(decision.Ruleset, decision.Device, fact).For(source.Source)
                )
            )
            .ToList();
        outline.Table(
            $"The furthest values at which each source passes, rounded to the safe side. Each holds with all else as stated{(decision.SourceFindings.Count > 1 ? ", and the source's own other modes left out; two need not hold at once" : "")}.",
            [">No.", "Source", .. facts.SelectMany(fact => new[] { ">" + SolutionReport.Heading(fact), "Bound by" })],
            decision.SourceFindings.Zip(
                solutions,
                (source, found) =>
                    new TableRow([
                        .. market.Naming(source),
                        .. found.SelectMany(solution =>
                            solution is null
                                ? new TableCell[] { "as tested", "a measurement" }
                                :
                                [
                                    new(SolutionReport.Answer(solution) + (solution.Unverified.Count > 0 ? " †" : "")),
                                    solution.Status == SolveStatus.Bounded
                                        ? solution.Bound!.Title
                                        : SolutionReport.Binding(solution),
                                ]
                        ),
                    ])
            )
        );
        var unverified = solutions
            .SelectMany(found => found)
            .SelectMany(solution => solution?.Unverified ?? [])
            .Distinct()
            .ToList();
        outline.Say(Wording.RestsOn(unverified, "value") is { } caution ? $"† {caution}" : null, ParagraphStyle.Note);
    }

    private static void Separation(Outline outline, Decision decision, Fact fact)
    {
        var isMeasured = decision.SourceFindings.Any(source => IsAsTested(source, fact, decision));
        var least = isMeasured ? null : new Solver(decision.Ruleset, decision.Device, fact).ForAll();
        outline.Say(
            least is { Status: SolveStatus.Bounded }
                ? $"With all its sources at one distance, the device passes from {SolutionReport.Answer(least)} on.{(least.Unverified.Count > 0 ? " " + Wording.RestsOn(least.Unverified, "value") : "")}"
                : null
        );
        var stated = decision.SourceFindings.Max(source => source.Source.Facts[fact.Index]?.Value.Number) ?? 0;
        var isBeyondStated = least?.Value is { } value && stated > 0 && Numbers.Compare(fact.Unit.ToBase(value), stated) > 0;
        if (decision.Verdict == Verdict.Pass && isBeyondStated)
        {
            outline.Say("It also passes at the stated separation, but not at every distance between the two.");
        }
    }
}
