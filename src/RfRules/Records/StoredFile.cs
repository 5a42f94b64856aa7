using System.Text;
using System.Text.Unicode;
using Newtonsoft.Json.Linq;
using RfRules.Language.Text;

namespace RfRules.Library;

/// <summary>A file inside a record, byte for byte: as text if it is UTF-8, otherwise as Base64.</summary>
internal sealed record StoredFile(string Name, byte[] Bytes, string Sha256)
{
    /// <summary>A rule file that was laid over the others.</summary>
    public bool IsLaidOver { get; init; }

    public bool IsIntact => Sha256.Equals(Hashes.Sha256(Bytes), StringComparison.OrdinalIgnoreCase);

    public static StoredFile Of(string name, byte[] bytes) => new(name, bytes, Hashes.Sha256(bytes));

    public static StoredFile From(JToken json)
    {
        var name = json.Text("name");
        var bytes = json["base64"] is null
            ? Encoding.UTF8.GetBytes(json.Text("text"))
            : Convert.FromBase64String(json.Text("base64"));
        return new(name, bytes, json.Text("sha256")) { IsLaidOver = json["with"] is JValue { Value: true } };
    }

    public JObject ToJson()
    {
        var json = new JObject { ["name"] = Name, ["sha256"] = Sha256 };
        if (IsLaidOver)
        {
            json["with"] = true;
        }

        if (Utf8.IsValid(Bytes))
        {
            json["text"] = Encoding.UTF8.GetString(Bytes);
        }
        else
        {
            json["base64"] = Convert.ToBase64String(Bytes);
        }

        return json;
    }
}
