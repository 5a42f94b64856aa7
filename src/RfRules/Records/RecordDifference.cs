using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace RfRules;

/// <summary>A value of the result that is not what the record holds.</summary>
public sealed class RecordDifference
{
    internal RecordDifference(string path, JToken? recorded, JToken? now)
    {
        Path = path;
        RecordedJson = recorded;
        NowJson = now;
    }

    /// <summary>Where it stands in the result, such as <c>sources[GSM].routes[mpe].limit</c>.</summary>
    public string Path { get; }

    /// <summary>What the record holds, as JSON; null if it holds nothing there.</summary>
    public string? Recorded => RecordedJson?.ToString(Formatting.None);

    /// <summary>What is found now, as JSON; null if nothing is.</summary>
    public string? Now => NowJson?.ToString(Formatting.None);

    internal JToken? RecordedJson { get; }

    internal JToken? NowJson { get; }
}
