using System.Globalization;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using RfRules.Language.Units;

namespace RfRules.Reports.Json;

/// <summary>JSON as text, byte for byte the same on every system.</summary>
internal static class JsonText
{
    public static string Indented(JToken json) => Write(json, Formatting.Indented);

    public static string Line(JToken json) => Write(json, Formatting.None);

    /// <summary>Adds a key only if it has a value.</summary>
    public static JObject With(this JObject json, string key, JToken? value)
    {
        if (value is not (null or JValue { Value: null }))
        {
            json[key] = value;
        }

        return json;
    }

    /// <summary>A value in a unit; null where it has none, as zero has none in decibels.</summary>
    public static JToken Number(double? value, Unit unit) =>
        value is { } number && double.IsFinite(unit.FromBase(number)) ? unit.FromBase(number) : JValue.CreateNull();

    public static JArray ToArray<T>(this IEnumerable<T> items, Func<T, JToken> convert) => [.. items.Select(convert)];

    public static JArray? OrNullIfEmpty(this JArray array) => array.Count == 0 ? null : array;

    private static string Write(JToken json, Formatting formatting)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using var writer = new JsonTextWriter(text) { Formatting = formatting };
        json.WriteTo(writer);
        return text + "\n";
    }
}
