using System.Globalization;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace RfRules.Library;

/// <summary>
/// The facts that a program set on a device or a source, as a device file holds them. A later value replaces an earlier.
/// </summary>
internal sealed class StatedFacts
{
    private readonly JObject facts = [];
    private readonly JObject reported = [];

    public void Set(string fact, string text)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(text);
        Put(fact, text);
    }

    public void Set(string fact, bool flag) => Put(fact, flag);

    public void Set(string fact, double number, string unit)
    {
        ArgumentNullException.ThrowIfNull(unit);
        if (!double.IsFinite(number))
        {
            throw new ArgumentOutOfRangeException(nameof(number), number, $"The value of {fact} must be finite.");
        }

        Put(fact, $"{number.ToString("R", CultureInfo.InvariantCulture)} {unit}".TrimEnd());
    }

    public void SetReported(string figure, string printed)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(figure);
        ArgumentException.ThrowIfNullOrWhiteSpace(printed);
        reported[figure] = printed;
    }

    public void WriteTo(JsonWriter json)
    {
        foreach (var fact in facts.Properties())
        {
            fact.WriteTo(json);
        }

        if (reported.Count > 0)
        {
            json.WritePropertyName("reported");
            reported.WriteTo(json);
        }
    }

    private void Put(string fact, JToken value)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(fact);
        facts[fact] = value;
    }
}
