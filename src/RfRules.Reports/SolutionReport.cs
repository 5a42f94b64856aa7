using System.Globalization;
using Newtonsoft.Json.Linq;
using RfRules.Engine.Facts;
using RfRules.Engine.Solving;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Reports;

/// <summary>What <c>solve</c> found, as text and as JSON.</summary>
internal static class SolutionReport
{
    /// <summary>"Greatest antenna gain".</summary>
    public static string Heading(Fact fact) => $"{(fact.Solving!.Greatest ? "Greatest" : "Least")} {fact.Title}";

    /// <summary>With as many decimals as the step has.</summary>
    public static string Answer(Solution solution)
    {
        var decimals = Math.Clamp((int)Math.Ceiling(-Math.Log10(solution.Step) - 1e-9), 0, 12);
        return solution.Value is { } value
                ? solution.Fact.Unit.Label(
                    value.ToString(FormattableString.Invariant($"F{decimals}"), CultureInfo.InvariantCulture)
                )
            : solution.Status == SolveStatus.Unbounded ? "any"
            : "none";
    }

    public static string Binding(Solution solution) =>
        solution switch
        {
            { Status: SolveStatus.Bounded, Bound: { } bound } =>
                $"{bound.Name}: {bound.Description}{(bound.Citation is null ? "" : $", {bound.Citation.Text}")}",
            { Status: SolveStatus.Unbounded } => "nothing binds",
            _ => "nothing passes",
        };

    public static IEnumerable<string> Notes(IEnumerable<Solution> solutions) =>
        Prose.SaidOnce(
            from solution in solutions
            from note in solution.Notes.Append(Wording.RestsOn(solution.Unverified, "answer")).OfType<string>()
            select (solution.Source ?? "All sources", note),
            8
        );

    /// <param name="common">The one value that all the sources need together, where they share the fact.</param>
    public static string Text(
        Device device,
        Ruleset ruleset,
        IReadOnlyList<Solution> solutions,
        Solution? common,
        IReadOnlyList<Remark> remarks,
        Palette palette
    ) =>
        new TextPage(palette)
            .Line($"{Heading(solutions[0].Fact)} that passes: {device.Name}")
            .Rules(ruleset)
            .Line()
            .Table(
                ["Source", "Stated", solutions[0].Fact.Solving!.Greatest ? ColumnHeader.Right("Greatest") : ColumnHeader.Right("Least"), "", "Bound by"],
                solutions.Select(solution =>
                    new Cell[]
                    {
                        solution.Source,
                        device.Sources.First(source => source.Name == solution.Source).Facts[solution.Fact.Index]?.Typed,
                        new(Answer(solution), solution.Status == SolveStatus.NothingPasses ? Verdict.Fail : null),
                        solution.Unverified.Count > 0 ? "unverified" : "",
                        Binding(solution)
                            + (
                                solution.Held.Count > 0 && solution.Status != SolveStatus.NothingPasses
                                    ? $"; only while its {Prose.List(solution.Held)} stays as stated"
                                    : ""
                            ),
                    }
                )
            )
            .Section(
                "One value for the whole device",
                [
                    common is null
                        ? null
                        : $"{Answer(common)} ({Binding(common)}){(common.Unverified.Count > 0 ? ", unverified" : "")}",
                ]
            )
            .Section(
                "Notes",
                [
                    device.Sources.DistinctBy(source => source.Radio).Count() > 1
                        ? "Each answer holds with the other radios as stated, in their worst modes. Two answers need not hold at once."
                        : null,
                    .. Notes(solutions),
                ]
            )
            .Section("Assumptions", Decision.Said(remarks, NoteKind.Assumption))
            .Section("Warnings", Decision.Said(remarks, NoteKind.Warning))
            .ToString();

    public static JObject Json(Device device, Ruleset ruleset, IReadOnlyList<Solution> solutions, Solution? common, IReadOnlyList<Remark> remarks) =>
        new(DecisionJson.Heading(device, ruleset))
        {
            ["for"] = solutions[0].Fact.Name,
            ["solutions"] = solutions.ToArray(Json),
            ["common"] = common is null ? null : Json(common),
            ["assumptions"] = Decision.Said(remarks, NoteKind.Assumption).ToArray(text => text),
            ["warnings"] = Decision.Said(remarks, NoteKind.Warning).ToArray(text => text),
        };

    private static JObject Json(Solution solution) =>
        new()
        {
            ["source"] = solution.Source,
            ["value"] = solution.Value,
            ["unit"] = solution.Fact.Unit.Symbol,
            ["boundBy"] = solution.Bound?.Name,
            ["status"] = solution.Status.Word(),
            ["cite"] = solution.Bound?.Citation?.Text,
            ["unverified"] = DecisionJson.Unverified(solution.Unverified),
            ["notes"] = solution.Notes.ToArray(note => note),
        };
}
