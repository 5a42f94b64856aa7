using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>The declarations in force in a ruleset, once every <c>replace</c> has taken the place of what it names.</summary>
internal static class RulesetScope
{
    public static bool IsRoute(DeclarationSyntax declaration) =>
        declaration.Kind is DeclarationKind.Exemption or DeclarationKind.Evaluation or DeclarationKind.Cap;

    /// <summary>Names clash only within a family, so that <c>sar</c> can be both a fact and a route.</summary>
    public static string Family(DeclarationSyntax declaration) =>
        declaration.Kind switch
        {
            DeclarationKind.Fact or DeclarationKind.Let or DeclarationKind.Table or DeclarationKind.Grid => "definition",
            _ => IsRoute(declaration) ? "route" : declaration.Kind.Word(),
        };

    public static List<DeclarationSyntax> Gather(
        RulesetOutline ruleset,
        IReadOnlySet<string> broken,
        List<Diagnostic> diagnostics
    )
    {
        var inForce = new OrderedDictionary<Key, Entry>();
        foreach (var entry in ruleset.Packs.SelectMany(Entries))
        {
            var name = entry.Syntax.Name;
            var key = new Key(Family(entry.Syntax), name.Text);
            if (!inForce.TryGetValue(key, out var earlier))
            {
                if (entry.Syntax.Replaces && !broken.Contains(key.Name))
                {
                    var family = inForce.Keys.Where(other => other.Family == key.Family).Select(other => other.Name);
                    diagnostics.Add(RuleErrors.NothingToReplace(name.Span, key.Name, family));
                }

                inForce[key] = entry;
            }
            else if (entry.Replaces(earlier))
            {
                inForce[key] = entry;
            }
            else if (!(entry.IsFact && earlier.IsFact))
            {
                // Two facts of one name are reported by the catalog of facts.
                const string Cure = "rename one; a pack may 'replace' anything but a fact in a pack that it uses";
                diagnostics.Add(RuleErrors.Duplicate(name.Span, $"'{key.Name}'", earlier.Syntax.Name.Span, Cure));
            }
        }

        return [.. inForce.Values.Select(entry => entry.Syntax)];
    }

    private static IEnumerable<Entry> Entries(Pack pack) =>
        pack.Declarations.Where(syntax => syntax.Kind != DeclarationKind.Example).Select(syntax => new Entry(syntax, pack));

    private sealed record Key(string Family, string Name);

    private sealed record Entry(DeclarationSyntax Syntax, Pack Pack)
    {
        public bool IsFact => Syntax.Kind == DeclarationKind.Fact;

        public bool Replaces(Entry earlier) =>
            Syntax.Replaces && earlier.Pack != Pack && Pack.Closure.Contains(earlier.Pack) && !earlier.IsFact && !IsFact;
    }
}
