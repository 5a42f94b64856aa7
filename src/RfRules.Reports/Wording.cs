using System.Globalization;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Reports;

/// <summary>The figures and phrases that every view of a decision shares, so that no two views can disagree.</summary>
internal static class Wording
{
    private const int TableDigits = 4;

    public static Unit Megahertz { get; } = Unit.Usual(Dimension.Frequency);

    /// <summary>"pass (exempt)", "fail".</summary>
    public static string Outcome(Conclusion conclusion) =>
        conclusion.Verdict.Word() + (conclusion.Basis is { } basis ? $" ({basis.Word()})" : "");

    public static string Ratio(double? ratio, int digits = TableDigits) =>
        ratio is { } number ? Numbers.ShowAgainst(number, 1, digits) : "";

    public static string Sum(double? ratio) => Ratio(ratio, Numbers.UsualDigits);

    /// <summary>A route's value and limit without their unit, each with enough digits to show which is the greater.</summary>
    public static (string Value, string Limit) Figures(RouteFinding finding, int least = TableDigits)
    {
        if (finding is not { Value: { } value, Limit: { } limit, Route.Unit: var unit })
        {
            return ("", "");
        }

        (value, limit) = (unit.FromBase(finding.Ratio == 1 ? limit : value), unit.FromBase(limit));
        var digits = Numbers.DigitsApart(value, limit, least);
        return (Numbers.Show(value, digits), Numbers.Show(limit, digits));
    }

    /// <summary>How far a ratio is under 1; negative if it is over.</summary>
    public static double? Decibels(double? ratio) => ratio is { } number ? 0 - (10 * Math.Log10(number)) : null;

    /// <summary>In decibels, with no unit. A margin that is not zero never looks like zero.</summary>
    public static string Margin(double? ratio) =>
        (Decibels(ratio) ?? double.NaN) switch
        {
            double.NaN => "",
            double.PositiveInfinity => "∞",
            var margin when margin != 0 && Math.Abs(margin) < 0.01 => Numbers.Show(margin, 1),
            var margin => margin.ToString("F2", CultureInfo.InvariantCulture),
        };

    public static string Frequency(double? hertz) => hertz is { } frequency ? Numbers.Show(Megahertz.FromBase(frequency), 7) : "";

    public static Unit UnitOf(Step step) => step.Unit ?? Unit.Usual(step.Type.Dimension);

    /// <summary>A shown figure's name, short enough to head a column.</summary>
    public static string Heading(Provision figure) => Prose.Capital(figure.Name.Replace('_', ' '));

