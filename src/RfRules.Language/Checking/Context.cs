using RfRules.Language.Diagnostics;

namespace RfRules.Language.Checking;

/// <summary>A place where a formula can stand, and what it may read there.</summary>
internal sealed record Context(string Name, Needs Offers)
{
    private const string GatherIt = "wrap it in sum(…), 'every source (…)' or 'some source (…)'";

    public static readonly Context Constant = new("a constant", Needs.Nothing);
    public static readonly Context Default = new("a default", Needs.Device | Needs.Source);
    public static readonly Context Route = new("a route", Default.Offers | Needs.Frequency);
    public static readonly Context Source = new("a source as a whole", Default.Offers | Needs.Routes | Needs.Clearance);
    public static readonly Context AtFrequency = new("a source", Source.Offers | Needs.Frequency);
    public static readonly Context Pair = new("a pair", Needs.Device | Needs.Pair);
    public static readonly Context Group = new("a group or a device", Needs.Device | Needs.Members | Needs.Conclusions);
    public static readonly Context Statement = new("a statement", Group.Offers | Needs.Solution);

    /// <summary>Null if the formula reads only what is on offer here.</summary>
    public Diagnostic? Refuse(BoundExpression formula)
    {
        var lacking = formula.Needs & ~Offers;
        if (lacking == Needs.Nothing)
        {
            return null;
        }

        var reason = Reasons().First(reason => lacking.HasFlag(reason.Need));
        var culprit = formula;
        while (culprit.Operands.FirstOrDefault(operand => operand.Needs.HasFlag(reason.Need)) is { } inner)
        {
            culprit = inner;
        }

        return RuleErrors.OutOfScope(culprit.Span, reason.Uses, Name, reason.Cure);
    }

    // Where a formula lacks several things, the first of these is reported.
    private Reason[] Reasons() =>
        [
            new(Needs.Solution, "an answer of 'solve'", "use it in a statement"),
            new(Needs.Pair, "a member of a pair", "use it inside 'every pair (…)'"),
            new(Needs.Members, "the sources of a group", "use it in a rule for each group"),
            new(Needs.Conclusions, "earlier verdicts", "use it in a rule for each group or device"),
            new(Needs.Source, "one source's facts", CureForSourceFacts()),
            new(Needs.Routes, "the results of routes", Offers.HasFlag(Needs.Members) ? GatherIt : "use it in an inference rule"),
            new(Needs.Frequency, "one frequency of the band", "wrap it in highest(…) or lowest(…)"),
            new(Needs.Device, "a device's facts", "write a value"),
        ];

    private string CureForSourceFacts()
    {
        if (Offers.HasFlag(Needs.Pair))
        {
            return "write first.NAME or second.NAME";
        }

        return Offers == Needs.Nothing ? "write a value" : GatherIt;
    }

    private sealed record Reason(Needs Need, string Uses, string Cure);
}
