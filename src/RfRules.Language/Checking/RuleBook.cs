using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>A set of parsed rule files, joined into packs, facts and rulesets.</summary>
internal sealed class RuleBook
{
    private readonly List<Diagnostic> diagnostics;
    private readonly Dictionary<string, Pack> packs = [];
    private readonly HashSet<Pack> incomplete = [];
    private readonly List<Addition> additions = [];
    private readonly Lazy<List<RulesetOutline>> checkable;

    public RuleBook(IReadOnlyList<FileSyntax> files)
    {
        checkable = new(FindCheckable);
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

        Facts = new([.. files.SelectMany(file => file.Contents)], Broken, diagnostics);
        Rulesets = DeclareRulesets();
        CheckNamedRulesets(files.SelectMany(Unchecked));
        HasOverlay = files.Any(file => file.IsLaidOver);
        if (HasOverlay)
        {
            new Overlay(Rulesets, diagnostics).Apply(additions, LinksAreSound ? [.. packs.Values] : []);
        }
    }

    public IReadOnlyList<FileSyntax> Files { get; }

    public IEnumerable<Pack> Packs => packs.Values;

    public bool HasOverlay { get; }

    /// <summary>The packs on top, if any files are laid over the rest; otherwise all of them.</summary>
    public IEnumerable<Pack> OwnPacks => Packs.Where(pack => pack.IsLaidOver == HasOverlay);

    public ExampleHomes Homes => field ??= new([.. Checkable()]);

    public FactCatalog Facts { get; }

    public IReadOnlyDictionary<string, RulesetOutline> Rulesets { get; }

    /// <summary>Names whose declarations did not parse.</summary>
    public IReadOnlySet<string> Broken { get; }

    /// <summary>The problems that show before any ruleset is checked.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    /// <summary>Every ruleset that has packs of its own; then, as if it were one, each pack that none of those holds.</summary>
    public IReadOnlyList<RulesetOutline> Checkable() => checkable.Value;

    /// <summary>Those that hold one of <see cref="OwnPacks"/>, or run one of their examples.</summary>
    public IEnumerable<RulesetOutline> OwnRulesets()
    {
        if (!HasOverlay)
        {
            return Checkable();
        }

        var own = Files.Where(file => file.IsLaidOver).SelectMany(file => file.Declarations).ToList();
        var named = own.SelectMany(declaration => declaration.RulesetsNamed).Select(word => word.Text).ToHashSet();
        return Checkable()
            .Where(ruleset =>
                ruleset.Packs.Any(pack => pack.IsLaidOver) || named.Contains(ruleset.Name) || own.Contains(ruleset.Syntax)
            );
    }

    private static IReadOnlyList<DeclarationSyntax> Unchecked(FileSyntax file) => file.IsSkimmed ? [] : file.Declarations;

    private List<RulesetOutline> FindCheckable()
    {
        var concrete = Rulesets
            .Values.Where(ruleset => ruleset.Editions.Count == 0)
            .SelectMany(ruleset => ruleset.Forms)
            .ToList();
        var strays = packs.Values.Except(concrete.SelectMany(ruleset => ruleset.Packs)).ToList();
        var outermost = strays.Where(pack => !strays.Exists(other => other != pack && other.Closure.Contains(pack)));
        return [.. concrete, .. outermost.Select(pack => new RulesetOutline(pack.Header, [pack]))];
    }

    /// <summary>False where a pack is missing, and checking further would only report all that it declares.</summary>
    public bool IsWhole(RulesetOutline ruleset) =>
        !ruleset.Packs.Any(incomplete.Contains)
        && UsesOnlyKnownPacks(ruleset)
        && (ruleset.Syntax.Kind == DeclarationKind.Ruleset || LinksAreSound);

    // Otherwise a pack may be in no ruleset only because the one that uses it is broken.
    private bool LinksAreSound =>
        incomplete.Count == 0
        && !Files.Any(MayHideAPack)
        && Rulesets.Values.All(UsesOnlyKnownPacks)
        && additions.TrueForAll(addition => addition.Packs.Count == addition.Syntax.Words(Keywords.Use).Count());

    private bool MayHideAPack(FileSyntax file) =>
        file.HasBrokenHeader || (file.Diagnostics.Count > 0 && !packs.Values.Any(pack => pack.File == file));

    private bool UsesOnlyKnownPacks(RulesetOutline ruleset) =>
        ruleset.Syntax.Words(Keywords.Use).All(word => packs.ContainsKey(word.Text));

    private void Misplaced(DeclarationSyntax declaration, string what, string cure) =>
        diagnostics.Add(RuleErrors.Misplaced(declaration.Name.Span, what, cure));

