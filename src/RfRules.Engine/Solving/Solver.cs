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

    private static IEnumerable<SourceFinding> Judged(Decision decision, string? name) =>
        decision.Sources.Where(source => name is null || source.Source.Name == name);

    private static IEnumerable<Conclusion> Conclusions(Decision decision, string? name) =>
        Judged(decision, name).Select(source => source.Conclusion).Concat(decision.Groups.Select(group => group.Conclusion));

    private static bool Passes(Decision decision, string? name) =>
        Conclusions(decision, name).All(conclusion => conclusion.Verdict == Verdict.Pass);

    // A cap that is exceeded binds; otherwise the route that last cleared the source, unless a rule overrides that.
    private static Bound BoundAt(Decision beyond, Decision? within, string? name)
    {
        if (Judged(beyond, name).FirstOrDefault(source => source.Conclusion.Verdict != Verdict.Pass) is not { } stopped)
        {
            var group = beyond.Groups.First(group => group.Conclusion.Verdict != Verdict.Pass);
            var passed = within?.Groups.First(other => other.Name == group.Name);
            var rule = (passed ?? group).Conclusion.Rule;
            return new(
                "sum",
                $"{(passed?.Ratio is <= 1 || passed is null ? "the sum of" : $"{rule.Title}, for")} {group.Name}",
                rule.FirstCitation
            );
        }

        var route = stopped.Route is { Route.Kind: RouteKind.Cap }
            ? stopped.Route
            : within?.Sources.First(source => source.Source.Name == stopped.Source.Name).Route ?? stopped.Route;
        var ends = route is not null && stopped.Routes[route.Route.Index].Status is RouteStatus.NotApplicable;
        var stopping = stopped.Conclusion.Rule;
        return
            route is null
            || (
                stopped.Routes[route.Route.Index].Status is RouteStatus.Met
                && !stopped.Routes.Any(other => other.Status is RouteStatus.Undetermined)
            )
            ? new(stopping.Name, stopping.Title, stopping.FirstCitation)
            : new(route.Route.Name, $"the {route.Route.Title}{(ends ? ", which stops applying there" : "")}", route.Citation);
    }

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
        Device At(long step) =>
            part.With(
                [
                    .. part.Sources.Select(source =>
                        moves(source) ? source.With(fact, new(new(InBaseUnits(step)), "", null)) : source
                    ),
                ],
                part.Groups
            );
        Decision Decide(long step, Run? run = null) => ruleset.Decide(At(step), Detail.Verdict, run ?? new());
        var low = (long)Math.Ceiling((range.Low / range.Step) - 1e-6);
        var high = (long)Math.Floor((range.High / range.Step) + 1e-6);
        var (safe, bold) = range.Greatest ? (low, high) : (high, low);
        var search = new StepSearch(step =>
        {
            var run = new Run();
            return (Passes(Decide(step, run), name), run.Path);
        }).Walk(safe, bold);
        List<string> notes = [.. Cautions([.. part.Sources.Where(moves)], name)];

        // A least value means "from here on", which is untrue if the far end does not pass.
        if (search.Passing is not var (first, last) || (!range.Greatest && first != safe))
        {
            var safest = Decide(safe);
            var bound = BoundAt(safest, null, name);
            notes.Add(
                Lacking(safest, name) ?? $"Even at {fact.Unit.Show(InBaseUnits(safe))} it does not pass: {bound.Description}."
            );
            return new(name, fact, SolveStatus.NothingPasses, null, bound) { Notes = notes };
        }

        if (first != safe)
        {
            notes.Add($"It does not pass below {fact.Unit.Show(InBaseUnits(first))}.");
        }

        var unverified = ruleset.RestsOn(At(last), decision => Passes(decision, name));
        if (last == bold)
        {
            var isNaturalEnd = fact.Allowed?.Contains(InBaseUnits(bold + Math.Sign(bold - safe))) == false;
            return new(name, fact, SolveStatus.Unbounded, isNaturalEnd ? ValueAt(last) : null, null)
            {
                Notes = notes,
                Unverified = unverified,
            };
        }

        var beyond = Decide(last + Math.Sign(bold - safe));
        if (Lacking(beyond, name) is { } lacking)
        {
            notes.Add($"{lacking} With it, the answer may go further.");
        }

        return new(name, fact, SolveStatus.Bounded, ValueAt(last), BoundAt(beyond, Decide(last), name))
        {
            Notes = notes,
            Unverified = unverified,
        };
    }

    private double InBaseUnits(long step) => fact.Unit.ToBase(ValueAt(step));

    private double ValueAt(long step) => Numbers.Significant(step * range.Step, 13);

    private IEnumerable<string> Cautions(IReadOnlyList<Source> moving, string? name)
    {
        if (name is not null && moving.Count > 1)
        {
            yield return $"Sources that state no {fact.Name} were given the same value.";
        }

        var observed = device.Observed(moving);
        if (observed.Count > 0)
        {
            yield return $"The stated {Prose.List(observed)} was held as it is. If a change of {fact.Name} would change it, this answer does not hold.";
        }
    }
}
