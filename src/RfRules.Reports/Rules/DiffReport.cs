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
    public static string Describe(Change change)
    {
        var citations = change.Citations.Any() ? $", {string.Join("; ", change.Citations)}" : "";
        return $"{change.Kind.Word()} {change.What} {change.Name}{citations}";
    }

    public static string Text(string from, string to, IReadOnlyList<Change> changes)
    {
        var page = new TextPage(Palette.None).Line($"From {from} to {to}: {Summary(changes)}");
        foreach (var change in changes)
        {
            page.Line().Paragraph(Describe(change), hang: 2);
            foreach (var line in Details(change))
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

    private static string Summary(IReadOnlyList<Change> changes)
    {
        string Counted(ChangeKind kind) => $"{Prose.Count(changes.Count(change => change.Kind == kind))} {kind.Word()}";
        return changes.Count == 0 ? "no change in meaning" : string.Join(", ", Enum.GetValues<ChangeKind>().Select(Counted));
    }

    /// <summary>Where it is, and then each part that changed.</summary>
    private static IEnumerable<string> Details(Change change)
    {
        var file = change.Provision?.Syntax.Span.ToString();
        var rulesets = change.Rulesets.Count == 0 ? null : $"in {Prose.List(change.Rulesets)}";
        var where = string.Join(", ", new[] { file, rulesets }.OfType<string>());
        if (where.Length > 0)
        {
            yield return where;
        }

        foreach (var part in change.Parts.GroupBy(WholeRowOrPart).SelectMany(Joined))
        {
            yield return $"{part.Part}: {part.Before ?? "(none)"} -> {part.After ?? "(none)"}";
        }
    }

    // The cells of a row that only one side has are shown on one line.
    private static string WholeRowOrPart(PartChange part) =>
        part.Before is null || part.After is null ? part.Part.Split(", column ")[0] : part.Part;

    private static IEnumerable<PartChange> Joined(IGrouping<string, PartChange> parts)
    {
        if (parts.Key == parts.First().Part)
        {
            return parts;
        }

        string? Cells(IEnumerable<string?> cells) =>
            cells.Any(cell => cell is not null) ? string.Join(" | ", cells.OfType<string>()) : null;
        return [new(parts.Key, Cells(parts.Select(part => part.Before)), Cells(parts.Select(part => part.After)))];
    }
}
