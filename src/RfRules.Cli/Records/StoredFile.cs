using System.Text.Unicode;
using Newtonsoft.Json.Linq;
using RfRules.Language.Text;

namespace RfRules.Cli.Records;

/// <summary>A file inside a record, byte for byte: as text if it is UTF-8, otherwise as Base64.</summary>
internal sealed record StoredFile(string Name, byte[] Bytes, string Sha256)
{
    public bool IsIntact => Sha256.Equals(Hashes.Sha256(Bytes), StringComparison.OrdinalIgnoreCase);

    public static StoredFile Of(string name, byte[] bytes) => new(name, bytes, Hashes.Sha256(bytes));

    public static StoredFile From(JToken json) =>
        new(
            json.Field<string>("name"),
            json["base64"] is null
                ? Terminal.Utf8.GetBytes(json.Field<string>("text"))
                : Convert.FromBase64String(json.Field<string>("base64")),
            json.Field<string>("sha256")
        );

    public JObject ToJson() =>
        Utf8.IsValid(Bytes)
            ? new()
            {
                ["name"] = Name,
                ["sha256"] = Sha256,
                ["text"] = Terminal.Utf8.GetString(Bytes),
            }
            : new()
            {
                ["name"] = Name,
                ["sha256"] = Sha256,
                ["base64"] = Convert.ToBase64String(Bytes),
            };
}

internal static class JsonFields
{
    /// <exception cref="FormatException">It is missing, or of another kind.</exception>
    public static T Field<T>(this JToken json, string key)
        where T : class =>
        ((json as JObject)?[key] is var found && found is JValue value ? value.Value as T : found as T)
        ?? throw new FormatException($"\"{key}\" is missing, or is not what a record holds there");

    public static List<string> Texts(this JToken json, string key) =>
        [
            .. json.Field<JArray>(key)
                .Select(item =>
                    (item as JValue)?.Value as string ?? throw new FormatException($"\"{key}\" must be a list of texts")
                ),
        ];
}
