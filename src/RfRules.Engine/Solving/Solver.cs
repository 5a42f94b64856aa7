using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Solving;

/// <summary>Finds the furthest value of a fact that still passes, by evaluating the rules and never by inverting them.</summary>
internal sealed class Solver(Ruleset ruleset, Device device, Fact fact)
{
    private const double Refinement = 100;

    private readonly SolveRange range = fact.Solving!;

    public static IEnumerable<Fact> Solvable(Ruleset ruleset) =>
        ruleset
            .Checked.Definitions.OfType<FactDefinition>()
            .Select(known => known.Fact)
            .Where(known => known.Solving is not null);

    /// <summary>The source and every group that it is in must pass, with its own radio's other modes left out.</summary>
    public Solution For(Source source)
    {
        var groups = device.Groups?.Where(group => group.Contains(source.Radio)).ToList();
        var companions = groups?.SelectMany(group => group).ToHashSet();
        List<Source> present =
        [
            .. device.Sources.Where(other =>
                other.Name == source.Name || (other.Radio != source.Radio && companions?.Contains(other.Radio) != false)
            ),
        ];
        return Solve(
            source.Name,
            device.With(present, groups),
            other => other.Name == source.Name || (range.Jointly && other.Facts[fact.Index] is null)
        ) with
        {
            Held = device.Observed([source]),
        };
    }

    /// <summary>The whole device must pass, with one value for all its sources.</summary>
    public Solution ForAll() => Solve(null, device, _ => true);

    /// <summary>All that an evaluation of the device as stated says, and then what else is warned of at an answer.</summary>
    public List<Remark> Remarks(IEnumerable<Solution> solutions)
    {
        var stated = ruleset.TryDecide(device, new(), Detail.Remarks)?.Remarks ?? device.Remarks;
        var further = solutions
            .SelectMany(solution => solution.Remarks)
            .Where(remark => remark.Kind == NoteKind.Warning)
            .Except(stated)
            .Select(remark => remark with { Text = $"At the answer: {remark.Text}" });
        return [.. stated, .. further];
    }

    private static IEnumerable<SourceFinding> Judged(Decision decision, string? name) =>
        decision.Judged.Where(source => name is null || source.Source.Name == name);

    private static IEnumerable<Conclusion> Conclusions(Decision decision, string? name) =>
        Judged(decision, name).Select(source => source.Conclusion).Concat(decision.GroupFindings.Select(group => group.Conclusion));

    private static bool Passes(Decision decision, string? name) =>
        Conclusions(decision, name).All(conclusion => conclusion.Verdict == Verdict.Pass);

    // A cap that is exceeded binds; otherwise the route that last cleared the source, unless a rule overrides that.
    private static Bound BoundAt(Decision beyond, Decision? within, string? name)
    {
        if (Judged(beyond, name).FirstOrDefault(source => source.Conclusion.Verdict != Verdict.Pass) is not { } stopped)
        {
            var group = beyond.GroupFindings.First(group => group.Conclusion.Verdict != Verdict.Pass);
            var passed = within?.GroupFindings.First(other => other.Name == group.Name);
            var rule = (passed ?? group).Conclusion.Rule;
            return new(
                "sum",
                "the sum",
                $"{(passed?.Ratio is <= 1 || passed is null ? "the sum of" : $"{rule.Title}, for")} {group.Name}",
                rule.FirstCitation
            );
        }

        var route = stopped.Route is { Route.Kind: RouteKind.Cap }
            ? stopped.Route
            : Counterpart(stopped, within)?.Route ?? stopped.Route;
        var ending = route is null ? "" : stopped.Routes[route.Route.Index] switch
        {
            { Status: RouteStatus.NotApplicable } => ", which stops applying there",
            { CannotClear: true } => ", which cannot clear it beyond that",
            _ => "",
        };
        var stopping = stopped.Conclusion.Rule;
        return
            route is null
            || (
                stopped.Routes[route.Route.Index] is { Status: RouteStatus.Met, CannotClear: false }
                && !stopped.Routes.Any(other => other.Status is RouteStatus.Undetermined)
            )
            ? new(stopping.Name, stopping.Title, stopping.Title, stopping.FirstCitation)
            : new(route.Route.Name, route.Route.Title, $"the {route.Route.Title}{ending}", route.Citation);
    }

