using RfRules.Engine.Computing;
using RfRules.Engine.Facts;
using RfRules.Engine.Findings;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;

namespace RfRules.Engine.Auditing;

/// <summary>What a key under <c>reported</c> names: a definition, or one figure of a route. Both are null if the ruleset has neither.</summary>
internal sealed record FigureTarget(Definition? Definition, RouteFinding? Route, RouteFigure? Figure);

/// <summary>A fact or a formula, and the value that is taken in its place.</summary>
internal sealed record Substitution(Definition Target, Value Value);

/// <summary>Computes the figures that a report can print for one source, as they are or with some values substituted.</summary>
internal sealed class SourceFigures(Ruleset ruleset, SourceFinding right)
{
    private readonly SourceJudge judge = ruleset.Compiled.Plain.Sources;

    private List<Frame> RightParts => field ??= Judge([]);

    // A slip's own formulas are about the whole band.
    private Frame Uncut => field ??= judge.Judge(judge.Open(right.Source, new()), null);

    public static string Key(RouteFinding route, RouteFigure figure) => $"{route.Route.Name}.{figure.Word()}";

    public FigureTarget Target(string key)
    {
        var dot = key.LastIndexOf('.');
        if (dot <= 0)
        {
            return new(ruleset.Checked.Definitions.Find(definition => definition.ReportedAs == key), null, null);
        }

        var route = ruleset.Checked.Routes.Find(known => known.Name == key[..dot]);
        var figure = Enum.Parse<RouteFigure>(key[(dot + 1)..], ignoreCase: true);
        return new(null, route is null ? null : right.WorstBy(route), figure);
    }

    public ReportedFigure? Printed(string key) => right.Source.Reported.FirstOrDefault(figure => figure.Key == key);

    /// <summary>In base units; null where the rules give no such figure.</summary>
    public double? Right(string key) => Read(RightParts, key);

    public Value Right(Definition definition) => judge.Named(definition)(RightParts[0].Whole);

    /// <summary>A formula's right value at the frequency where the key's route is worst, or else at the band's low end.</summary>
    public Value RightAt(string key, BoundExpression formula)
    {
        var atFrequency = Uncut.At(Target(key).Route?.Frequency is { } worst ? new(worst) : Uncut.Band.Low);
        return judge.Compiler.Compile(formula)(atFrequency);
    }

    /// <summary>The source judged again, with one frame for each part of its band.</summary>
    public List<Frame> Judge(List<Substitution> substitutions, bool skipsRounding = false)
    {
        var source = right.Source;
        var pins = new List<Pin>();
        foreach (var (target, value) in substitutions)
        {
            if (target is FactDefinition definition)
            {
                source = source.With(definition.Fact, new(value, "", null));
            }
            else if (target is Formula formula)
            {
                pins.Add(new(formula, value));
            }
        }

        var frame = judge.Open(source, new() { SkipsRounding = skipsRounding }, pins);
        return judge.JudgeInParts(frame, null);
    }

    public double? Read(List<Frame> parts, string key)
    {
        var target = Target(key);
        if (target.Definition is { } definition)
        {
            var value = judge.Named(definition)(parts[0].Whole);
            return value.IsAbsent ? null : value.Number;
        }

        if (target.Route is not { } route)
        {
            return null;
        }

        var worst = parts.Select(part => part.Routes[route.Route.Index]).OrderByDescending(part => part.Ratio).First();
        return target.Figure switch
        {
            RouteFigure.Value => worst.Value,
            RouteFigure.Limit => worst.Limit,
            _ => worst.Ratio,
        };
    }
}
