using RfRules.Engine.Facts;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>One look at a subject, at one frequency, and what its formulas did there.</summary>
/// <param name="isSmooth">Rounding is left out, so that a search can see the slope under a staircase.</param>
internal sealed class Probe(Value frequency, bool isSmooth = false)
{
    public Value Frequency => frequency;

    public bool IsSmooth => isSmooth;

    /// <summary>A digest of the branches taken. Between two probes with the same path, the formulas have no step.</summary>
    public ulong Path { get; private set; }

    public bool HasRounded { get; set; }

    /// <summary>The citation of the last row read that has one of its own.</summary>
    public Citation? RowCitation { get; set; }

    // The offset keeps any small branch, -1 included, from leaving the digest as it was.
    public static ulong Mix(ulong path, ulong branch) =>
        (System.Numerics.BitOperations.RotateLeft(path, 7) ^ (branch + 0x632BE59BD9B4E019)) * 0x9E3779B97F4A7C15;

    public void Branch(int outcome) => Follow((ulong)outcome);

    public void Follow(ulong path) => Path = Mix(Path, path);

    /// <summary>Gives the path so far, and starts another.</summary>
    public ulong TakePath()
    {
        var path = Path;
        Path = 0;
        return path;
    }
}
