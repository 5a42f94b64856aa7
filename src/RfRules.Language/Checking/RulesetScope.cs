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
        foreach (var pack in ruleset.Packs)
        {
            foreach (var syntax in pack.Declarations.Where(declaration => declaration.Kind != DeclarationKind.Example))
            {
                var key = new Key(Family(syntax), syntax.Name.Text);
                if (!inForce.TryGetValue(key, out var earlier))
                {
                    if (syntax.Replaces && !broken.Contains(key.Name))
                    {
                        diagnostics.Add(
                            RuleErrors.NothingToReplace(
                                syntax.Name.Span,
                                key.Name,
                                inForce.Keys.Where(other => other.Family == key.Family).Select(other => other.Name)
                            )
                        );
                    }

                    inForce[key] = new(syntax, pack);
                }
                else if (
                    syntax.Replaces
                    && earlier.Pack != pack
                    && pack.Closure.Contains(earlier.Pack)
                    && earlier.Syntax.Kind != DeclarationKind.Fact
                    && syntax.Kind != DeclarationKind.Fact
                )
                {
                    inForce[key] = new(syntax, pack);
                }
                else if (syntax.Kind != DeclarationKind.Fact || earlier.Syntax.Kind != DeclarationKind.Fact)
                {
                    diagnostics.Add(
                        RuleErrors.Duplicate(
                            syntax.Name.Span,
                            $"'{key.Name}'",
                            earlier.Syntax.Name.Span,
                            "rename one; a pack may 'replace' anything but a fact in a pack that it uses"
                        )
                    );
                }
            }
        }

        return [.. inForce.Values.Select(entry => entry.Syntax)];
    }

    private sealed record Key(string Family, string Name);

    private sealed record Entry(DeclarationSyntax Syntax, Pack Pack);
}
