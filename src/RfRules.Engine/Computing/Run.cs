using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>What all the frames of one evaluation of one device share.</summary>
internal sealed class Run
{
    private List<Citation>? consulted;

    /// <summary>Unverified provisions that are set aside, to learn whether the verdict stands without them.</summary>
    public Predicate<Citation>? Withholds { get; init; }

    public bool SkipsRounding { get; init; }

    /// <summary>A digest of every branch taken. Between two devices with the same path, the rules have no step.</summary>
    public ulong Path { get; private set; }

    /// <summary>The unverified provisions that were used.</summary>
    public IReadOnlyList<Citation> Consulted => consulted ?? (IReadOnlyList<Citation>)[];

    // The offset keeps any small branch, -1 included, from leaving the digest as it was.
    public static ulong Mix(ulong path, ulong branch) =>
        (System.Numerics.BitOperations.RotateLeft(path, 7) ^ (branch + 0x632BE59BD9B4E019)) * 0x9E3779B97F4A7C15;

    public void Follow(ulong path) => Path = Mix(Path, path);

    /// <summary>False if the provision is set aside.</summary>
    public bool MayUse(Citation? citation)
    {
        if (citation is not { Evidence: Evidence.Unverified })
        {
            return true;
        }

        if (!(consulted ??= []).Contains(citation))
        {
            consulted.Add(citation);
        }

        return Withholds?.Invoke(citation) != true;
    }
}
