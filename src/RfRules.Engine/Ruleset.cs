using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Inference;
using RfRules.Language;
using RfRules.Language.Checking;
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
    private readonly DateOnly? until;

    internal Ruleset(RuleLibrary library, CompiledRuleset compiled, DateOnly asOf) =>
        (Library, Compiled, AsOf, until) = (library, compiled, asOf, compiled.Checked.Outline.Until);

    /// <summary>The edition in use, such as <c>fcc-d04</c> where <c>fcc</c> was asked for.</summary>
    public string Name => Outline.Name;

    /// <summary>The name that was asked for, such as <c>fcc</c>.</summary>
    public string RequestedName
    {
        get => field ?? Name;
        internal init;
    }

    /// <summary>The edition's name in words.</summary>
    public string Title => Outline.Title;

    /// <summary>The day whose rules apply.</summary>
    public DateOnly AsOf { get; }

    /// <summary>The library that it belongs to, and for which its devices must be read.</summary>
    public RuleLibrary Library { get; }

    /// <summary>The facts whose furthest passing value can be sought.</summary>
    public IReadOnlyList<FactInfo> SolvableFacts => [.. Engine.Solving.Solver.Solvable(this).Select(fact => new FactInfo(fact))];

    internal CompiledRuleset Compiled { get; }

    internal CheckedRuleset Checked => Compiled.Checked;

    internal RulesetOutline Outline => Checked.Outline;

    /// <summary>Decides whether a device meets these rules.</summary>
    /// <exception cref="RfRulesException">A formula overflows, or has no result, for these facts.</exception>
    /// <exception cref="ArgumentException">The device was read for another library.</exception>
    public Decision Evaluate(Device device)
    {
        ArgumentNullException.ThrowIfNull(device);
        return device.Catalog == Library.Facts
            ? Evaluate(device, Detail.Trace)
            : throw new ArgumentException("The device was read for another rule library.", nameof(device));
    }

    internal Decision Evaluate(Device device, Detail detail) => Evaluate([device], detail)[0]();

    /// <summary>Decides several devices at once. Each result gives its decision, or throws for that device alone.</summary>
    internal List<Func<Decision>> Evaluate(IEnumerable<Device> devices, Detail detail) =>
        Infer([.. devices.Select(device => Inquire(device, detail, new()))])
            .ConvertAll(inquiry =>
                (Func<Decision>)(
                    () =>
                    {
                        var decision = inquiry.Decision(this);
                        if (detail >= Detail.Remarks && inquiry.Run.Consulted.Count > 0)
                        {
                            decision.Unverified = RestsOn(decision.Device, other => other.Verdict == decision.Verdict);
                        }

                        if (detail == Detail.Trace && decision.Verdict != Verdict.Pass)
                        {
                            decision.PassesUnder =
                            [
                                .. Library
                                    .OtherEditions(this)
                                    .Where(other => other.TryDecide(decision.Device, new())?.Verdict == Verdict.Pass),
                            ];
                        }

                        return decision;
                    }
                )
            );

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

    /// <summary>A bare decision, with no what-ifs about it.</summary>
    internal Decision Decide(Device device, Detail detail, Run run) => Infer([Inquire(device, detail, run)])[0].Decision(this);

    /// <summary>The paragraphs that the user manual may hold; none unless the device passes.</summary>
    /// <param name="trace">Takes the steps by which they were worked out.</param>
    internal List<string> Statements(Device device, Engine.Tracing.Step? trace = null)
    {
        var inquiry = Infer([Inquire(device, trace is null ? Detail.Verdict : Detail.Trace, new())])[0];
        if (inquiry.Decision(this).Verdict != Verdict.Pass)
        {
            return [];
        }

        var frame = inquiry.ForStatements(fact =>
            new Engine.Solving.Solver(this, device, fact).ForAll().Value is { } value ? new(fact.Unit.ToBase(value)) : Value.None
        );
        frame.Step = trace;
        return StatementWriter.Write(Checked.Statements, frame, (trace is null ? Compiled.Plain : Compiled.Traced).Sources.Compiler);
    }

    private Inquiry Inquire(Device device, Detail detail, Run run) =>
        new(
            detail == Detail.Trace ? Compiled.Traced : Compiled.Plain,
            device,
            run,
            detail == Detail.Verdict ? null : OpeningRemarks(device)
        );

    // The one path that decides: routes by compiled formulas, then verdicts by the firings of NRules.
    private List<Inquiry> Infer(List<Inquiry> inquiries)
    {
        Compiled.Network.Infer(inquiries);
        return inquiries;
    }

    private List<Remark> OpeningRemarks(Device device) =>
        AsOf > until
            ?
            [
                new(NoteKind.Warning, null, $"{Outline.Title} is superseded: it was accepted until {until.Value.Iso()}."),
                .. device.Remarks,
            ]
            : [.. device.Remarks];

    // A what-if that cannot be decided is no fault in the decision that was asked for.
    internal Decision? TryDecide(Device device, Run run, Detail detail = Detail.Verdict)
    {
        try
        {
            return Decide(device, detail, run);
        }
        catch (RfRulesException)
        {
            return null;
        }
    }
}
