using Newtonsoft.Json;
using RfRules.Devices.Drafts;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Devices.Json;

/// <summary>Reads devices from JSON token by token, so that every value keeps its place and no repeated key is lost.</summary>
internal sealed class JsonDraftReader(JsonCursor json, string fallbackName)
{
    private DeviceDraft? draft;

    /// <summary>One device, several in a row, or an array of them. Nothing is read past a fault in the JSON itself.</summary>
    public static List<DeviceDraft> Read(SourceText text, string fallbackName)
    {
        using var json = new JsonCursor(text);
        return new JsonDraftReader(json, fallbackName).ReadAll();
    }

    private List<DeviceDraft> ReadAll()
    {
        var drafts = new List<DeviceDraft>(1);
        try
        {
            while (json.TryAdvance())
            {
                var isArray = json.Token == JsonToken.StartArray;
                while (!isArray || json.Advance() != JsonToken.EndArray)
                {
                    drafts.Add(
                        draft = new(
                            json.Place(),
                            drafts.Count == 0 && !isArray
                                ? fallbackName
                                : FormattableString.Invariant($"{fallbackName} {drafts.Count + 1}")
                        )
                    );
                    ReadDevice(draft);
                    if (!isArray)
                    {
                        break;
                    }
                }
            }
        }
        catch (RfRulesException fault)
        {
            if (draft is null)
            {
                drafts.Add(draft = new(fault.Diagnostics[0].Place!, fallbackName));
            }

            draft.Errors.AddRange(fault.Diagnostics);
            draft.IsCutShort = true;
        }

        return drafts;
    }

    private void ReadDevice(DeviceDraft device)
    {
        device.IsCutShort = json.Token != JsonToken.StartObject;
        foreach (var key in Properties("a device"))
        {
            switch (key)
            {
                case Keys.Device:
                    device.Name = Scalar(key);
                    break;
                case Keys.Sources:
                    device.HasMisshapenSources |= json.Token != JsonToken.StartArray;
                    foreach (var _ in Items(key, "a list of sources: [{…}, {…}]"))
                    {
                        ReadSource(device);
                    }

                    break;
                case Keys.Simultaneous when json.Token != JsonToken.Null:
                    const string Shape = "a list of groups of radios: [[\"A\", \"B\"]]";
                    device.Groups = [];
                    foreach (var place in Items(key, Shape))
                    {
                        var isGroup = json.Token == JsonToken.StartArray;
                        List<Entry> radios = [.. Items(key, Shape).Select(_ => Scalar(key)).OfType<Entry>()];
                        if (isGroup)
                        {
                            device.Groups.Add((place, radios));
                        }
                    }

                    break;
                case Keys.Simultaneous or "$schema":
                    json.Skip();
                    break;
                default:
                    ReadShared(key, device);
                    break;
            }
        }
    }

    private void ReadSource(DeviceDraft device)
    {
        var source = new SourceDraft(json.Place());
        if (json.Token == JsonToken.StartObject)
        {
            device.Sources.Add(source);
        }
        else
        {
            device.HasMisshapenSources = true;
        }

        foreach (var key in Properties("each of the sources"))
        {
            if (key == Keys.Name)
            {
                source.Name = Scalar(key);
            }
            else
            {
                ReadShared(key, source);
            }
        }
    }

    private void ReadShared(string key, SourceDraft owner)
    {
        if (key == Keys.Radio)
        {
            owner.Radio = Scalar(key);
        }
        else if (key == Keys.Reported)
        {
            if (json.Token != JsonToken.Null)
            {
                owner.Reported.AddRange(Properties(key).Select(Scalar).OfType<Entry>());
            }
        }
        else if (Value(key) is { } entry)
        {
            owner.Facts.Add(entry);
        }
    }

    private Entry? Value(string key)
    {
        if (json.Token is not (JsonToken.StartArray or JsonToken.StartObject))
        {
            return Scalar(key);
        }

        var (place, isArray, errors) = (json.Place(), json.Token == JsonToken.StartArray, draft!.Errors.Count);
        var parts = (isArray ? Items(key, "").Select(_ => key) : Properties(key))
            .Select(name => json.Token is JsonToken.StartArray or JsonToken.StartObject ? json.Skip<Entry>() : Scalar(name))
            .ToList();
        var isPosition = !isArray && parts.Select(part => part?.Key).Order().SequenceEqual(["x", "y", "z"]);
        List<Entry> items =
            parts.Contains(null) || !(isArray || isPosition)
                ? []
                : [.. parts.OfType<Entry>().OrderBy(part => part.Key, StringComparer.Ordinal)];
        return draft.Errors.Count > errors
            ? null
            : new(
                key,
                items.Count == 0
                    ? isArray
                        ? "[…]"
                        : "{…}"
                    : string.Join(", ", items.Select(item => item.Text)),
                place
            )
            {
                Items = items,
            };
    }

    private Entry? Scalar(string key)
    {
        if (json.Token is JsonToken.StartArray or JsonToken.StartObject)
        {
            Refuse(key, "a text in quotes");
            return null;
        }

        var text = json.Text();
        return new(key, text, json.Place(text.Length)) { IsNumber = json.Token is JsonToken.Integer or JsonToken.Float };
    }

    // Each turn of the caller's loop must take in one whole value.
    private IEnumerable<string> Properties(string what)
    {
        if (json.Token != JsonToken.StartObject)
        {
            Refuse(what, "an object: {…}");
            yield break;
        }

        var seen = new Dictionary<string, Mark>(7);
        while (json.Advance() != JsonToken.EndObject)
        {
            var (key, at) = (json.Text(), json.Mark);
            json.Advance();
            if (seen.TryAdd(key, at))
            {
                yield return key;
            }
            else
            {
                draft!.Errors.Add(DeviceErrors.Repeated(json.KeyPlace(at, key), key, json.KeyPlace(seen[key], key)));
                json.Skip();
            }
        }
    }

    private IEnumerable<Place> Items(string key, string shape)
    {
        if (json.Token != JsonToken.StartArray)
        {
            Refuse(key, shape);
            yield break;
        }

        while (json.Advance() != JsonToken.EndArray)
        {
            yield return json.Place();
        }
    }

    private void Refuse(string key, string shape)
    {
        draft!.Errors.Add(DeviceErrors.WrongShape(json.Place(), key, shape));
        json.Skip();
    }
}
