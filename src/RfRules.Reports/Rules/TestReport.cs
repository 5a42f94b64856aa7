using Newtonsoft.Json.Linq;
using RfRules.Engine.Examples;
using RfRules.Engine.Tracing;
using RfRules.Language.Text;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Reports.Rules;

/// <summary>What <c>rules test</c> found.</summary>
/// <param name="Mutations">Null unless they were asked for and every example holds.</param>
internal sealed record TestReport(
    IReadOnlyList<ExampleResult> Results,
    int Targets,
    IReadOnlyList<Target> Unreached,
    IReadOnlyList<Mutation>? Mutations
)
{
    public IEnumerable<ExampleResult> Failed => Results.Where(result => result.Failure is not null);

    /// <summary>The numbers that no example pins, and for which the rule file gives no reason.</summary>
    public IEnumerable<Mutation> Loose => Unpinned.Where(mutation => mutation.Reason is null);

    private IEnumerable<Mutation> Unpinned => Mutations?.Where(mutation => !mutation.IsPinned) ?? [];

    public string Text()
    {
        var failed = Failed.Count();
        var reached = $"{Prose.Count(Targets - Unreached.Count)} of {Prose.Count(Targets)}";
        var page = new TextPage(Palette.None);
        page.Line(
            $"{Prose.Count(Results.Count, "example")}: {Prose.Count(Results.Count - failed)} hold, {Prose.Count(failed)} fail.");
        page.Line($"They reach {reached} table rows, branches, routes and inference rules.");
        if (Mutations is not null)
        {
            var pinned = Mutations.Count(mutation => mutation.IsPinned);
            page.Line($"They pin {Prose.Count(pinned)} of {Prose.Count(Mutations.Count, "number")}.");
        }

        var excused = Unpinned.Where(mutation => mutation.Reason is not null);
        page.Section("Failed", Failed.Select(DescribeFailure));
        page.Section("No example reaches", Unreached.Select(target => $"{target.Span}: the {target.Kind} {target.Description}"));
        page.Section("No example pins; add one, or an 'unpinned' line with the reason", Loose.Select(DescribeLoose));
        page.Section("No example can pin", excused.Select(mutation => $"{Name(mutation)}: {mutation.Reason}"));
        return page.ToString();
    }

    public JObject Json()
    {
        var json = new JObject
        {
            ["format"] = DecisionJson.Format,
            ["examples"] = Results.Count,
            ["failed"] = Failed.ToArray(Json),
            ["targets"] = Targets,
            ["unreached"] = Unreached.ToArray(Json),
        };
        if (Mutations is not null)
        {
            json["numbers"] = Mutations.Count;
            json["unpinned"] = Unpinned.ToArray(Json);
        }

        return json;
    }

    private static JObject Json(ExampleResult result) =>
        new() { ["place"] = result.Example.Span.ToString(), ["ruleset"] = result.Ruleset, ["message"] = result.Failure };

    private static JObject Json(Target target) =>
        new() { ["place"] = target.Span.ToString(), ["kind"] = target.Kind, ["what"] = target.Description };

    private static JObject Json(Mutation mutation) =>
        new()
        {
            ["place"] = mutation.Number.Span.ToString(),
            ["provision"] = mutation.Provision,
            ["number"] = mutation.Number.Span.Text,
            ["survivors"] = mutation.Survivors.ToArray(digits => digits),
            ["reason"] = mutation.Reason,
        };

    private static string DescribeFailure(ExampleResult result)
    {
        var span = result.Example.Span;
        return $"{span}: {FormulaText.Written(span.Text)}: {result.Failure} (under {result.Ruleset})";
    }

    private static string DescribeLoose(Mutation mutation) =>
        $"{Name(mutation)}: all still hold at {Prose.List(mutation.Survivors, "and at")}";

    private static string Name(Mutation mutation) =>
        $"{mutation.Number.Span.Place}: {mutation.Number.Span.Text} in {mutation.Provision}";
}
