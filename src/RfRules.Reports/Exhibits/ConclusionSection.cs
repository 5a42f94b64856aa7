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
        outline.List(Wording.NextSteps(decision));
        if (decision.Verdict != Verdict.Incomplete)
        {
            Limits(outline, market, [.. new[] { gain, separation }.OfType<Fact>()]);
        }

        if (separation is not null && decision.Verdict != Verdict.Incomplete)
        {
            Separation(outline, decision, separation);
        }
    }

    // A figure that was found on the device as built says nothing of another antenna or distance.
    private static bool IsAsTested(SourceFinding source, Fact fact, Decision decision) =>
        fact.Kind == FactKind.Gain
            ? decision.Device.Observed([source.Source]).Count > 0
            : source.Routes.Any(route => route.IsMeasured);

    private static void Limits(Outline outline, Market market, List<Fact> facts)
    {
        var decision = market.Decision;
        if (decision.Sources.Count > MostSolved || facts.Count == 0)
        {
            outline.Say(
                facts.Count == 0 ? null : $"With more than {MostSolved} sources, each one's limits are left to 'rfrules solve'."
            );
            return;
        }

        var solutions = decision
            .Sources.AsParallel()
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
            $"The furthest values at which each source passes, rounded to the safe side. Each holds with all else as stated{(decision.Sources.Count > 1 ? ", and the source's own other modes left out; two need not hold at once" : "")}.",
            [">No.", "Source", .. facts.SelectMany(fact => new[] { ">" + SolutionReport.Heading(fact), "Bound by" })],
            decision.Sources.Zip(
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
                                        ? solution.Bound!.Name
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
        var isMeasured = decision.Sources.Any(source => IsAsTested(source, fact, decision));
        var least = isMeasured ? null : new Solver(decision.Ruleset, decision.Device, fact).ForAll();
        outline.Say(
            least is { Status: SolveStatus.Bounded }
                ? $"With all its sources at one distance, the device passes from {SolutionReport.Answer(least)} on.{(least.Unverified.Count > 0 ? " " + Wording.RestsOn(least.Unverified, "value") : "")}"
                : null
        );
        if (decision.Verdict != Verdict.Pass)
        {
            return;
        }

        // The manual states the distance that was evaluated, unless a gap between routes lies beyond it.
        var stated =
            decision.Sources.Max(source =>
                source.Source.Facts[fact.Index] is { } value ? fact.Unit.FromBase(value.Value.Number) : (double?)null
            ) ?? 0;
        var distance = Math.Max(stated, least?.Value ?? 0);
        outline.Say(
            distance > stated && stated > 0
                ? "It also passes at the stated separation, but not at every distance between the two, so the statement gives the greater."
                : null
        );
        var shown = fact.Unit.Label(Numbers.Show(Math.Ceiling((distance / fact.Solving!.Step) - 1e-6) * fact.Solving.Step, 9));
        outline.Say(
            "For the user manual:\n"
                + (
                    distance > 0
                        ? $"To comply with the RF exposure requirements, this equipment must be installed and operated with a separation of at least {shown} between {(decision.Sources.Count > 1 ? "its antennas" : "its antenna")} and any person."
                        : "This equipment meets the RF exposure requirements with no minimum separation from the body."
                )
                + " It must not be co-located or operated with any other antenna or transmitter, except as evaluated.",
            ParagraphStyle.Quote
        );
    }
}