    private void DeclarePack(FileSyntax file)
    {
        var headers = file.OfKind(DeclarationKind.Pack).ToList();
        foreach (var extra in headers.Skip(1))
        {
            Misplaced(extra, "a file holds one pack", "move this pack to a file of its own");
        }

        foreach (var replacing in Unchecked(file).Where(declaration => declaration.Replaces))
        {
            var addsToARuleset = replacing.Kind == DeclarationKind.Ruleset && file.IsLaidOver;
            if (replacing.Kind is DeclarationKind.Pack or DeclarationKind.Ruleset or DeclarationKind.Example && !addsToARuleset)
            {
                Misplaced(replacing, $"no {replacing.Kind.Word()} can be replaced", "remove 'replace'");
            }
        }

        if (headers.Count > 0)
        {
            Add(new Pack(headers[0], file));
            return;
        }

        var homeless = Unchecked(file).FirstOrDefault(declaration => declaration.Kind != DeclarationKind.Ruleset);
        if (homeless is not null && file.Diagnostics.Count == 0)
        {
            Misplaced(homeless, "this declaration is in no pack", "start the file with: pack NAME \"Title\"");
        }
    }

    private void Add(Pack pack)
    {
        if (!packs.TryAdd(pack.Name, pack))
        {
            var first = packs[pack.Name].Header.Name.Span;
            var cure = pack.IsLaidOver
                ? $"give it a name of its own, 'use {pack.Name}', and 'replace' what differs"
                : "rename one";
            diagnostics.Add(RuleErrors.Duplicate(pack.Header.Name.Span, $"the pack '{pack.Name}'", first, cure));
        }
        else if (pack.Header.One<DateClause>(Keywords.Until) is { } until && until.Date < pack.Effective)
        {
            diagnostics.Add(RuleErrors.Unordered(until.Span, "this pack ends before it takes effect"));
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
        if (used.Count < pack.Header.Words(Keywords.Use).Count())
        {
            incomplete.Add(pack);
        }
    }

    private List<Pack> Used(DeclarationSyntax user)
    {
        var used = new List<Pack>();
        foreach (var word in user.Words(Keywords.Use))
        {
            if (packs.TryGetValue(word.Text, out var pack))
            {
                used.Add(pack);
            }
            else if (!Broken.Contains(word.Text))
            {
                var standsAlone = !Files.Any(file => file.IsLaidOver);
                diagnostics.Add(RuleErrors.UnknownPack(word.Span, word.Text, packs.Keys, standsAlone));
            }
        }

        return used;
    }

    private SortedList<string, RulesetOutline> DeclareRulesets()
    {
        var rulesets = new SortedList<string, RulesetOutline>(StringComparer.Ordinal);
        foreach (var file in Files)
        {
            foreach (var syntax in file.OfKind(DeclarationKind.Ruleset))
            {
                Declare(syntax, file, rulesets);
            }
        }

        return rulesets;
    }

    private void Declare(DeclarationSyntax syntax, FileSyntax file, SortedList<string, RulesetOutline> rulesets)
    {
        var name = syntax.Name.Text;
        var used = Used(syntax);
        if (!rulesets.TryGetValue(name, out var earlier))
        {
            rulesets[name] = new(syntax, used);
            if (syntax.Replaces && file.IsLaidOver)
            {
                diagnostics.Add(RuleErrors.Unknown(syntax.Name.Span, "ruleset", name, rulesets.Keys.Where(key => key != name)));
            }
        }
        else if (file.IsLaidOver && earlier.Syntax.Span.File != file.Source)
        {
            additions.Add(new(earlier, syntax, used));
        }
        else
        {
            const string Cure = "rename one; only a file that is given with --with can add to a ruleset";
            diagnostics.Add(RuleErrors.Duplicate(syntax.Name.Span, $"the ruleset '{name}'", earlier.Syntax.Name.Span, Cure));
            return;
        }

        if (syntax.Has(Keywords.Use) == syntax.Has(Keywords.Edition))
        {
            Misplaced(syntax, "a ruleset either uses packs or picks among editions", "give it 'use' lines or 'edition' lines");
        }
    }

    private void CheckNamedRulesets(IEnumerable<DeclarationSyntax> declarations)
    {
        var concrete = Rulesets.Values.Where(ruleset => ruleset.Editions.Count == 0).Select(ruleset => ruleset.Name).ToList();
        foreach (var word in declarations.SelectMany(declaration => declaration.RulesetsNamed))
        {
            if (!concrete.Contains(word.Text) && !Broken.Contains(word.Text))
            {
                diagnostics.Add(RuleErrors.Unknown(word.Span, "ruleset with packs of its own", word.Text, concrete));
            }
        }
    }
}
