using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Reports.Rules;

/// <summary>What <c>rules diff</c> prints.</summary>
internal static class DiffReport
{
    /// <summary>"changed table threshold_erp, 47 CFR … (primary)".</summary>
    public static string Describe(Change change) =>
        $"{change.Kind.Word()} {change.What} {change.Name}{(change.Citations.Any() ? $", {string.Join("; ", change.Citations)}" : "")}";

    public static string Text(string from, string to, IReadOnlyList<Change> changes)
    {
        var counts = Enum.GetValues<ChangeKind>()
            .Select(kind => $"{Prose.Count(changes.Count(change => change.Kind == kind))} {kind.Word()}");
        var page = new TextPage(Palette.None).Line(
            $"From {from} to {to}: {(changes.Count == 0 ? "no change in meaning" : string.Join(", ", counts))}"
        );
        foreach (var change in changes)
        {
            page.Line().Paragraph(Describe(change), hang: 2);
            var where = new[]
            {
                change.Provision?.Syntax.Span.ToString(),
                change.Rulesets.Count == 0 ? null : $"in {Prose.List(change.Rulesets)}",
            }.OfType<string>();
            foreach (
                var line in change
                    .Parts.Select(part => $"{part.Part}: {part.Before ?? "(none)"} -> {part.After ?? "(none)"}")
                    .Prepend(string.Join(", ", where))
                    .Where(line => line.Length > 0)
            )
            {
                page.Paragraph(line, "  ", hang: 4);
            }
        }

        return page.ToString();
    }

    public static JObject Json(string from, string to, IReadOnlyList<Change> changes) =>
        new()
        {
            ["format"] = DecisionJson.Format,
            ["from"] = from,
            ["to"] = to,
            ["changes"] = changes.ToArray(Json),
        };

    public static JObject Json(Change change) =>
        new JObject
        {
            ["change"] = change.Kind.Word(),
            ["kind"] = change.What,
            ["name"] = change.Name,
            ["cites"] = change.Citations.ToArray(citation => citation.Text),
            ["rule"] = change.Provision?.Syntax.Span.ToString(),
            ["parts"] = change.Parts.ToArray(part => new JObject
            {
                ["part"] = part.Part,
                ["from"] = part.Before,
                ["to"] = part.After,
            }),
        }.With("rulesets", change.Rulesets.Count == 0 ? null : change.Rulesets.ToArray(name => name));
}
