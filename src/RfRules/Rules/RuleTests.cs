using Newtonsoft.Json.Linq;
using RfRules.Engine.Examples;
using RfRules.Language.Text;
using RfRules.Reports.Rules;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>What more to demand of the examples in rule files than that they hold.</summary>
public sealed class RuleTestOptions
{
    /// <summary>Also change each number in turn; some example must then fail. This takes far longer.</summary>
    public bool Mutate { get; init; }

    /// <summary>Every table row, branch, route and inference rule must be reached.</summary>
    public bool Strict { get; init; }
}

/// <summary>A place in the rule files that the examples fail at, or do not test.</summary>
public sealed class RuleTestFinding
{
    internal RuleTestFinding(Place place, string description)
    {
        Place = place;
        Description = description;
    }

    /// <summary>Where it is.</summary>
    public Place Place { get; }

    /// <summary>What is there. The wording may change between releases.</summary>
    public string Description { get; }
}

/// <summary>The examples in a library's rule files, run, and what none of them reaches.</summary>
public sealed class RuleTests : JobResult
{
    private readonly TestReport report;
    private readonly bool isStrict;

    private RuleTests(TestReport report, bool isStrict)
    {
        this.report = report;
        this.isStrict = isStrict;
    }

    /// <summary>How many examples were run.</summary>
    public int Examples => report.Results.Count;

    /// <summary>The examples that do not hold.</summary>
    public IReadOnlyList<RuleTestFinding> Failures =>
        [
            .. report.Failed.Select(
                result => new RuleTestFinding(result.Example.Span.Place, $"{result.Failure} (under {result.Ruleset})")
            ),
        ];

    /// <summary>The table rows, branches, routes and inference rules that no example reaches.</summary>
    public IReadOnlyList<RuleTestFinding> Unreached =>
        [.. report.Unreached.Select(target => new RuleTestFinding(target.Span.Place, $"the {target.Kind} {target.Description}"))];

    /// <summary>
    /// The numbers that no example pins, with no reason given; empty unless mutation was asked for and all examples hold.
    /// </summary>
    public IReadOnlyList<RuleTestFinding> Unpinned => [.. report.Loose.Select(Describe)];

    /// <summary>Whether every example holds, and whatever the options demand is met.</summary>
    public override bool Succeeded => Failures.Count == 0 && Unpinned.Count == 0 && !(isStrict && Unreached.Count > 0);

    /// <summary>Runs every example under each ruleset that it belongs to.</summary>
    public static RuleTests Of(RuleLibrary library, RuleTestOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(library);
        options ??= new();
        var results = ExampleRunner.RunAll(library, traces: true);
        var targets = Coverage.Targets(library);
        cancellation.ThrowIfCancellationRequested();

        // Where an example fails already, every mutation would seem to be caught.
        var allHold = results.TrueForAll(result => result.Failure is null);
        var mutations = allHold && options.Mutate ? new Mutator(library).RunAll(cancellation) : null;
        return new(new(results, targets.Count, Coverage.Unreached(targets, results), mutations), options.Strict);
    }

    private protected override string AsText(Palette palette) => report.Text();

    private protected override JToken AsJson() => report.Json();

    private static RuleTestFinding Describe(Mutation mutation)
    {
        var number = mutation.Number.Span;
        return new(
            number.Place,
            $"{number.Text} in {mutation.Provision}: all still hold at {Prose.List(mutation.Survivors, "and at")}"
        );
    }
}
