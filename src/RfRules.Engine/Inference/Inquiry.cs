using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Engine.Inference;

/// <summary>One device on its way through the inference rules, whose conditions and actions call back into it.</summary>
/// <param name="remarks">Null where only the verdict is wanted.</param>
internal sealed class Inquiry(Procedure procedure, Device device, Run run, List<Remark>? remarks)
{
    private List<SourceSubject> sources = [];
    private List<SourceSubject[]> radios = [];
    private List<GroupSubject> groups = [];
    private DeviceSubject? whole;
    private int firings;

    /// <summary>A fault ends this device's inquiry, and no other in its session.</summary>
    private RfRulesException? fault;

    public Run Run => run;

    /// <summary>At most this many sources, groups and devices will be concluded about.</summary>
    public int MostSubjects => sources.Count + device.Sources.Count + (device.Groups?.Count ?? 1) + 1;

    /// <summary>The subjects of a stage, once the stage before it has concluded.</summary>
    public IReadOnlyList<Subject> Open(Scope stage)
    {
        try
        {
            return fault is not null
                ? []
                : stage switch
                {
                    Scope.Source => OpenSources(),
                    Scope.Group => OpenGroups(),
                    _ => [OpenDevice()],
                };
        }
        catch (RfRulesException problem)
        {
            fault = problem;
            return [];
        }
    }

    public bool Holds(int rule, Subject subject)
    {
        try
        {
            return fault is null && procedure.Rules[rule].Holds(subject);
        }
        catch (RfRulesException problem)
        {
            fault = problem;
            return false;
        }
    }

    /// <summary>A subject keeps its first conclusion; the firings of later steps find it settled.</summary>
    public void Conclude(int rule, Subject subject)
    {
        try
        {
            if (fault is null && subject.Conclusion is null)
            {
                Settle(rule, subject);
            }
        }
        catch (RfRulesException problem)
        {
            fault = problem;
        }
    }

    /// <exception cref="RfRulesException">A formula had no result, or a stage concluded nothing.</exception>
    public Decision Decision(Ruleset ruleset)
    {
        if ((fault ?? Undecided([whole!])) is { } problem)
        {
            throw new RfRulesException([.. problem.Diagnostics.Select(InDevice)]);
        }

        return new(
            device,
            ruleset,
            whole!.Conclusion!,
            [.. sources.GroupBy(part => part.Source.Name, part => part.Finding!).Select(parts => SourceFinding.Of([.. parts]))],
            groups.ConvertAll(group => group.Finding!)
        )
        {
            Remarks = remarks is null ? [] : SaidOfWholeSources(remarks),
        };
    }

    // What is said of every part of a band is said once, of the source.
    private List<Remark> SaidOfWholeSources(List<Remark> said)
    {
        if (sources.Count == device.Sources.Count)
        {
            return said;
        }

        var partsBySource = sources.ToLookup(part => part.Source.Name, part => part.Frame.Name);
        var sourceOfPart = sources.DistinctBy(part => part.Frame.Name).ToDictionary(part => part.Frame.Name, part => part.Source.Name);
        var all = said.ToHashSet();
        return said.ConvertAll(remark =>
            sourceOfPart.TryGetValue(remark.Subject ?? "", out var source)
            && partsBySource[source].All(part => all.Contains(remark with { Subject = part }))
                ? remark with { Subject = source }
                : remark
        );
    }

    /// <summary>The device as a statement reads it, once it is decided.</summary>
    public Frame ForStatements(Func<Language.Checking.Fact, Value> solve) =>
        new(run, device.Name, device.Facts, procedure.Checked.Slots)
        {
            Radios = whole!.Frame.Radios,
            Parts = whole.Frame.Parts,
            Solve = solve,
        };

    private Diagnostic InDevice(Diagnostic error) =>
        error with
        {
            Place =
                device
                    .Sources.FirstOrDefault(source => error.Message.EndsWith($"'{source.Name}'", StringComparison.Ordinal))
                    ?.Place
                ?? device.Place,
            Related = error.Place,
        };

    private List<SourceSubject> OpenSources()
    {
        sources =
        [
            .. device.Sources.SelectMany(source =>
                procedure
                    .Sources.JudgeInParts(procedure.Sources.Open(source, run), remarks)
                    .Select(part => new SourceSubject(this, part, source))
            ),
        ];
        radios = [.. sources.GroupBy(source => source.Source.Radio).Select(modes => modes.ToArray())];
        return sources;
    }

    private void Settle(int rule, Subject subject)
    {
        var (judge, frame) = (procedure.Rules[rule], subject.Frame);
        run.Follow((ulong)rule);
        subject.Conclusion = judge.Conclude(subject, remarks) with
        {
            Firing = ++firings,
            Tried = !procedure.Sources.Compiler.Traces
                ? []
                :
                [
                    .. procedure
                        .Rules.Take(rule + 1)
                        .Select(tried => tried.Rule)
                        .Where(tried => tried.Scope == judge.Rule.Scope)
                        .Select(tried => (tried, subject.Conditions.GetValueOrDefault(tried))),
                ],
        };
        if (subject is SourceSubject source)
        {
            source.Finding = new(
                source.Source,
                subject.Conclusion,
                judge.Deciding(frame.Routes),
                frame.Routes,
                frame.Copies,
                procedure.Sources.Shown(frame)
            )
            {
                Band = frame.Band.Low.IsAbsent ? null : frame.Band,
                Label = frame.Name,
            };
        }
        else if (subject is GroupSubject group)
        {
            group.Finding = judge.Find(group);
        }
    }

    // A group needs a sum if it has two radios, or copies of a source; copies are summed even if no group names them.
    private List<GroupSubject> OpenGroups()
    {
        if (Undecided(sources) is { } open)
        {
            throw open;
        }

        List<List<SourceSubject[]>> together = [radios];
        if (device.Groups is { } named)
        {
            var byName = radios.ToDictionary(modes => modes[0].Source.Radio);
            together = [.. named.Select(group => group.Select(radio => byName[radio]).ToList())];
            together.AddRange(
                radios.Except(together.SelectMany(group => group)).ToList().Select(alone => new List<SourceSubject[]> { alone })
            );
        }

        return groups = [
            .. together
                .Where(group => group.Count > 1 || Array.Exists(group[0], source => source.Frame.Copies > 1))
                .Select(group => new GroupSubject(
                    this,
                    FrameOver(
                        string.Join(" + ", group.Select(modes => modes[0].Source.Radio)),
                        group,
                        group.SelectMany(modes => modes)
                    ),
                    group
                )),
        ];
    }

    private DeviceSubject OpenDevice() =>
        whole = Undecided(groups) is { } open ? throw open : new(this, FrameOver(device.Name, radios, [.. sources, .. groups]));

    private RfRulesException? Undecided(IEnumerable<Subject> subjects) =>
        subjects.FirstOrDefault(subject => subject.Conclusion is null) is { } open
            ? new(RuleErrors.Undecided(procedure.Checked.Outline.Syntax.Name.Span, Prose.Quote(open.Frame.Name)))
            : null;

    private Frame FrameOver(string name, List<SourceSubject[]> members, IEnumerable<Subject> parts) =>
        new(run, name, device.Facts, procedure.Checked.Slots)
        {
            Radios = [.. members.ConvertAll(modes => Array.ConvertAll(modes, source => source.Frame))],
            Parts = [.. parts.Select(part => part.Conclusion!)],
        };
}
