using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules;

/// <summary>What a ruleset concludes about a device, and why. Every report is a view of it.</summary>
public sealed class Decision
{
    internal Decision(
        Device device,
        Ruleset ruleset,
        Conclusion conclusion,
        IReadOnlyList<SourceFinding> sources,
        IReadOnlyList<GroupFinding> groups
    ) => (Device, Ruleset, Conclusion, SourceFindings, GroupFindings) = (device, ruleset, conclusion, sources, groups);

    public Verdict Verdict => Conclusion.Verdict;

    /// <summary>The worst sum; or the ratio of a source that is in no sum, or did not pass, if that is worse. Null if there is neither.</summary>
    public double? Ratio
    {
        get
        {
            double? worst = null;
            void Consider(double? ratio) => worst = ratio > worst ? ratio : worst ?? ratio;
            var summed =
                GroupFindings is [{ Ratio: not null } only] && only.Sources.Count == Judged.Count()
                    ? null
                    : GroupFindings.Where(group => group.Ratio is not null).SelectMany(group => group.Radios).ToHashSet();
            foreach (var source in Judged)
            {
                Consider(
                    source.Conclusion.Verdict != Verdict.Pass || summed?.Contains(source.Source.Radio) == false
                        ? source.Route?.Ratio
                        : null
                );
            }

            foreach (var group in GroupFindings)
            {
                Consider(group.Ratio);
            }

            return worst;
        }
    }

    internal Device Device { get; }

    internal Ruleset Ruleset { get; }

    internal Conclusion Conclusion { get; }

    internal IReadOnlyList<SourceFinding> SourceFindings { get; }

    /// <summary>The sources, with each that was judged in parts given as those parts.</summary>
    internal IEnumerable<SourceFinding> Judged => SourceFindings.SelectMany(source => source.Judged);

    internal IReadOnlyList<GroupFinding> GroupFindings { get; }

    internal IReadOnlyList<Remark> Remarks { get; set; } = [];

    /// <summary>The unverified provisions without which the verdict would be another.</summary>
    internal IReadOnlyList<Citation> Unverified { get; set; } = [];

    /// <summary>For a device that does not pass, the other editions that are still accepted and that it does pass.</summary>
    internal IReadOnlyList<Ruleset> PassesUnder { get; set; } = [];

    /// <summary>Every step of the trace, each once.</summary>
    internal IEnumerable<Step> Steps =>
        Step.Reachable(
            Judged
                .SelectMany(source => source.Routes.SelectMany(route => route.Steps).Concat(source.Shown))
                .Concat(Conclusions.SelectMany(conclusion => conclusion.Tried).Select(tried => tried.Condition))
                .Concat(GroupFindings.Select(group => group.Sum))
        );

    internal IEnumerable<Conclusion> Conclusions =>
        Judged.Select(source => source.Conclusion).Concat(GroupFindings.Select(group => group.Conclusion)).Append(Conclusion);

    /// <summary>The remarks of a kind, with those that say the same of several sources said once.</summary>
    internal static List<string> Said(IEnumerable<Remark> remarks, NoteKind kind) =>
        [
            .. Prose.SaidOnce(
                remarks.Where(remark => remark.Kind == kind).Select(remark => (remark.Subject, remark.Text)).Distinct(),
                8
            ),
        ];

    internal List<string> Said(NoteKind kind) => Said(Remarks, kind);
}
