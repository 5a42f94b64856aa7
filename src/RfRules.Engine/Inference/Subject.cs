using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Inference;

/// <summary>A fact in the NRules session: something that awaits its verdict. It is equal only to itself.</summary>
internal abstract class Subject(Inquiry inquiry, Frame frame)
{
    public Inquiry Inquiry => inquiry;

    public Frame Frame => frame;

    public Conclusion? Conclusion { get; set; }

    /// <summary>The lowest step whose rule is known to hold.</summary>
    public double FirstHolding { get; set; } = double.PositiveInfinity;

    /// <summary>The first rule against a pass whose condition lacks a fact.</summary>
    public (double Step, Absence Absence)? Doubt { get; set; }

    /// <summary>NRules cannot say why a rule did not fire, so each condition's trace is kept here.</summary>
    public Dictionary<InferenceRule, Step> Conditions => field ??= [];
}

internal sealed class SourceSubject(Inquiry inquiry, Frame frame, Source source) : Subject(inquiry, frame)
{
    public Source Source => source;

    public SourceFinding? Finding { get; set; }
}

internal sealed class GroupSubject(Inquiry inquiry, Frame frame, IReadOnlyList<SourceSubject[]> radios) : Subject(inquiry, frame)
{
    public IReadOnlyList<SourceSubject[]> Radios => radios;

    public GroupFinding? Finding { get; set; }
}

internal sealed class DeviceSubject(Inquiry inquiry, Frame frame) : Subject(inquiry, frame);
