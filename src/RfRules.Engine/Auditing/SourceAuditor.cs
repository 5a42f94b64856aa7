using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Auditing;

/// <summary>Audits one source's printed figures, repeating each known slip through the same routes that gave the right ones.</summary>
internal sealed class SourceAuditor(Ruleset ruleset, SourceFinding right)
{
    private readonly SourceJudge judge = ruleset.Compiled.Plain.Sources;

    private IReadOnlyList<ReportedFigure> Reported => right.Source.Reported;

    private List<Frame> Truth => field ??= Judged(right.Source, new());

    // A slip's own formulas are about the whole band.
    private Frame Uncut => field ??= judge.Judge(judge.Open(right.Source, new()), null);

    /// <summary>Slips that differ only in their direction share a title; one that carries an earlier figure outranks the rest.</summary>
    public static string? CauseAmong(List<Slip> fitting) =>
        fitting.Find(slip => slip.CarriesEarlierFigures)?.Title
        ?? (fitting.Count == 0 ? null : string.Join(", or ", fitting.Select(slip => slip.Title).Distinct()));

    public static Diagnostic? UnitError(ReportedFigure figure, Dimension dimension, bool isGain) =>
        figure.UnitOf().Dimension == dimension && !(isGain && figure.Unit is null)
            ? null
            : AuditErrors.WrongUnit(figure, isGain ? "dBi" : Unit.Usual(dimension).Symbol);

    public IEnumerable<Diagnostic> UnitErrors() =>
        Reported
            .Select(figure =>
                Target(figure.Key) switch
                {
                    ({ } definition, _, _) => UnitError(
                        figure,
                        definition.Columns[0].Type.Dimension,
                        definition is FactDefinition { Fact.Kind: FactKind.Gain }
                    ),
                    (_, { } route, var kind) => UnitError(
                        figure,
                        kind == RouteFigure.Ratio ? Dimension.None : route.Route.Unit.Dimension,
                        isGain: false
                    ),
                    _ => null,
                }
            )
            .OfType<Diagnostic>();

    /// <param name="explainsRounding">Also name a limit that agrees to its printed digits, but was rounded up.</param>
    public IEnumerable<AuditFinding> Findings(bool explainsRounding) =>
        Reported.Select(figure =>
        {
            if (Read(Truth, figure.Key) is not { } computed)
            {
                return new AuditFinding(right.Source.Name, figure, null, FindingStatus.Error) { Note = WhyNone(figure.Key) };
            }

            var status = figure.Judge(computed);
            var fitting = ruleset.Checked.Slips.FindAll(slip =>
                status == FindingStatus.Agrees
                    ? explainsRounding
                        && slip.RoundsUp
                        && Target(figure.Key).Figure == RouteFigure.Limit
                        && Numbers.Compare(figure.Value(), computed) > 0
                    : Slipped(slip, figure.Key).Any(value => figure.FollowsFrom(value, computed))
            );

            // An earlier figure that was only rounded up is better named for what it is.
            return new(right.Source.Name, figure, computed, status)
            {
                Cause = CauseAmong(fitting.Exists(slip => slip.RoundsUp) ? fitting.FindAll(slip => slip.RoundsUp) : fitting),
                Note = Target(figure.Key).Figure == RouteFigure.Ratio ? figure.Hides(computed) : null,
            };
        });

    /// <summary>The ratio that the report itself gives or implies for this source; null if it prints none of its parts.</summary>
    public double? PrintedRatio() =>
        Reported
            .Select(figure => Target(figure.Key).Route)
            .OfType<RouteFinding>()
            .Where(route => route.Route.Kind != RouteKind.Cap)
            .Distinct()
            .Select(route => Figure(Key(route, RouteFigure.Ratio))?.Value() ?? Carried(Key(route, RouteFigure.Ratio)))
            .Min();

    /// <summary>What a figure would be after a slip: one value, or several where the slip leaves the digits open.</summary>
    public IEnumerable<double?> Slipped(Slip slip, string key)
    {
        if (slip.Figures.Count > 0 && !slip.Figures.Contains(key) && !slip.Figures.Contains(key[(key.LastIndexOf('.') + 1)..]))
        {
            return [];
        }

        try
        {
            var truth = Uncut.At(Target(key).Route?.Frequency is { } worst ? new(worst) : Uncut.Band.Low);
            return slip.When is not null && !Compute(slip.When, truth).IsTrue ? []
                : slip.CarriesEarlierFigures ? [Carried(key)]
                : slip.RoundsUp ? RoundedUp(key)
                : [Repeated(slip, key, truth)];
        }
        catch (RfRulesException)
        {
            // A slip whose arithmetic has no result explains nothing.
            return [];
        }
    }

