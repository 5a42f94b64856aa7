using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>A set of parsed rule files, joined into packs, facts and rulesets.</summary>
internal sealed class RuleBook
{
    private readonly List<Diagnostic> diagnostics;
    private readonly Dictionary<string, Pack> packs = [];
    private readonly HashSet<Pack> incomplete = [];

    public RuleBook(IReadOnlyList<FileSyntax> files)
    {
        Files = files;
        diagnostics = [.. files.SelectMany(file => file.Diagnostics)];
        Broken = files.SelectMany(file => file.Broken).ToHashSet();
        foreach (var file in files)
        {
            DeclarePack(file);
        }

        foreach (var pack in packs.Values)
        {
            Link(pack, []);
        }

        var declarations = files.SelectMany(file => file.Declarations).ToList();
        Facts = new(declarations, Broken, diagnostics);
        Rulesets = DeclareRulesets(declarations);
    }

    public IReadOnlyList<FileSyntax> Files { get; }

    public IEnumerable<Pack> Packs => packs.Values;

    public FactCatalog Facts { get; }

    public IReadOnlyDictionary<string, RulesetOutline> Rulesets { get; }

    /// <summary>Names whose declarations did not parse.</summary>
    public IReadOnlySet<string> Broken { get; }

    /// <summary>The problems that show before any ruleset is checked.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    /// <summary>Every ruleset that has packs of its own; then, as if it were one, each pack that none of those holds.</summary>
    public IEnumerable<RulesetOutline> Checkable()
    {
        var concrete = Rulesets.Values.Where(ruleset => ruleset.Editions.Count == 0).ToList();
        var strays = packs.Values.Except(concrete.SelectMany(ruleset => ruleset.Packs)).ToList();
        return concrete.Concat(
            strays
                .Where(pack => !strays.Exists(other => other != pack && other.Closure.Contains(pack)))
                .Select(pack => new RulesetOutline(pack.Header, [pack]))
        );
    }

    /// <summary>False where a pack is missing, and checking further would only report all that it declares.</summary>
    public bool IsWhole(RulesetOutline ruleset) =>
        !ruleset.Packs.Any(incomplete.Contains)
        && ruleset.Syntax.Words("use").All(word => packs.ContainsKey(word.Text))
        && (ruleset.Syntax.Kind == DeclarationKind.Ruleset || LinksAreSound);

    // Otherwise a pack may be in no ruleset only because the one that uses it is broken.
    private bool LinksAreSound =>
        incomplete.Count == 0
        && !Files.Any(file =>
            file.HasBrokenHeader || (file.Diagnostics.Count > 0 && !packs.Values.Any(pack => pack.File == file))
        )
        && Rulesets.Values.All(ruleset => ruleset.Syntax.Words("use").All(word => packs.ContainsKey(word.Text)));

    private void DeclarePack(FileSyntax file)
    {
        var headers = file.Declarations.Where(declaration => declaration.Kind == DeclarationKind.Pack).ToList();
        diagnostics.AddRange(
            headers
                .Skip(1)
                .Select(extra =>
                    RuleErrors.Misplaced(extra.Name.Span, "a file holds one pack", "move this pack to a file of its own")
                )
        );
        diagnostics.AddRange(
            file.Declarations.Where(declaration =>
                    declaration
                        is { Replaces: true, Kind: DeclarationKind.Pack or DeclarationKind.Ruleset or DeclarationKind.Example }
                )
                .Select(declaration =>
                    RuleErrors.Misplaced(
                        declaration.Name.Span,
                        $"no {declaration.Kind.Word()} can be replaced",
                        "remove 'replace'"
                    )
                )
        );
        if (headers.Count == 0)
        {
            diagnostics.AddRange(
                file.Declarations.Where(declaration => declaration.Kind != DeclarationKind.Ruleset && file.Diagnostics.Count == 0)
                    .Take(1)
                    .Select(first =>
                        RuleErrors.Misplaced(
                            first.Name.Span,
                            "this declaration is in no pack",
                            "start the file with: pack NAME \"Title\""
                        )
                    )
            );
        }
        else if (new Pack(headers[0], file) is var pack && !packs.TryAdd(pack.Name, pack))
        {
            diagnostics.Add(
                RuleErrors.Duplicate(
                    pack.Header.Name.Span,
                    $"the pack '{pack.Name}'",
                    packs[pack.Name].Header.Name.Span,
                    "rename one"
                )
            );
        }
        else if (pack.Until < pack.Effective)
        {
            diagnostics.Add(
                RuleErrors.Unordered(pack.Header.One<DateClause>("until")!.Span, "this pack ends before it takes effect")
            );
        }
    }

    private void Link(Pack pack, List<Pack> path)
    {
        if (pack.Closure.Count > 0)
        {
            return;
        }

        if (path.Contains(pack) || path.Count > RuleLimits.Depth)
        {
            var at = pack.Header.Name.Span;
            diagnostics.Add(
                path.Contains(pack)
                    ? RuleErrors.Cycle(at, path.SkipWhile(other => other != pack).Append(pack).Select(other => other.Name))
                    : RuleErrors.TooInvolved(at, pack.Name)
            );
            incomplete.Add(pack);
            return;
        }

        var used = Used(pack.Header);
        used.ForEach(other => Link(other, [.. path, pack]));
        pack.Closure = [.. used.SelectMany(other => other.Closure).Append(pack).Distinct()];
        if (used.Count < pack.Header.Words("use").Count())
        {
            incomplete.Add(pack);
        }
    }

    private List<Pack> Used(DeclarationSyntax user)
    {
        diagnostics.AddRange(
            user.Words("use")
                .Where(word => !packs.ContainsKey(word.Text) && !Broken.Contains(word.Text))
                .Select(word => RuleErrors.Unknown(word.Span, "pack", word.Text, packs.Keys))
        );
        return [.. user.Words("use").Select(word => packs.GetValueOrDefault(word.Text)).OfType<Pack>()];
    }

    private SortedList<string, RulesetOutline> DeclareRulesets(List<DeclarationSyntax> declarations)
    {
        var rulesets = new SortedList<string, RulesetOutline>(StringComparer.Ordinal);
        foreach (var syntax in declarations.Where(declaration => declaration.Kind == DeclarationKind.Ruleset))
        {
            if (!rulesets.TryAdd(syntax.Name.Text, new(syntax, Used(syntax))))
            {
                diagnostics.Add(
                    RuleErrors.Duplicate(
                        syntax.Name.Span,
                        $"the ruleset '{syntax.Name.Text}'",
                        rulesets[syntax.Name.Text].Syntax.Name.Span,
                        "rename one"
                    )
                );
            }
            else if (syntax.Has("use") == syntax.Has("edition"))
            {
                diagnostics.Add(
                    RuleErrors.Misplaced(
                        syntax.Name.Span,
                        "a ruleset either uses packs or picks among editions",
                        "give it 'use' lines or 'edition' lines"
                    )
                );
            }
        }

        var concrete = rulesets.Values.Where(ruleset => ruleset.Editions.Count == 0).Select(ruleset => ruleset.Name).ToList();
        diagnostics.AddRange(
            declarations
                .SelectMany(declaration => declaration.RulesetsNamed)
                .Where(word => !concrete.Contains(word.Text) && !Broken.Contains(word.Text))
                .Select(word => RuleErrors.Unknown(word.Span, "ruleset with packs of its own", word.Text, concrete))
        );
        return rulesets;
    }
}