    // The same part of the band in another trial; or the source as a whole, where that trial cut it otherwise.
    private static SourceFinding? Counterpart(SourceFinding part, Decision? other) =>
        other?.Judged.FirstOrDefault(found => found.Label == part.Label)
        ?? other?.SourceFindings.First(source => source.Source.Name == part.Source.Name);

    private static string? Lacking(Decision decision, string? name)
    {
        var missing = Conclusions(decision, name)
            .SelectMany(conclusion => conclusion.Missing)
            .Distinct()
            .Select(entry => $"the {entry.Fact} of {entry.Subject}")
            .ToList();
        return missing.Count == 0 ? null : $"The file does not state {Prose.Some(missing, 4)}.";
    }

    private Solution Solve(string? name, Device part, Func<Source, bool> moves)
    {
        // A greatest value that lies below the first step, as a duty can, is looked for in ever finer steps.
        var step = range.Step;
        var solution = Solve(name, new Trials(part, fact, moves, step), range.High);
        while (solution.Status == SolveStatus.NothingPasses && range.Greatest && range.Low > 0 && Numbers.Compare(range.Low, step) < 0)
        {
            solution = Solve(name, new Trials(part, fact, moves, step / Refinement), step);
            step /= Refinement;
        }

        return solution with { Notes = [.. Cautions([.. part.Sources.Where(moves)], name), .. solution.Notes] };
    }

    private Solution Solve(string? name, Trials trials, double highest)
    {
        Decision? Decide(long step, Run? run = null) => ruleset.TryDecide(trials.At(step), run ?? new());
        var low = (long)Math.Ceiling((range.Low / trials.Step) - (range.Low > 0 ? 1e-12 : 1e-6));
        var high = (long)Math.Floor((highest / trials.Step) + 1e-6);
        var safe = range.Greatest ? low : high;
        var furthest = range.Greatest ? high : low;
        var onward = Math.Sign(furthest - safe);
        var search = new StepSearch(step =>
        {
            var run = new Run();
            return (Decide(step, run) is { } decision && Passes(decision, name), run.Path);
        }).Walk(safe, furthest);

        // A least value means "from here on", which is untrue if the far end does not pass.
        if (search.Passing is not var (first, last) || (!range.Greatest && first != safe))
        {
            var safest = ruleset.Decide(trials.At(safe), Detail.Verdict, new());
            var bound = BoundAt(safest, null, name);
            var why = Lacking(safest, name) ?? $"Even at {fact.Unit.Show(trials.InBaseUnits(safe))} it does not pass: {bound.Description}.";
            return new(name, fact, SolveStatus.NothingPasses, null, bound) { Notes = [why] };
        }

        List<string> notes = first == safe ? [] : [$"It does not pass below {fact.Unit.Show(trials.InBaseUnits(first))}."];
        var answer = ruleset.Decide(trials.At(last), Detail.Remarks, new());
        var solution = new Solution(name, fact, SolveStatus.Bounded, trials.ValueAt(last), null)
        {
            Step = trials.Step,
            Notes = notes,
            Remarks = answer.Remarks,
            Unverified = ruleset.RestsOn(trials.At(last), decision => Passes(decision, name)),
        };
        if (last == furthest)
        {
            var isNaturalEnd = fact.Allowed?.Contains(trials.InBaseUnits(furthest + onward)) == false;
            return isNaturalEnd ? solution with { Status = SolveStatus.Unbounded } : solution with { Status = SolveStatus.Unbounded, Value = null, Remarks = [] };
        }

        if (Decide(last + onward) is not { } beyond)
        {
            return solution with { Bound = new("no-result", "no result beyond it", "a formula that has no result beyond it", null) };
        }

        if (Lacking(beyond, name) is { } lacking)
        {
            notes.Add($"{lacking} With it, the answer may go further.");
        }

        return solution with { Bound = BoundAt(beyond, answer, name) };
    }

    private IEnumerable<string> Cautions(IReadOnlyList<Source> moving, string? name)
    {
        if (name is not null && moving.Count > 1)
        {
            yield return $"Sources that state no {fact.Name} were given the same value.";
        }

        if (fact.SolvedInPlaceOf is { } list && moving.Any(source => source.Facts[list.Index] is not null))
        {
            yield return $"The answer is for all of '{list.Name}' together, and takes their place.";
        }

        var observed = device.Observed(moving);
        if (observed.Count > 0)
        {
            yield return $"The stated {Prose.List(observed)} was held as it is. If a change of {fact.Name} would change it, this answer does not hold.";
        }
    }
}
