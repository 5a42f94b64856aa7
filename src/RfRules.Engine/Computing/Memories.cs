using RfRules.Engine.Facts;

namespace RfRules.Engine.Computing;

/// <summary>The values that one frame remembers. It takes room only for those that were computed, which are few of all.</summary>
/// <param name="slots">How many values its ruleset can remember.</param>
internal sealed class Memories(int slots)
{
    private const int UsualCount = 24;

    // For each slot, its place in the entries. The first entry stays empty, and stands for all that are not yet computed.
    private readonly int[] places = new int[slots];
    private Entry[] entries = new Entry[UsualCount];
    private int count = 1;

    public ref readonly Entry this[int slot] => ref entries[places[slot]];

    public void Store(int slot, Value value, object holdsFor)
    {
        if (places[slot] == 0)
        {
            if (count == entries.Length)
            {
                Array.Resize(ref entries, 2 * count);
            }

            places[slot] = count++;
        }

        entries[places[slot]] = new(value, holdsFor);
    }

    /// <param name="HoldsFor">One probe; or the frame itself, for a value that holds at every frequency.</param>
    internal readonly record struct Entry(Value Value, object? HoldsFor);
}
