using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using RfRules.Cli;

namespace RfRules.Tests;

internal sealed record Ran(int Exit, byte[] Bytes, string Error)
{
    public string Out => Encoding.UTF8.GetString(Bytes);

    public JObject Json =>
        Error.Length == 0 || Bytes.Length > 0 ? Rfrules.Parse(Out) : throw new InvalidOperationException(Error);

    public List<JObject> Lines => [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Rfrules.Parse)];

    /// <summary>What a user sees, for a snapshot.</summary>
    public override string ToString() => $"{Out}{Error}[exit {Exit}]";
}

/// <summary>Runs the tool in this process, on a fixed day.</summary>
internal static class Rfrules
{
    public static readonly DateOnly Today = new(2026, 12, 20);

    public static Ran Run(params string[] arguments) => Pipe("", arguments);

    public static Ran Pipe(string input, params string[] arguments) => Pipe(Encoding.UTF8.GetBytes(input), arguments);

    public static Ran Pipe(byte[] input, params string[] arguments)
    {
        var (output, error) = (new MemoryStream(), new StringWriter());
        var exit = Tool.Run(arguments, new(new MemoryStream(input), output, error, Today));
        return new(exit, output.ToArray(), error.ToString());
    }

    /// <summary>The JSON result for a device given as JSON, in which single quotes will do.</summary>
    public static JObject Evaluate(string device, string ruleset = "fcc", params string[] more) =>
        Pipe(device, ["evaluate", "-", "--ruleset", ruleset, "--format", "json", .. more]).Json;

    public static Device Read(string device, RuleLibrary library = null) =>
        DeviceFile.Read(InputFile.FromText("device.json", device), library ?? RuleLibrary.BuiltIn);

    /// <summary>A device of one source, called A.</summary>
    public static string One(string facts) => $"{{'device': 'D', 'sources': [{{'name': 'A', {facts}}}]}}";

    public static JToken Route(this JObject result, string route, string source = null) =>
        result["sources"]
            .First(found => source is null || (string)found["name"] == source)["routes"]
            .Single(found => (string)found["name"] == route);

    public static string Verdict(this JToken result) => (string)result["verdict"];

    public static JObject Parse(string json) =>
        JsonConvert.DeserializeObject<JObject>(json, new JsonSerializerSettings { DateParseHandling = DateParseHandling.None });

    public static void AssertClose(double expected, JToken actual, double relative = 1e-5) =>
        Assert.Equal(expected, (double)actual, Math.Abs(expected) * relative);
}