    public static string Key(RouteFinding route, RouteFigure figure) => $"{route.Route.Name}.{figure.Word()}";

    private ReportedFigure? Figure(string key) => Reported.FirstOrDefault(figure => figure.Key == key);

    private Value Compute(BoundExpression formula, Env env) => judge.Compiler.Compile(formula)(env);

    private (Definition? Definition, RouteFinding? Route, RouteFigure? Figure) Target(string key) =>
        key.LastIndexOf('.') is var dot and > 0
            ? (
                null,
                ruleset.Checked.Routes.Find(route => route.Name == key[..dot]) is { } named ? right.WorstBy(named) : null,
                Enum.Parse<RouteFigure>(key[(dot + 1)..], ignoreCase: true)
            )
            : (ruleset.Checked.Definitions.Find(definition => definition.ReportedAs == key), null, null);

    private List<Frame> Judged(Source source, Run run, params IEnumerable<(Definition Target, Value Value)> changes)
    {
        foreach (var (target, value) in changes)
        {
            source = target is FactDefinition { Fact: var fact } ? source.With(fact, new(value, "", null)) : source;
        }

        var pins = new List<Pin>();
        foreach (var (target, value) in changes)
        {
            if (target is Formula formula)
            {
                pins.Add(new(formula, value));
            }
        }

        return judge.JudgeInParts(judge.Open(source, run, pins), null);
    }

    private double? Read(List<Frame> parts, string key) =>
        Target(key) switch
        {
            ({ } definition, _, _) => judge.Named(definition)(parts[0].Whole) is { IsAbsent: false } value ? value.Number : null,
            (_, { } route, var kind) when parts.Select(part => part.Routes[route.Route.Index]).OrderByDescending(part => part.Ratio).First() is var found => kind switch
            {
                RouteFigure.Value => found.Value,
                RouteFigure.Limit => found.Limit,
                _ => found.Ratio,
            },
            _ => null,
        };

    private double? Repeated(Slip slip, string key, Env truth)
    {
        var changes = slip.Takes.Select(take => (take.Target, Value: Compute(take.Formula, truth))).ToList();
        var factor = slip.Factor is null ? new(1) : Compute(slip.Factor, truth);
        return factor.IsAbsent || changes.Exists(change => change.Value.IsAbsent)
            ? null
            : Read(Judged(right.Source, new() { SkipsRounding = slip.SkipsRounding }, changes), key) * factor.Number;
    }

    private double? Carried(string key)
    {
        var earlier = Reported.Where(figure =>
            figure.Key != key
            && Target(figure.Key).Definition is not null
            && Read(Truth, figure.Key) is { } computed
            && figure.Judge(computed) != FindingStatus.Agrees
        );
        var frame = Judged(
            right.Source,
            new(),
            [.. earlier.Select(figure => (Target(figure.Key).Definition!, new Value(figure.Value())))]
        );
        double? Part(RouteFinding route, RouteFigure part) => Figure(Key(route, part))?.Value() ?? Read(frame, Key(route, part));
        return Target(key) is (_, { } route, RouteFigure.Ratio)
            ? Part(route, RouteFigure.Value) / Part(route, RouteFigure.Limit)
            : Read(frame, key);
    }

    private List<double?> RoundedUp(string key)
    {
        if (Target(key) is not (_, { Limit: { } limit } route, var kind))
        {
            return [];
        }

        // With no printed limit to go by, it may have been rounded to one, two or three digits.
        var (printed, unit) = (Figure(Key(route, RouteFigure.Limit)), route.Route.Unit);
        IEnumerable<double> limits =
            printed is null
                ? Enumerable
                    .Range(1, 3)
                    .Select(digits => Math.Pow(10, Math.Floor(Math.Log10(unit.FromBase(limit))) + 1 - digits))
                    .Select(place => unit.ToBase(Math.Ceiling(unit.FromBase(limit) / place) * place))
            : printed.Number - printed.UnitOf().FromBase(limit) < printed.LastPlace ? [printed.Value()]
            : [];
        return
        [
            .. limits
                .Where(rounded => Numbers.Compare(rounded, limit) > 0)
                .Select(rounded => kind == RouteFigure.Limit ? rounded : route.Value / rounded),
        ];
    }

    private string WhyNone(string key) =>
        Target(key) switch
        {
            ({ } definition, _, _) when judge.Named(definition)(Truth[0].Whole).Absence is { Missing.Count: > 0 } absence =>
                $"it cannot be checked without the {Prose.List(absence.Missing)}",
            (_, { Absence: { } absence }, _) => $"it cannot be checked without the {Prose.List(absence.Missing)}",
            (_, { } route, _) => $"{route.Route.Name} does not apply: {route.Reason}",
            _ => $"{ruleset.Name} has no such figure; audit under the ruleset that the report used",
        };
}
