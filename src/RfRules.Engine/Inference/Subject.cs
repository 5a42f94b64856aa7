using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Engine.Inference;

/// <summary>Something that awaits its verdict: a source, a group or a device.</summary>
internal abstract class Subject(DeviceCase owner, Frame frame, Scope scope) : CaseFact(owner)
{
    private readonly int firstRule = owner.Procedure.StageOf(scope).First;
    private readonly RuleTest?[] tests = new RuleTest?[owner.Procedure.StageOf(scope).Count];

    // The facts that were lacking for the first rule against a pass that could not be decided.
    private Absence? doubt;

    public Frame Frame => frame;

    public bool IsSettled { get; private set; }

    /// <summary>A rule's condition for this subject. It is the same whenever it is asked for, and in whatever order.</summary>
    public RuleTest Test(int rule) => tests[rule - firstRule] ??= Case.Procedure.Rules[rule].Test(frame);

    /// <summary>What a firing concludes. Null if an earlier one settled the subject, or if this one only casts doubt.</summary>
    public CaseFact? Fire(int rule)
    {
        if (IsSettled || Case.Fault is not null)
        {
            return null;
        }

        var test = Test(rule);
        if (test.Doubt is not null)
        {
            doubt ??= test.Doubt;
            return null;
        }

        IsSettled = true;
        try
        {
            return test.Fault is null ? Settle(rule) : throw test.Fault;
        }
        catch (RfRulesException fault)
        {
            Case.Fault = fault;
            return null;
        }
    }

    protected abstract CaseFact Concluded(RuleJudge judge, Conclusion conclusion);

    private CaseFact Settle(int rule)
    {
        var judge = Case.Procedure.Rules[rule];
        var tried = Case.Procedure.Traces ? new List<(InferenceRule Rule, Step? Condition)>() : null;
        var path = (ulong)rule;
        for (var earlier = firstRule; earlier <= rule; earlier++)
        {
            // NRules cannot say why a rule did not fire, so the trace takes that from each test.
            var test = Test(earlier);
            tried?.Add((Case.Procedure.Rules[earlier].Rule, test.Trace));
            path = Probe.Mix(path, test.Path);
        }

        var conclusion = judge.Conclude(frame, doubt, Case.Remarks) with { Firing = Case.CountFiring(), Tried = tried ?? [] };
        Case.Follow(path);
        return Concluded(judge, conclusion);
    }
}

/// <summary>A source, or one part of its band.</summary>
internal sealed class SourceSubject(DeviceCase owner, Frame frame, Source source, int order) : Subject(owner, frame, Scope.Source)
{
    protected override CaseFact Concluded(RuleJudge judge, Conclusion conclusion)
    {
        var shown = Case.Procedure.Sources.Shown(Frame, Case.Remarks);
        var finding = new SourceFinding(source, conclusion, judge.Deciding(Frame.Routes), Frame.Routes, Frame.Copies, shown)
        {
            Band = Frame.Band.Low.IsAbsent ? null : Frame.Band,
            Label = Frame.Name,
        };
        return new SourceConcluded(Case, order, new(Frame, finding));
    }
}

internal sealed class GroupSubject(DeviceCase owner, Frame frame, List<JudgedSource[]> radios, int order)
    : Subject(owner, frame, Scope.Group)
{
    protected override CaseFact Concluded(RuleJudge judge, Conclusion conclusion) =>
        new GroupConcluded(Case, order, judge.Sum.Find(Frame, radios, conclusion));
}

internal sealed class DeviceSubject(DeviceCase owner, Frame frame, List<JudgedSource> sources, List<GroupFinding> groups)
    : Subject(owner, frame, Scope.Device)
{
    public List<JudgedSource> Sources => sources;

    public List<GroupFinding> Groups => groups;

    protected override CaseFact Concluded(RuleJudge judge, Conclusion conclusion) => new DeviceConcluded(this, conclusion);
}
