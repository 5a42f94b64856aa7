using Newtonsoft.Json;
using RulesEngine.Models;

namespace RfRules.Benchmarks;

/// <summary>A source as bare numbers: megahertz, dBm and dBi.</summary>
public sealed record BareSource(string Name, double Low, double High, double Power, double Gain);

/// <param name="Separation">In centimetres.</param>
public sealed record BareDevice(string Device, double Separation, BareSource[] Sources);

/// <summary>The same power density sum, by Microsoft RulesEngine and by hand: JSON Lines in, CSV out, on all cores.</summary>
internal static class Peers
{
    public const string RulesEngine = "rulesengine";
    public const string ByHand = "by-hand";

    // From 300 MHz up the limit never falls, so the bottom of a band is its worst frequency.
    private const string Sum =
        "input1.Sources.Sum(s => Math.Pow(10, (s.Power + s.Gain) / 10) / (4 * Math.PI * input1.Separation * input1.Separation) / (s.Low < 1500 ? s.Low / 1500 : 1.0))";

    public static void Run(string name, string input, string output)
    {
        var passes = name == ByHand ? PassesByHand : PassesByRulesEngine();
        File.WriteAllLines(
            output,
            File.ReadLines(input)
                .AsParallel()
                .AsOrdered()
                .Select(JsonConvert.DeserializeObject<BareDevice>)
                .Select(device => $"{device.Device},{(passes(device) ? "pass" : "fail")}")
                .AsSequential()
                .Prepend("device,verdict")
        );
    }

    private static bool PassesByHand(BareDevice device) =>
        device.Sources.Sum(source =>
            Math.Pow(10, (source.Power + source.Gain) / 10)
            / (4 * Math.PI * device.Separation * device.Separation)
            / Math.Min(source.Low / 1500, 1)
        ) <= 1;

    private static Func<BareDevice, bool> PassesByRulesEngine()
    {
        var engine = new RulesEngine.RulesEngine([
            new Workflow { WorkflowName = "mpe", Rules = [new Rule { RuleName = "sum", Expression = $"{Sum} <= 1" }] },
        ]);
        return device =>
            engine.ExecuteAllRulesAsync("mpe", device).AsTask().Result[0] is var result
            && string.IsNullOrEmpty(result.ExceptionMessage)
                ? result.IsSuccess
                : throw new InvalidOperationException(result.ExceptionMessage);
    }
}
