using RfRules.Language.Checking;

namespace RfRules.Engine.Facts;

/// <summary>Which facts a device or any of its sources states. Those past the 63rd count as stated if any of them is.</summary>
internal sealed record StatedFacts(ulong Bits)
{
    public static StatedFacts Of(Device device)
    {
        var bits = BitsOf(device.Facts);
        for (var i = 0; i < device.Sources.Count; i++)
        {
            bits |= BitsOf(device.Sources[i].Facts);
        }

        return new(bits);
    }

    public bool Include(Fact fact) => (Bits & Bit(fact.Index)) != 0;

    public StatedFacts With(Fact fact) => new(Bits | Bit(fact.Index));

    private static ulong Bit(int index) => 1UL << Math.Min(index, 63);

    private static ulong BitsOf(FactValue?[] facts)
    {
        var bits = 0UL;
        for (var index = 0; index < facts.Length; index++)
        {
            bits |= facts[index] is null ? 0 : Bit(index);
        }

        return bits;
    }
}
