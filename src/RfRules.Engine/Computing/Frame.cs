using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

internal delegate Value Compute(Frame frame);

/// <summary>One source, group or device while its formulas are computed: its facts, and what is remembered about it.</summary>
internal sealed class Frame(Run run, string name, FactValue?[] facts, int slots)
{
    private const int Always = -1;

    private int tunings = 1;
    private List<(Formula Formula, Value Value)>? pins;

    public Run Run => run;

    /// <summary>That of a part of a band holds its range.</summary>
    public string Name => name;

    public FactValue?[] Facts => facts;

    /// <summary>Its ends are absent if the source has none.</summary>
    public Band Band { get; set; } = Band.None;

    /// <summary>Answers <c>solved(…)</c>, for a statement.</summary>
    public Func<Fact, Value>? Solve { get; init; }

    /// <summary>Where in its band the source is now being judged.</summary>
    public Tuning Tuning { get; set; } = new(Value.None, 1);

    /// <summary>The branches taken since the source was last tuned.</summary>
    public ulong Path { get; set; }

    /// <summary>Something was rounded since the source was last tuned.</summary>
    public bool Rounded { get; set; }

    /// <summary>Rounding is left out, so that a search can see the slope under a staircase.</summary>
    public bool Smooth { get; private set; }

    public Value[] Arguments { get; set; } = [];

    /// <summary>The citation of the last row read that has one of its own.</summary>
    public Citation? RowCitation { get; set; }

    public int Copies { get; set; } = 1;

    public RouteFinding[] Routes { get; set; } = [];

    /// <summary>A group's sources, radio by radio.</summary>
    public Frame[][] Radios { get; init; } = [];

    public (Frame First, Frame Second) Pair { get; set; }

    /// <summary>The conclusions from which a group's or a device's own is drawn.</summary>
    public Conclusion[] Parts { get; init; } = [];

    /// <summary>The step being recorded, while tracing.</summary>
    public Step? Step { get; set; }

    /// <summary>The steps of what was already derived, by slot and frequency.</summary>
    public Dictionary<(int Slot, double Frequency, int Lean), Step> Derived => field ??= [];

    private Memory[] Memories => field ??= new Memory[slots];

    /// <summary>The same source over another band, with nothing remembered but what was pinned.</summary>
    public Frame Over(Band band, string partName)
    {
        var part = new Frame(run, partName, facts, slots) { Band = band, Copies = Copies };
        pins?.ForEach(pin => part.Pin(pin.Formula, pin.Value));
        part.Tune(band.Low);
        return part;
    }

    public void Branch(int outcome) => Path = Run.Mix(Path, (ulong)outcome);

    public void Tune(Value frequency, bool smooth = false) =>
        (Tuning, Path, Rounded, Smooth) = (new(frequency, ++tunings), 0, false, smooth);

    /// <summary>Fixes a formula's value, as an audit does to repeat a slip.</summary>
    public void Pin(Formula formula, Value value)
    {
        Memories[formula.Slot] = new(value, Always);
        (pins ??= []).Add((formula, value));
    }

    public Value Remember(int slot, Compute compute)
    {
        ref var memory = ref Memories[slot];
        if (memory.Tuning != Always)
        {
            memory = new(Apart(compute), Always);
        }

        return memory.Value;
    }

    public Value RememberAtFrequency(int slot, Compute compute)
    {
        ref var memory = ref Memories[slot];
        if (memory.Tuning != Tuning.Number && memory.Tuning != Always)
        {
            memory = new(compute(this), Tuning.Number);
        }

        return memory.Value;
    }

    /// <summary>Computes something that is the same across the band, leaving no mark on the search of it that is under way.</summary>
    public Value Apart(Compute compute)
    {
        var (path, rounded, smooth) = (Path, Rounded, Smooth);
        (Path, Smooth) = (0, false);
        var value = compute(this);
        run.Follow(Path);
        (Path, Rounded, Smooth) = (path, rounded, smooth);
        return value;
    }

    /// <summary>Computes into a step, which becomes a child of the one being recorded.</summary>
    public Value Record(Step step, Compute compute)
    {
        var parent = Step;
        parent?.Add(step);
        Step = step;
        step.Value = compute(this);
        Step = parent;
        return step.Value;
    }

    private readonly record struct Memory(Value Value, int Tuning);
}

/// <param name="Number">Tells one tuning from the next, so that nothing is remembered across them.</param>
internal readonly record struct Tuning(Value Frequency, int Number);
