using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Solving;

/// <summary>A device with one fact of some of its sources set to a whole number of steps.</summary>
/// <param name="Step">In the fact's own unit.</param>
internal sealed record Trials(Device Device, Fact Fact, Func<Source, bool> Moves, double Step)
{
    public double ValueAt(long step) => Numbers.Significant(step * Step, 13);

    public double InBaseUnits(long step) => Fact.Unit.ToBase(ValueAt(step));

    public Device At(long step) =>
        Device.With([.. Device.Sources.Select(source => Moves(source) ? Moved(source, InBaseUnits(step)) : source)], Device.Groups);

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
