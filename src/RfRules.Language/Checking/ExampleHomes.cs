using System.Collections.Concurrent;
using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>Says under which ruleset an example runs. One that builds on a pack does not take that pack's examples.</summary>
internal sealed class ExampleHomes(List<RulesetOutline> rulesets)
{
    private readonly ConcurrentDictionary<(Pack Pack, string? Name), RulesetOutline?> found = new();

    /// <param name="under">The ruleset that the example names, if it does.</param>
    public RulesetOutline? Of(Pack pack, WordSyntax? under)
    {
        var name = (under ?? pack.Header.Words(Keywords.Under).FirstOrDefault())?.Text;
        return found.GetOrAdd((pack, name), _ => name is null ? Nearest(pack) : Named(pack, name));
    }

    private static bool IsDeclaredBeside(RulesetOutline ruleset, Pack pack) =>
        ruleset.Syntax.Span.File == pack.File.Source && ruleset.Named.Contains(pack);

    private static bool BuildsOn(RulesetOutline ruleset, RulesetOutline other) =>
        other.Packs.Count < ruleset.Packs.Count && other.Packs.All(ruleset.Packs.Contains);

    private static bool ReplacesPartOf(RulesetOutline ruleset, Pack pack)
    {
        var names = pack.Declarations.Select(syntax => syntax.Name.Text).ToHashSet();
        var later = ruleset.Packs.Except(pack.Closure).SelectMany(other => other.Declarations);
        return later.Any(syntax => syntax.Replaces && names.Contains(syntax.Name.Text));
    }

    // Of a ruleset's periods, the first that holds the pack.
    private RulesetOutline? Named(Pack pack, string name)
    {
        var forms = rulesets.FindAll(ruleset => ruleset.Name == name);
        return forms.Find(ruleset => ruleset.Packs.Contains(pack)) ?? forms.FirstOrDefault();
    }

    private RulesetOutline? Nearest(Pack pack)
    {
        var holders = rulesets.FindAll(ruleset => ruleset.Packs.Contains(pack));
        return holders
            .OrderBy(ruleset => !IsDeclaredBeside(ruleset, pack))
            .ThenBy(ruleset => holders.Exists(other => BuildsOn(ruleset, other)))
            .ThenBy(ruleset => ReplacesPartOf(ruleset, pack))
            .ThenBy(ruleset => !ruleset.Named.Contains(pack))
            .FirstOrDefault();
    }
}
