using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Engine.Inference;

/// <summary>One device on its way through the inference rules, whose conditions and actions call back into it.</summary>
internal sealed class Inquiry
{
    private readonly Procedure procedure;
    private readonly Device device;
    private readonly Run run;
    private readonly List<SourceSubject[]> radios;
    private int firings;

    /// <param name="remarks">Null where only the verdict is wanted.</param>
    public Inquiry(Procedure procedure, Device device, Run run, List<Remark>? remarks)
    {
        (this.procedure, this.device, this.run, Remarks) = (procedure, device, run, remarks);
        Sources = [.. device.Sources.Select(source => new SourceSubject(this, procedure.Sources.Judge(procedure.Sources.Open(source, run), remarks), source))];
        radios = [.. Sources.GroupBy(source => source.Source.Radio).Select(modes => modes.ToArray())];
    }

    public List<Remark>? Remarks { get; }

    public IReadOnlyList<SourceSubject> Sources { get; }

    public IReadOnlyList<GroupSubject> Groups { get; private set; } = [];

    public DeviceSubject? Whole { get; private set; }

    /// <summary>At most this many sources and groups will be concluded about.</summary>
    public int SubjectCount => (2 * Sources.Count) + (device.Groups?.Count ?? 1);

    public bool Holds(int rule, Subject subject) => procedure.Rules[rule].Holds(subject);

    /// <summary>A subject keeps its first conclusion; the firings of later steps find it settled.</summary>
    public void Conclude(int rule, Subject subject)
    {
        if (subject.Conclusion is not null)
        {
            return;
        }

        var (judge, frame) = (procedure.Rules[rule], subject.Frame);
        run.Follow((ulong)rule);
        subject.Conclusion = judge.Conclude(subject, Remarks) with
        {
            Firing = ++firings,
            Tried = !procedure.Sources.Compiler.Traces ? [] : [.. procedure.Rules.Take(rule + 1).Select(tried => tried.Rule)
                .Where(tried => tried.Scope == judge.Rule.Scope).Select(tried => (tried, subject.Conditions.GetValueOrDefault(tried)))],
        };
        if (subject is SourceSubject source)
        {
            source.Finding = new(source.Source, subject.Conclusion, judge.Deciding(frame.Routes), frame.Routes, frame.Copies, procedure.Sources.Shown(frame))
            {
                Band = frame.Band.Low.IsAbsent ? null : (frame.Band.Low.Number, frame.Band.High.Number),
            };
        }
        else if (subject is GroupSubject group)
        {
            group.Finding = judge.Find(group);
        }
    }

    /// <summary>A group needs a sum if it has two radios, or copies of a source; copies are summed even if no group names them.</summary>
    public IEnumerable<object> OpenGroups()
    {
        RequireConclusions(Sources);
        List<IReadOnlyList<SourceSubject[]>> groups = [radios];
        if (device.Groups is { } named)
        {
            var byName = radios.ToDictionary(modes => modes[0].Source.Radio);
            groups = [.. named.Select(group => group.Select(radio => byName[radio]).ToList())];
            groups.AddRange(radios.Except(groups.SelectMany(group => group)).ToList().Select(alone => new[] { alone }));
        }

        return Groups = [.. groups.Where(group => group.Count > 1 || Array.Exists(group[0], source => source.Frame.Copies > 1)).Select(group =>
            new GroupSubject(this, FrameOver(string.Join(" + ", group.Select(modes => modes[0].Source.Radio)), group, group.SelectMany(modes => modes)), group))];
    }

    public DeviceSubject OpenDevice()
    {
        RequireConclusions(Groups);
        return Whole = new(this, FrameOver(device.Name, radios, Sources.Concat<Subject>(Groups)));
    }

    public void RequireConclusions(IEnumerable<Subject> subjects)
    {
        if (subjects.FirstOrDefault(subject => subject.Conclusion is null) is { } open)
        {
            throw new RfRulesException(RuleErrors.Undecided(procedure.Checked.Outline.Syntax.Name.Span, Prose.Quote(open.Frame.Name)));
        }
    }

    private Frame FrameOver(string name, IReadOnlyList<SourceSubject[]> members, IEnumerable<Subject> parts) => new(run, name, device.Facts, procedure.Checked.Definitions.Count)
    {
        Radios = [.. members.Select(modes => Array.ConvertAll(modes, source => source.Frame))],
        Parts = parts.Select(part => part.Conclusion!),
    };
}
