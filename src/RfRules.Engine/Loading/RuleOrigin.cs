using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Engine.Loading;

/// <summary>Whose rules a library holds.</summary>
/// <param name="Source">What a report calls the files at the bottom: their folder, if they were loaded from one.</param>
/// <param name="RestsOnBuiltIn">Those files are the built-in ones, or true copies.</param>
internal sealed record RuleOrigin(string Source, bool RestsOnBuiltIn)
{
    private const int MostNamed = 6;

    public static readonly RuleOrigin BuiltIn = new("the built-in rules", RestsOnBuiltIn: true);

    /// <summary>The paths of the files on top.</summary>
    public IReadOnlyList<string> LaidOver { get; init; } = [];

    public bool IsBuiltIn => RestsOnBuiltIn && LaidOver.Count == 0;

    public bool IsRecord => Recorded is not null;

    /// <summary>"revised", or "the built-in rules with acme.rules".</summary>
    public string Label => LaidOver.Count == 0 ? Source : $"{Source} with {Prose.Some(LaidOver, MostNamed)}";

    /// <summary>What a record says of each of its rulesets.</summary>
    private IReadOnlyDictionary<string, Departure>? Recorded { get; init; }

    public static RuleOrigin Of(string source, List<SourceText> files)
    {
        var builtIn = RuleFiles.BuiltIn().Select(file => file.Text).ToHashSet();
        return new(source, builtIn.SetEquals(files.Select(file => file.Text)));
    }

    /// <summary>A record holds only the files that it needs.</summary>
    public static RuleOrigin OfRecord(List<SourceText> files, IReadOnlyDictionary<string, Departure> departures)
    {
        var builtIn = RuleFiles.BuiltIn().Select(file => file.Text).ToHashSet();
        return new("the record's own rules", builtIn.IsSupersetOf(files.Select(file => file.Text))) { Recorded = departures };
    }

    /// <summary>Null for the built-in rules, for rules with errors, and for a record that does not say.</summary>
    public Departure? DepartureOf(CheckedRuleset ruleset)
    {
        if (Recorded is not null)
        {
            return Recorded.GetValueOrDefault(ruleset.Outline.Name);
        }

        return IsBuiltIn || ruleset.Diagnostics.Count > 0 ? null : Departure.Find(ruleset);
    }

    /// <summary>What every output says of rules that are not the built-in ones; null for those.</summary>
    public string? Notice(Departure? departure = null)
    {
        if (IsBuiltIn)
        {
            return null;
        }

        var whose = RestsOnBuiltIn
            ? $"Not the built-in rules alone: with {Prose.Some(LaidOver, MostNamed)}."
            : $"Not the built-in rules: {Label}.";
        return departure?.Provisions switch
        {
            null => whose,
            [] => $"{whose} No provision of this ruleset differs from theirs on this day.",
            _ => $"{whose} Changed or added: {Prose.Some(departure.Provisions, MostNamed)}.",
        };
    }
}
