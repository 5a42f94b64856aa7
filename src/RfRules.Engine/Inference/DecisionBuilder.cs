using RfRules.Engine.Facts;
using RfRules.Engine.Findings;

namespace RfRules.Engine.Inference;

/// <summary>Puts a device's conclusions together, joining the parts of each band into their source again.</summary>
internal static class DecisionBuilder
{
    public static Decision Build(DeviceConcluded concluded, Ruleset ruleset)
    {
        var device = concluded.Case.Device;
        var judged = concluded.Device.Sources;
        var remarks = concluded.Case.Remarks ?? [];
        if (judged.Length > device.Sources.Count)
        {
            judged = [.. judged.GroupBy(part => part.Source.Name).Select(parts => SourceFinding.Of([.. parts]))];
            remarks = SaidOfWholeSources(remarks, judged);
        }

        return new(device, ruleset, concluded.Conclusion, judged, concluded.Device.Groups) { Remarks = remarks };
    }

    // What is said of every part of a band is said once, of the source.
    private static List<Remark> SaidOfWholeSources(List<Remark> remarks, SourceFinding[] sources)
    {
        var sourceOfPart = new Dictionary<string, SourceFinding>();
        foreach (var source in sources)
        {
            foreach (var part in source.Parts)
            {
                sourceOfPart[part.Label] = source;
            }
        }

        var said = remarks.ToHashSet();
        Remark Widened(Remark remark)
        {
            var isOfEveryPart =
                sourceOfPart.TryGetValue(remark.Subject ?? "", out var source)
                && source.Parts.All(part => said.Contains(remark with { Subject = part.Label }));
            return isOfEveryPart ? remark with { Subject = source?.Label } : remark;
        }

        return remarks.ConvertAll(Widened);
    }
}
