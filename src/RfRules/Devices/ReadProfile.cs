using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using RfRules.Devices;
using RfRules.Language.Text;
using RfRules.Reports.Json;

namespace RfRules;

/// <summary>The columns, settings, answers and encoding for one laboratory's template, kept in a JSON file.</summary>
public static class ReadProfile
{
    private const string Columns = "columns";
    private const string Settings = "settings";
    private const string Answers = "answers";
    private const string Encoding = "encoding";

    private static readonly string[] Keys = [Columns, Settings, Answers, Encoding];

    /// <summary>The options that a profile holds.</summary>
    /// <param name="file">The profile.</param>
    /// <param name="overrides">Further options, which count before the profile's own.</param>
    /// <exception cref="RfRulesException">The file is not a profile.</exception>
    public static ReadOptions Read(InputFile file, ReadOptions? overrides = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        overrides ??= ReadOptions.None;
        var profile = Parse(file);
        if (profile.Properties().FirstOrDefault(key => !Keys.Contains(key.Name)) is { } unknown)
        {
            throw new RfRulesException(DeviceErrors.UnknownKey(PlaceOf(unknown, file), unknown.Name, "a profile", Keys));
        }

        var encoding = profile[Encoding] is { Type: not JTokenType.Null } name ? Text(name, Encoding, file) : null;
        return new()
        {
            Columns = Merged(profile, Columns, overrides.Columns, file),
            Settings = Merged(profile, Settings, overrides.Settings, file),
            Answers = Merged(profile, Answers, overrides.Answers, file),
            Encoding = overrides.Encoding ?? encoding,
            Device = overrides.Device,
        };
    }

    /// <summary>A profile that holds these options, but for the device that they pick.</summary>
    public static string ToJson(ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var profile = new JObject
        {
            [Columns] = Pairs(options.Columns),
            [Settings] = Pairs(options.Settings),
            [Answers] = Pairs(options.Answers),
        };
        return JsonText.Indented(profile.With(Encoding, options.Encoding));
    }

    private static string KeyOf(string option) => option[..Math.Max(0, option.LastIndexOf('='))].Trim();

    private static JObject Pairs(IEnumerable<string> options)
    {
        var pairs = new JObject();
        foreach (var option in options)
        {
            pairs[KeyOf(option)] = option[(option.LastIndexOf('=') + 1)..].Trim();
        }

        return pairs;
    }

    private static JObject Parse(InputFile file)
    {
        try
        {
            using var reader = new JsonTextReader(new StringReader(TextFile.Decode(file.ReadAll(InputLimits.LineBytes))));
            reader.DateParseHandling = DateParseHandling.None;
            return JObject.Load(reader, new() { DuplicatePropertyNameHandling = DuplicatePropertyNameHandling.Error });
        }
        catch (JsonReaderException fault)
        {
            var why = fault.Message.Split(". Path '")[0];
            throw new RfRulesException(
                DeviceErrors.Malformed(
                    new(file.Name, fault.LineNumber),
                    $"this is not a profile: {why}",
                    "docs/input.md shows one"
                )
            );
        }
    }

    private static List<string> Merged(JObject profile, string key, IReadOnlyList<string> overrides, InputFile file)
    {
        var stored = profile[key] switch
        {
            null or { Type: JTokenType.Null } => [],
            JObject pairs => pairs.Properties().Select(pair => $"{pair.Name}={Text(pair.Value, pair.Name, file)}"),
            JArray options => options.Select(option => Text(option, key, file)),
            var other => throw new RfRulesException(DeviceErrors.WrongShape(PlaceOf(other, file), key, "an object: {…}")),
        };
        var overridden = overrides.Select(KeyOf).ToHashSet();
        return [.. stored.Where(option => !overridden.Contains(KeyOf(option))), .. overrides];
    }

    private static string Text(JToken value, string key, InputFile file) =>
        value switch
        {
            JValue { Value: string text } => text,
            JValue { Value: not null } => value.ToString(Formatting.None),
            _ => throw new RfRulesException(DeviceErrors.WrongShape(PlaceOf(value, file), key, "a text in quotes")),
        };

    private static Place PlaceOf(IJsonLineInfo token, InputFile file) => new(file.Name, token.LineNumber);
}