    /// <summary>Rounded to the safe side, since a user will copy it: up, or down for a limit.</summary>
    public static string Shown(Step step)
    {
        var unit = UnitOf(step);
        var number = unit.FromBase(step.Value.Number);
        var place = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(number))) + 1 - TableDigits);
        var places = step.Provision is Formula { IsShownRoundedDown: true }
            ? Math.Floor((number / place) + 1e-7)
            : Math.Ceiling((number / place) - 1e-7);
        return step.Value.IsAbsent ? "" : unit.Label(Numbers.Show(double.IsNormal(place) ? places * place : number, TableDigits + 1));
    }

    /// <summary>The provision's citations, or that it is the rule files' own reading.</summary>
    public static string Authority(Provision provision) =>
        provision.Citations.Count > 0 ? string.Join("; ", provision.Citations)
        : provision.Readings.Any() ? "our reading"
        : "no citation";

    /// <summary>Null where the verdict stands without any unverified provision.</summary>
    public static string? RestsOn(IReadOnlyList<Citation> unverified, string what = "verdict") =>
        unverified.Count == 0
            ? null
            : $"This {what} rests on {(unverified.Count == 1 ? "an unverified provision" : "unverified provisions")}: "
                + $"{string.Join("; ", unverified.Select(citation => citation.Naming))}. Check the source before you rely on it.";

    /// <summary>The defaults that the evaluation read, and the grouping that was taken where the file gives none.</summary>
    public static List<string> Defaults(Decision decision, bool inWords = false) =>
        [
            .. decision
                .Steps.Where(step => step is { Kind: StepKind.Default, Provision: FactDefinition { Default: BoundLiteral } })
                .DistinctBy(step => step.Provision)
                .OrderBy(step => ((FactDefinition)step.Provision!).Fact.Index)
                .Select(step => inWords ? InWords(step) : $"{step.Name} {Display.Show(step.Value, step.Type, step.Unit)}"),
            .. decision.Device.Groups is null && decision.GroupFindings.Any(group => group.Radios.Count > 1)
                ? ["all radios transmit at once"]
                : Array.Empty<string>(),
        ];

    public static List<string> Assumptions(Decision decision, bool inWords = false) =>
        [
            .. Defaults(decision, inWords) is { Count: > 0 } defaults
                ? [$"Where the file is silent: {string.Join(inWords ? "; " : ", ", defaults)}."]
                : Array.Empty<string>(),
            .. decision.Said(NoteKind.Assumption),
        ];

    /// <summary>"A 0.1 + B 2 × 0.3", naming a term's route where it is not the one that gave the source's own verdict.</summary>
    public static string Terms(GroupFinding group) =>
        string.Join(
            " + ",
            group.Terms.Select(term =>
                $"{term.Source.Label} {(term.Source.Copies > 1 ? $"{Prose.Count(term.Source.Copies)} × " : "")}{Sum(term.Each)}{(term.Route is { } route && route != term.Source.Route ? $" (by {route.Route.Name})" : "")}"
            )
        );

    /// <summary>For anything but a pass: which fact is missing, or what must change or be measured.</summary>
    /// <param name="inWords">Names a missing fact by its title, and not by its key.</param>
    public static List<string> NextSteps(Decision decision, bool inWords = false)
    {
        string Named(string key) => inWords ? decision.Device.Catalog.Find(key)?.Title ?? key : key;
        var missing = decision
            .Conclusions.SelectMany(conclusion => conclusion.Missing)
            .Distinct()
            .GroupBy(entry => entry.Subject, entry => Named(entry.Fact))
            .Select(facts => (Subject: facts.Key, Text: $"State its {Prose.List(facts)}."));
        var sources = decision
            .Judged.Where(source => source.Conclusion is { Verdict: not Verdict.Pass } and ({ Missing: [] } or { Advice: not null }))
            .Select(source =>
                (
                    Subject: source.Label,
                    Text: Excess(source.Route?.Route.Title, source.Route?.Ratio)
                        + NotClearing(source)
                        + (source.Conclusion.Advice ?? $"{source.Conclusion.Rule.Title}.")
                )
            );
        var groups = decision
            .GroupFindings.Where(group => group.Conclusion is { Verdict: not Verdict.Pass, Missing: [] })
            .Select(group =>
                (
                    Subject: group.Name,
                    Text: Excess("sum", group.Ratio)
                        + Termless(group)
                        + (group.Conclusion.Advice ?? $"{group.Conclusion.Rule.Title}.")
                )
            );
        return
        [
            .. Prose.SaidOnce([.. sources, .. groups, .. missing], 12),
            .. decision.PassesUnder.Select(other =>
                $"The device passes under {other.Name} ({other.Outline.Title}), which is still accepted. File under one edition, never a mix: --ruleset {other.Name}."
            ),
        ];
    }

    /// <summary>"met", or "met, but cannot clear it".</summary>
    public static string Status(RouteFinding route) =>
        route.CannotClear ? $"{route.Status.Word()}, but cannot clear it" : route.Status.Word();

    /// <summary>"a fixed installation", "not handheld", "duty cycle 100 %".</summary>
    public static string InWords(Fact fact, Engine.Facts.Value value, string shown) =>
        fact.Kind == FactKind.Flag ? $"{(value.IsTrue ? "" : "not ")}{fact.Title}" : $"{fact.Title}{(fact.Kind == FactKind.Choice ? ":" : "")} {shown}";

    private static string InWords(Step step) =>
        InWords(((FactDefinition)step.Provision!).Fact, step.Value, Display.Show(step.Value, step.Type, step.Unit));

    private static string NotClearing(SourceFinding source) =>
        string.Concat(
            source
                .Routes.Where(route => route.CannotClear)
                .Select(route => $"The {route.Route.Title} is within its limit, but cannot clear it: {route.Reason}. ")
        );

    private static string Excess(string? what, double? ratio) =>
        ratio > 1 ? $"{Margin(ratio).TrimStart('-')} dB over on the {what}. " : "";

    private static string Termless(GroupFinding group) =>
        group.Termless.Count == 0 ? "" : $"There is no term to sum for {Prose.Some(group.Termless, 8)}. ";
}
