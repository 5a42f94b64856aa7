using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Engine.Inference;

/// <summary>One device on its way through the inference rules. It opens the subjects of each stage from the conclusions of the last.</summary>
/// <param name="remarks">Null where only the verdict is wanted.</param>
internal sealed class DeviceCase(Procedure procedure, Device device, Run run, List<Remark>? remarks)
{
    private readonly List<Subject> opened = [];
    private readonly List<SourceConcluded> known = [];
    private int sourceSubjects;
    private int firings;
    private ulong rulePath;

    public Procedure Procedure => procedure;

    public Device Device => device;

    public Run Run => run;

    public List<Remark>? Remarks => remarks;

    /// <summary>Sources that were judged before and have not changed, so that a what-if on one source judges no other again.</summary>
    public IReadOnlyDictionary<Source, List<JudgedSource>>? AlreadyJudged { get; init; }

    /// <summary>A fault ends this device's case, and no other in its session.</summary>
    public RfRulesException? Fault { get; set; }

    /// <summary>No stage has more subjects than this.</summary>
    public int MostSubjects => sourceSubjects + device.Sources.Count + (device.Groups?.Count ?? 1);

    /// <summary>A digest of every branch taken. Between two devices with the same path, the rules have no step.</summary>
    public ulong Path => opened.Aggregate(rulePath, (path, subject) => Probe.Mix(path, subject.Frame.Path));

    public static bool HasAllGroups(IEnumerable<DevicePart> gathered) =>
        gathered.First() is SourcesGathered sources && gathered.Count() == 1 + sources.GroupCount;

    public bool HasAllSources(IEnumerable<SourceConcluded> gathered) => gathered.Count() == sourceSubjects;

    public int CountFiring() => ++firings;

    public void Follow(ulong path) => rulePath = Probe.Mix(rulePath, path);

    /// <summary>Judges each source by every route. Each part of a band is a subject of its own.</summary>
    public IReadOnlyList<Subject> OpenSources()
    {
        try
        {
            foreach (var source in device.Sources)
            {
                Open(source);
            }
        }
        catch (RfRulesException fault)
        {
            Fault = fault;
            return [];
        }

        sourceSubjects = opened.Count;
        return opened;
    }

    /// <summary>The groups that need a sum, after the fact that holds all the sources.</summary>
    public List<CaseFact> OpenGroups(IEnumerable<SourceConcluded> gathered)
    {
        var inOrder = new JudgedSource[sourceSubjects + known.Count];
        foreach (var concluded in gathered.Concat(known))
        {
            inOrder[concluded.Order] = concluded.Source;
        }

        var radios = RadioGroups.Radios(inOrder);
        var groups = RadioGroups.NeedingSums(radios, device.Groups);
        List<CaseFact> facts = [new SourcesGathered(this, [.. inOrder], radios, groups.Count)];
        foreach (var (order, group) in groups.Index())
        {
            var name = string.Join(" + ", group.Select(modes => modes[0].Finding.Source.Radio));
            var conclusions = group.SelectMany(modes => modes).Select(source => source.Finding.Conclusion);
            var subject = new GroupSubject(this, FrameOver(name, group, [.. conclusions]), group, order);
            opened.Add(subject);
            facts.Add(subject);
        }

        return facts;
    }

    public DeviceSubject OpenDevice(IEnumerable<DevicePart> gathered)
    {
        var all = gathered.OfType<SourcesGathered>().First();
        var groups = gathered.OfType<GroupConcluded>().OrderBy(group => group.Order).Select(group => group.Finding).ToList();
        Conclusion[] conclusions =
        [
            .. all.Sources.ConvertAll(source => source.Finding.Conclusion),
            .. groups.ConvertAll(group => group.Conclusion),
        ];
        var subject = new DeviceSubject(this, FrameOver(device.Name, all.Radios, conclusions), all.Sources, groups);
        opened.Add(subject);
        return subject;
    }

    /// <summary>Why nothing was concluded of the device: a formula had no result, or no rule held for some subject.</summary>
    public IReadOnlyList<Diagnostic> Errors()
    {
        if (Fault is not null)
        {
            return Fault.Diagnostics;
        }

        var name = opened.Find(subject => !subject.IsSettled)?.Frame.Name ?? device.Name;
        var error = RuleErrors.Undecided(procedure.Checked.Outline.Syntax.Name.Span, Prose.Quote(name));
        return [error with { Place = device.Place, Related = error.Place }];
    }

    private void Open(Source source)
    {
        if (AlreadyJudged is not null && AlreadyJudged.TryGetValue(source, out var parts))
        {
            parts.ForEach(part => known.Add(new(this, opened.Count + known.Count, part)));
            return;
        }

        var judge = procedure.Sources;
        foreach (var part in judge.JudgeInParts(judge.Open(source, run), remarks))
        {
            opened.Add(new SourceSubject(this, part, source, opened.Count + known.Count));
        }
    }

    private Frame FrameOver(string name, List<JudgedSource[]> radios, Conclusion[] conclusions) =>
        new(run, name, device.Facts, procedure.Checked.Slots, Band.None)
        {
            Place = device.Place,
            Radios = [.. radios.ConvertAll(modes => Array.ConvertAll(modes, source => source.Frame))],
            Conclusions = conclusions,
        };
}
