using System.Globalization;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using RfRules.Devices;
using RfRules.Engine.Loading;
using RfRules.Language.Text;
using RfRules.Reports;
using RfRules.Reports.Json;

namespace RfRules.Cli.Records;

/// <summary>
/// Everything needed to decide again: the input as typed, the date, the rule files and the result. It holds no clock
/// time and no folder, so the same inputs give the same bytes. Format 1 must open in every later release.
/// </summary>
internal sealed record DecisionRecord(
    string Tool,
    DateOnly AsOf,
    IReadOnlyList<string> Rulesets,
    StoredFile Input,
    ReadOptions Options,
    IReadOnlyList<StoredFile> Rules,
    JObject Result
)
{
    private const int Format = 1;
    private const string Kind = "rfrules decision record";
    private const string SealKey = "sha256";

    /// <summary>False if anything in the file differs from what its own hash covers.</summary>
    public bool IsSealed { get; private init; } = true;

    public static DecisionRecord Of(
        DeviceInput input,
        ReadOptions options,
        IReadOnlyList<string> asked,
        IReadOnlyList<Decision> decisions
    )
    {
        var library = decisions[0].Ruleset.Library;
        List<StoredFile> Stored(IEnumerable<SourceText> files) =>
            [.. files.Select(file => StoredFile.Of(RuleFiles.NameWithin(library, file), file.Bytes))];
        var record = new DecisionRecord(
            Product.Version,
            decisions[0].Ruleset.AsOf,
            asked,
            StoredFile.Of(Path.GetFileName(input.Name), input.Bytes),
            options,
            Stored(RuleFiles.UsedBy(library, asked)),
            DecisionJson.Of(decisions)
        );

        // The input may name something, such as another market's route, that only some other file declares.
        return new Replay(record).IsConfirmed
            ? record
            : record with
            {
                Rules = Stored(library.Book.Files.Select(file => file.Source)),
            };
    }

    /// <summary>Told by its <c>kind</c>, which no device file may have.</summary>
    public static bool IsRecord(DeviceInput input) =>
        TextFile.Decode(input.Bytes) is var text
        && text.AsSpan().TrimStart().StartsWith('{')
        && text.Contains($"\"{Kind}\"", StringComparison.Ordinal)
        && text.Contains("\"kind\"", StringComparison.Ordinal);

    /// <exception cref="RfRulesException">It is not a whole record of a format that this release knows.</exception>
    public static DecisionRecord Read(DeviceInput file)
    {
        try
        {
            using var reader = new JsonTextReader(new StringReader(TextFile.Decode(file.Bytes)))
            {
                DateParseHandling = DateParseHandling.None,
            };
            var json = JObject.Load(reader, new() { DuplicatePropertyNameHandling = DuplicatePropertyNameHandling.Error });
            if (reader.Read() || (json["kind"] as JValue)?.Value as string != Kind)
            {
                throw new FormatException("it is some other JSON");
            }

            if (json["format"] is not JValue { Value: long format } || format != Format)
            {
                throw new RfRulesException(
                    json["format"] is JValue { Value: long later }
                        ? CallErrors.LaterRecord(file.Name, FormattableString.Invariant($"{later}"))
                        : CallErrors.NotARecord(new(file.Name), "its format is not a whole number")
                );
            }

            var input = json.Field<JObject>("input");
            return new(
                json.Field<string>("tool"),
                DateOnly.ParseExact(json.Field<string>("asOf"), "yyyy-MM-dd", CultureInfo.InvariantCulture),
                json.Texts("rulesets") is { Count: > 0 } rulesets ? rulesets : throw new FormatException("it names no ruleset"),
                StoredFile.From(input),
                new() { Columns = input.Texts("columns"), Settings = input.Texts("settings"), Device = (input["device"] as JValue)?.Value as string },
                [.. json.Field<JArray>("rules").Select(StoredFile.From)],
                json.Field<JObject>("result")
            )
            {
                IsSealed = json.Field<string>(SealKey) == Seal(json),
            };
        }
        catch (Exception fault)
            when (fault
                    is JsonException
                        or FormatException
                        or InvalidOperationException
                        or InvalidCastException
                        or OverflowException
            )
        {
            throw new RfRulesException(
                CallErrors.NotARecord(
                    new(file.Name, (fault as JsonReaderException)?.LineNumber ?? 0),
                    fault.Message.Split(". Path '")[0]
                )
            );
        }
    }

    public RuleLibrary Library() =>
        new RuleLibrary(Rules.Select(file => SourceText.From(RuleFiles.BuiltInFolder + file.Name, file.Bytes))).Verified();

    public Device Device(RuleLibrary library) => new DeviceReader(library.Facts, Options).ReadOne(new(Input.Name, Input.Bytes));

    public byte[] ToBytes()
    {
        var input = Input.ToJson();
        input["columns"] = Options.Columns.ToArray(text => text);
        input["settings"] = Options.Settings.ToArray(text => text);
        input["device"] = Options.Device;
        var json = new JObject
        {
            ["format"] = Format,
            ["kind"] = Kind,
            ["tool"] = Tool,
            ["asOf"] = AsOf.Iso(),
            ["rulesets"] = Rulesets.ToArray(name => name),
            ["result"] = Result,
            ["input"] = input,
            ["rules"] = Rules.ToArray(file => file.ToJson()),
        };
        json[SealKey] = Seal(json);
        return Terminal.Utf8.GetBytes(JsonText.Indented(json));
    }

    // Over the values, not the layout, so that a record which was only re-indented or re-ordered is still whole.
    private static string Seal(JObject record) =>
        Hashes.Sha256(
            Terminal.Utf8.GetBytes(
                JsonText.Line(Canonical(new JObject(record.Properties().Where(property => property.Name != SealKey))))
            )
        );

    private static JToken Canonical(JToken json) =>
        json switch
        {
            JObject fields => new JObject(
                fields
                    .Properties()
                    .OrderBy(field => field.Name, StringComparer.Ordinal)
                    .Select(field => new JProperty(field.Name, Canonical(field.Value)))
            ),
            JArray items => items.ToArray(Canonical),
            { Type: JTokenType.Integer or JTokenType.Float } => new JValue((double)json),
            _ => json,
        };
}
