using RfRules.Engine.Computing;
using RfRules.Engine.Inference;

namespace RfRules.Engine.Solving;

/// <summary>
/// A device's radios, judged once as stated, so that a trial judges only those that it moves. They go on remembering values, so
/// only one thread may use them at a time.
/// </summary>
internal sealed class StatedRadios
{
    private readonly Dictionary<string, Radio> byName;

    public StatedRadios(Decider decider, Procedure procedure, Device device)
    {
        var concluded = decider.Infer(decider.Open(device, Detail.Verdict, Run, procedure, unchanged: null));
        byName = (concluded?.Device.Frame.Radios ?? []).ToDictionary(radio => radio.Name);
    }

    public Run Run { get; } = new();

    /// <summary>Null if the device has no result as stated; each trial then judges every radio.</summary>
    public Radio? Find(string name) => byName.GetValueOrDefault(name);
}
