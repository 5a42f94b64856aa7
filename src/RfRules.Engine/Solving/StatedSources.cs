using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Inference;

namespace RfRules.Engine.Solving;

/// <summary>
/// A device's sources, judged once as stated, so that a trial judges only those that it moves. Their frames go on
/// remembering values, so only one thread may use it at a time.
/// </summary>
internal sealed class StatedSources
{
    public StatedSources(Ruleset ruleset, Device device)
    {
        // If the device has no result as stated, each trial judges every source.
        var concluded = ruleset.Decider.Infer(ruleset.Decider.Open(device, Detail.Verdict, Run));
        foreach (var part in concluded?.Device.Sources ?? [])
        {
            Judged.TryAdd(part.Finding.Source, []);
            Judged[part.Finding.Source].Add(part);
        }
    }

    public Run Run { get; } = new();

    /// <summary>The parts of each source. A source that was moved is another object, and so is not found.</summary>
    public Dictionary<Source, List<JudgedSource>> Judged { get; } = new(ReferenceEqualityComparer.Instance);
}
