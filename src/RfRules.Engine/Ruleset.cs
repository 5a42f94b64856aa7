using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Inference;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules;

/// <summary>How much an evaluation keeps. The verdict is the same at every level.</summary>
internal enum Detail
{
    Verdict,

    /// <summary>Also warnings, assumptions, advice and the unverified provisions that the verdict rests on.</summary>
    Remarks,

    /// <summary>Also the trace, the reasons why routes do not apply, and the other editions.</summary>
    Trace,
}

/// <summary>One edition of one market's rules, as of a date. It is thread safe.</summary>
public sealed class Ruleset
{
    internal Ruleset(RuleLibrary library, CompiledRuleset compiled, DateOnly asOf) => (Library, Compiled, AsOf) = (library, compiled, asOf);

    /// <summary>The edition in use, such as <c>fcc-d04</c> where <c>fcc</c> was asked for.</summary>
    public string Name => Outline.Name;

    internal RuleLibrary Library { get; }

    internal CompiledRuleset Compiled { get; }

    internal CheckedRuleset Checked => Compiled.Checked;

    internal RulesetOutline Outline => Checked.Outline;

    internal DateOnly AsOf { get; }

    /// <exception cref="RfRulesException">A formula overflows, or has no result, for these facts.</exception>
    /// <exception cref="ArgumentException">The device was read for another library.</exception>
    public Decision Evaluate(Device device)
    {
        ArgumentNullException.ThrowIfNull(device);
        return device.Catalog == Library.Facts ? Evaluate(device, Detail.Trace) : throw new ArgumentException("The device was read for another rule library.", nameof(device));
    }

    internal Decision Evaluate(Device device, Detail detail)
    {
        var run = new Run();
        var decision = Decide(device, detail, run);
        if (detail >= Detail.Remarks && run.Consulted.Count > 0)
        {
            decision.Unverified = RestsOn(device, other => other.Verdict == decision.Verdict);
        }

        if (detail == Detail.Trace && decision.Verdict != Verdict.Pass)
        {
            decision.PassesUnder = [.. Library.OtherEditions(this).Where(other => other.TryDecide(device, new())?.Verdict == Verdict.Pass)];
        }

        return decision;
    }

    /// <summary>The unverified provisions without which an outcome would not stand.</summary>
    internal IReadOnlyList<Citation> RestsOn(Device device, Predicate<Decision> outcome)
    {
        bool Stands(Run run) => TryDecide(device, run) is { } decision && outcome(decision);
        if (Stands(new() { Withholds = _ => true }))
        {
            return [];
        }

        // Two provisions may each stand in for the other; then the outcome rests on them together.
        var whole = new Run();
        TryDecide(device, whole);
        var each = whole.Consulted.Where(citation => !Stands(new() { Withholds = other => other == citation })).ToList();
        return each.Count > 0 ? each : whole.Consulted;
    }

    /// <summary>The one path that decides: routes by compiled formulas, then verdicts by the firings of NRules.</summary>
    internal Decision Decide(Device device, Detail detail, Run run)
    {
        try
        {
            var inquiry = new Inquiry(detail == Detail.Trace ? Compiled.Traced : Compiled.Plain, device, run, detail == Detail.Verdict ? null : OpeningRemarks(device));
            Compiled.Network.Infer(inquiry);
            inquiry.RequireConclusions([inquiry.Whole!]);
            return new(device, this, inquiry.Whole!.Conclusion!, [.. inquiry.Sources.Select(source => source.Finding!)], [.. inquiry.Groups.Select(group => group.Finding!)])
            {
                Remarks = inquiry.Remarks ?? [],
            };
        }
        catch (RfRulesException fault)
        {
            throw new RfRulesException([.. fault.Diagnostics.Select(diagnostic => InDevice(diagnostic, device))]);
        }
    }

    private static Diagnostic InDevice(Diagnostic fault, Device device) => fault with
    {
        Place = device.Sources.FirstOrDefault(source => fault.Message.EndsWith($"'{source.Name}'", StringComparison.Ordinal))?.Place ?? device.Place,
        Related = fault.Place,
    };

    private List<Remark> OpeningRemarks(Device device) => AsOf > Outline.Until
        ? [new(NoteKind.Warning, null, $"{Outline.Title} is superseded: it was accepted until {Outline.Until.Value.Iso()}."), .. device.Remarks]
        : [.. device.Remarks];

    // A what-if that cannot be decided is no fault in the decision that was asked for.
    private Decision? TryDecide(Device device, Run run)
    {
        try
        {
            return Decide(device, Detail.Verdict, run);
        }
        catch (RfRulesException)
        {
            return null;
        }
    }
}
