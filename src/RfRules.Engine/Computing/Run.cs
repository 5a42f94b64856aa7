using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>What all the frames of one evaluation of one device share.</summary>
internal sealed class Run
{
    private List<Citation>? consulted;

    /// <summary>Unverified provisions that are set aside, to learn whether the verdict stands without them.</summary>
    public Predicate<Citation>? Withholds { get; init; }

    public bool SkipsRounding { get; init; }

    /// <summary>The unverified provisions that any formula asked for. No formula reads this.</summary>
    public IReadOnlyList<Citation> Consulted => consulted is null ? Array.Empty<Citation>() : consulted;

    /// <summary>False if the provision is set aside.</summary>
    public bool MayUse(Citation? citation)
    {
        if (citation is not { Evidence: Evidence.Unverified })
        {
            return true;
        }

        consulted ??= [];
        if (!consulted.Contains(citation))
        {
            consulted.Add(citation);
        }

        return Withholds is null || !Withholds(citation);
    }
}
