using Newtonsoft.Json.Linq;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Reports.Json;

/// <summary>A JSON Schema for device files, made from the facts' declarations, so that editors can complete keys.</summary>
internal static class DeviceSchema
{
    public static JObject Of(FactCatalog facts)
    {
        var source = Fields(facts.All.Where(fact => !fact.OnDevice));
        var figures = facts.ReportedKeys.Select(key =>
            new JProperty(key, Typed("As the report printed it, with its unit", "string", "number")));
        source["reported"] = Closed(new JObject(figures));

        var device = Fields(facts.All.Where(fact => fact.Name != "name"));
        device["$schema"] = Typed("This schema", "string");
        device["sources"] = new JObject
        {
            ["description"] = "The transmitters, one for each mode",
            ["type"] = "array",
            ["minItems"] = 1,
            ["items"] = Closed(source),
        };
        device["simultaneous"] = new JObject
        {
            ["description"] = "Groups of radios that transmit together; all at once if left out, never if empty",
            ["type"] = "array",
            ["items"] = new JObject
            {
                ["type"] = "array",
                ["minItems"] = 1,
                ["uniqueItems"] = true,
                ["items"] = new JObject { ["type"] = "string" },
            },
        };
        device["reported"] = Closed(
            new()
            {
                ["verdict"] = new JObject { ["enum"] = Vocabulary.Words<Verdict>().ToArray(word => word) },
                ["ratio"] = Typed("The worst sum, as printed", "string", "number"),
            }
        );
        return new JObject(
            new JProperty("$schema", "http://json-schema.org/draft-07/schema#"),
            new JProperty("title", "RfRules device file"),
            Closed(device).Properties(),
            new JProperty("required", new JArray("sources"))
        );
    }

    private static JObject Closed(JObject properties) =>
        new()
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };

    private static JObject Typed(string description, params string[] types) =>
        new() { ["description"] = description, ["type"] = types.Length == 1 ? types[0] : types.ToArray(type => type) };

    private static JObject Fields(IEnumerable<Fact> facts) => new(facts.Select(fact => new JProperty(fact.Name, Field(fact))));

    private static JObject Field(Fact fact)
    {
        var description = Description(fact);
        return fact.Kind switch
        {
            FactKind.Choice => new() { ["description"] = description, ["enum"] = fact.Choices.ToArray(choice => choice) },
            FactKind.Flag => Typed(description, "boolean"),
            FactKind.Count or FactKind.Number or FactKind.Fraction => Typed(description, "string", "number"),
            FactKind.Position => Typed(description, "array", "object", "string"),
            _ => TextField(fact, description),
        };
    }

    private static JObject TextField(Fact fact, string description)
    {
        var takesList = fact.IsList || (fact.Kind == FactKind.Text && fact.OnDevice);
        var field = takesList ? Typed(description, "string", "array") : Typed(description, "string");
        return field.With("examples", fact.Listed?.Names.ToArray(name => name));
    }

    private static string Description(Fact fact)
    {
        var units = fact.Units.Select(unit => unit.Symbol).Where(symbol => symbol.Length > 0).ToList();
        var byDefault = fact.DefaultClause is { High: null } clause
            ? $" Default: {clause.Formula.Span.Text}."
            : "";
        var subject = Prose.Capital(fact.Kind == FactKind.Flag ? $"whether it is {fact.Title}" : fact.Title);
        var range = fact.IsRange ? ", one or a range" : "";
        var inUnits = units.Count > 0 ? $", in {Prose.List(units, "or")}" : "";
        return $"{subject}{range}{inUnits}.{byDefault}";
    }
}
