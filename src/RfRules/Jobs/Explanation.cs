using Newtonsoft.Json.Linq;
using RfRules.Library;
using RfRules.Reports.Explaining;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>How much of a derivation to give.</summary>
public sealed class ExplainOptions
{
    /// <summary>The one source to explain; null for all of them.</summary>
    public string? Source { get; init; }

    /// <summary>Whether the text is the whole tree, and not the worked calculation. The JSON is always the tree.</summary>
    public bool Full { get; init; }

    /// <summary>How many levels to give below the verdict; null for all of them.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative.</exception>
    public int? Depth
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value ?? 0, nameof(Depth));
            field = value;
        }
    }
}

/// <summary>The derivation of a decision, from the verdict down to the input.</summary>
public sealed class Explanation : JobResult
{
    private readonly ExplainOptions options;

    private Explanation(Decision decision, ExplainOptions options)
    {
        Decision = decision;
        this.options = options;
    }

    /// <summary>The decision that it explains.</summary>
    public Decision Decision { get; }

    /// <summary>The entry for the device's verdict.</summary>
    public ExplanationNode Root => field ??= new(Tree);

    /// <summary>Whether the device passes.</summary>
    public override bool Succeeded => Decision.Verdict == Verdict.Pass;

    private int Depth => options.Depth ?? int.MaxValue;

    private Node Tree => field ??= new Explainer(options.Source, Depth).Explain(Decision);

    /// <summary>Explains a decision from the trace that its evaluation kept.</summary>
    /// <exception cref="RfRulesException">The device has no such source.</exception>
    public static Explanation Of(Decision decision, ExplainOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(decision);
        if (options?.Source is { } source && !decision.Device.SourceNames.Contains(source))
        {
            throw new RfRulesException(JobErrors.NotAmong("the source", source, decision.Device.SourceNames));
        }

        return new(decision, options ?? new());
    }

    private protected override string AsText(Palette palette) =>
        options.Full
            ? ExplanationReport.Text(Decision, Tree, palette)
            : new WorkedCalculation(Decision, options.Source, Depth, palette).Text();

    private protected override JToken AsJson() => ExplanationReport.Json(Decision, Tree);
}
