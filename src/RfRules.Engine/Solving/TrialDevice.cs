using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Language.Checking;

namespace RfRules.Engine.Solving;

/// <summary>A device of which some sources move, parted into the radios that a trial must judge and the rest.</summary>
internal sealed class TrialDevice
{
    private readonly Device device;
    private readonly Func<Source, bool> moves;
    private readonly List<Source> changing;

    public TrialDevice(Device device, Func<Source, bool> moves, StatedRadios stated)
    {
        this.device = device;
        this.moves = moves;
        Stated = stated;
        Moving = [.. device.Sources.Where(moves)];
        var moved = Moving.Select(source => source.Radio).ToHashSet();
        Radio? AsStated(string radio) => moved.Contains(radio) ? null : stated.Find(radio);
        Unchanged = [.. device.Sources.Select(source => source.Radio).Distinct().Select(AsStated)];
        changing = [.. device.Sources.Where(source => AsStated(source.Radio) is null)];
    }

    public StatedRadios Stated { get; }

    public IReadOnlyList<Source> Moving { get; }

    /// <summary>Its radios in order, with null for each that a trial judges.</summary>
    public Radio?[] Unchanged { get; }

    /// <summary>Its trials share no radio, and so can be taken on several threads.</summary>
    public bool IsAllChanging => changing.Count == device.Sources.Count;

    /// <summary>Only the radios that a trial judges, with the fact at a value in base units.</summary>
    public Device Changed(Fact fact, double value) => With(changing, fact, value);

    /// <summary>The same with all its radios.</summary>
    public Device Whole(Fact fact, double value) => With(device.Sources, fact, value);

    private static Source Moved(Source source, Fact fact, double value)
    {
        var moved = source.With(fact, new(new(value), "", null));
        if (fact.SolvedInPlaceOf is not { } list || source.Facts[list.Index]?.Value.Numbers is not { } items)
        {
            return moved;
        }

        // The list keeps its length, which the rules may read, but no longer adds anything.
        return moved.With(list, new(new(new double[items.Length]), "", null));
    }

    private Device With(IEnumerable<Source> sources, Fact fact, double value) =>
        device.With([.. sources.Select(source => moves(source) ? Moved(source, fact, value) : source)], device.Groups);
}
