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
    public IEnumerable<Mutation> Loose => (Mutations ?? []).Where(mutation => !mutation.IsPinned && mutation.Reason is null);

    public string Text()
    {
        var page = new TextPage(Palette.None)
            .Line(
                $"{Prose.Count(Results.Count, "example")}: {Prose.Count(Results.Count - Failed.Count())} hold, {Prose.Count(Failed.Count())} fail."
            )
            .Line(
                $"They reach {Prose.Count(Targets - Unreached.Count)} of {Prose.Count(Targets)} table rows, branches, routes and inference rules."
            );
        var excused = (Mutations ?? []).Where(mutation => !mutation.IsPinned && mutation.Reason is not null);
        return (
            Mutations is null
                ? page
                : page.Line(
                    $"They pin {Prose.Count(Mutations.Count(mutation => mutation.IsPinned))} of {Prose.Count(Mutations.Count, "number")}."
                )
        )
            .Section(
                "Failed",
                Failed.Select(result =>
                    $"{result.Example.Span}: {FormulaText.Written(result.Example.Span.Text)}: {result.Failure} (under {result.Ruleset})"
                )
            )
            .Section("No example reaches", Unreached.Select(target => $"{target.Span}: the {target.Kind} {target.Description}"))
            .Section(
                "No example pins; add one, or an 'unpinned' line with the reason",
                Loose.Select(mutation => $"{Name(mutation)}: all still hold at {Prose.List(mutation.Survivors, "and at")}")
            )
            .Section("No example can pin", excused.Select(mutation => $"{Name(mutation)}: {mutation.Reason}"))
            .ToString();
    }

    public JObject Json() =>
        new JObject
        {
            ["format"] = DecisionJson.Format,
            ["examples"] = Results.Count,
            ["failed"] = Failed.ToArray(result => new JObject
            {
                ["place"] = result.Example.Span.ToString(),
                ["ruleset"] = result.Ruleset,
                ["message"] = result.Failure,
            }),
            ["targets"] = Targets,
            ["unreached"] = Unreached.ToArray(target => new JObject
            {
                ["place"] = target.Span.ToString(),
                ["kind"] = target.Kind,
                ["what"] = target.Description,
            }),
        }
            .With("numbers", Mutations?.Count)
            .With(
                "unpinned",
                Mutations
                    ?.Where(mutation => !mutation.IsPinned)
                    .ToArray(mutation => new JObject
                    {
                        ["place"] = mutation.Number.Span.ToString(),
                        ["provision"] = mutation.Provision,
                        ["number"] = mutation.Number.Span.Text,
                        ["survivors"] = mutation.Survivors.ToArray(digits => digits),
                        ["reason"] = mutation.Reason,
                    })
            );

    private static string Name(Mutation mutation) =>
        $"{mutation.Number.Span.Place}: {mutation.Number.Span.Text} in {mutation.Provision}";
}
