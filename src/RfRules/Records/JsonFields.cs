using Newtonsoft.Json.Linq;

namespace RfRules.Library;

/// <summary>Reads a record's fields. One that is missing, or of another kind, is a <see cref="FormatException"/>.</summary>
internal static class JsonFields
{
    public static T Child<T>(this JToken json, string key)
        where T : JContainer => (json as JObject)?[key] as T ?? throw Missing(key);

    public static string Text(this JToken json, string key) => json.OptionalText(key) ?? throw Missing(key);

    public static string? OptionalText(this JToken json, string key) => AsText((json as JObject)?[key]);

    public static List<string> Texts(this JToken json, string key) =>
        [
            .. json.Child<JArray>(key).Select(
                item => AsText(item) ?? throw new FormatException($"\"{key}\" must be a list of texts")
            ),
        ];

    private static string? AsText(JToken? token) => token is JValue { Value: string text } ? text : null;

    private static FormatException Missing(string key) => new($"\"{key}\" is missing, or is not what a record holds there");
}
