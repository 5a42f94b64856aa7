using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Inference;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Solving;

/// <summary>Decides a device with one fact of some of its sources set to a whole number of steps.</summary>
/// <param name="Name">The source that must pass, with its groups; null if all must.</param>
/// <param name="Stated">The device's sources as they were judged before any was moved.</param>
/// <param name="Step">In the fact's own unit.</param>
internal sealed record Trials(
    Ruleset Ruleset,
    Device Device,
    Fact Fact,
    string? Name,
    Func<Source, bool> Moves,
    StatedSources Stated,
    double Step
)
{
    /// <summary>In the fact's own unit.</summary>
    public double ValueAt(long step) => Numbers.Significant(step * Step, 13);

    public double InBaseUnits(long step) => Fact.Unit.ToBase(ValueAt(step));

    /// <summary>A trial that has no result does not pass.</summary>
    public List<Trial> Take(List<long> steps)
    {
        var cases = steps.ConvertAll(step => Open(step, Detail.Verdict));
        var concluded = Ruleset.Decider.Infer(cases);
        var trials = new List<Trial>(steps.Count);
        foreach (var (index, opened) in cases.Index())
        {
            var passes = concluded.TryGetValue(opened, out var device) && Passes(device.Device);
            trials.Add(new(steps[index], passes, opened.Path));
        }

        return trials;
    }

    /// <summary>Null if a formula has no result there.</summary>
    public Decision? Decide(long step, Detail detail) => Ruleset.Decider.Decide(Open(step, detail)).Decision;

    /// <summary>The unverified provisions that the pass at a step rests on.</summary>
    public IReadOnlyList<Citation> RestsOn(long step)
    {
        var opened = Open(step, Detail.Verdict);
        Ruleset.Decider.Infer(opened);
        var consultsAny = opened.Run.Consulted.Count > 0 || Stated.Run.Consulted.Count > 0;
        return consultsAny ? Ruleset.Decider.RestsOn(opened.Device, Passes) : [];
    }

    /// <summary>The sources and parts that must pass.</summary>
    public IEnumerable<SourceFinding> Judged(Decision decision) => decision.Judged.Where(MustPass);

    public IEnumerable<Conclusion> Conclusions(Decision decision) =>
        Judged(decision).Select(source => source.Conclusion).Concat(decision.GroupFindings.Select(group => group.Conclusion));

    private bool Passes(Decision decision) => Passes(decision.Judged, decision.GroupFindings);

    private bool Passes(DeviceSubject device) => Passes(device.Sources.Select(source => source.Finding), device.Groups);

    private bool Passes(IEnumerable<SourceFinding> parts, IEnumerable<GroupFinding> groups) =>
        groups.All(group => group.Conclusion.Verdict == Verdict.Pass)
        && parts.All(part => part.Conclusion.Verdict == Verdict.Pass || !MustPass(part));

    private bool MustPass(SourceFinding part) => Name is null || part.Source.Name == Name;

    private DeviceCase Open(long step, Detail detail)
    {
        var value = InBaseUnits(step);
        var sources = Device.Sources.Select(source => Moves(source) ? Moved(source, value) : source).ToList();
        return Ruleset.Decider.Open(Device.With(sources, Device.Groups), detail, new Run(), Stated.Judged);
    }

    private Source Moved(Source source, double value)
    {
        var moved = source.With(Fact, new(new(value), "", null));
        if (Fact.SolvedInPlaceOf is not { } list || source.Facts[list.Index]?.Value.Numbers is not { } items)
        {
            return moved;
        }

        // The list keeps its length, which the rules may read, but no longer adds anything.
        return moved.With(list, new(new(new double[items.Length]), "", null));
    }
}
