using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Every fact that the rule files declare, so that one device file serves every ruleset.</summary>
internal sealed class FactCatalog
{
    private readonly List<Fact> facts = [];
    private readonly Dictionary<string, Fact> byName = [];
    private readonly List<Diagnostic> diagnostics;

    public FactCatalog(IReadOnlyList<DeclarationSyntax> declarations, IReadOnlySet<string> broken, List<Diagnostic> diagnostics)
    {
        this.diagnostics = diagnostics;
        foreach (var syntax in declarations.Where(declaration => declaration.Kind == DeclarationKind.Fact))
        {
            Declare(syntax);
        }

        foreach (var fact in facts)
        {
            Describe(fact);
            fact.Plus = Companion(fact, "plus", FactKind.Decibels, broken);
            fact.At = Companion(fact, "at", FactKind.Length, broken);
            fact.SolvedInPlaceOf = Companion(fact, "solved in place of", fact.Kind, broken, isList: true);
            fact.Listed = List(fact, declarations, broken);
        }

        Swept = Only(fact => fact.IsRange, "range");
        Copies = Only(fact => fact.CountsCopies, "copies");
        Listed = facts.FindAll(fact => fact.Listed is not null);
        RouteNames = [.. declarations.Where(RulesetScope.IsRoute).Select(route => route.Name.Text).Distinct()];
        ReportedKeys =
        [
            .. declarations.SelectMany(declaration => declaration.Words("reported as")).Select(word => word.Text).Distinct(),
            .. RouteNames.SelectMany(route => Vocabulary.Words<RouteFigure>().Select(figure => $"{route}.{figure}")),
        ];
    }

    public IReadOnlyList<Fact> All => facts;

    /// <summary>The fact that may be a range, across which routes are judged.</summary>
    public Fact? Swept { get; }

    public Fact? Copies { get; }

    /// <summary>The facts that have names on file.</summary>
    public IReadOnlyList<Fact> Listed { get; }

    /// <summary>The keys under a source's <c>reported</c>.</summary>
    public IReadOnlyList<string> ReportedKeys { get; }

    public IReadOnlyList<string> RouteNames { get; }

    public Fact? Find(string name) => byName.GetValueOrDefault(name);

    private static FactKind? KindNamed(string word)
    {
        if (Unit.Find(word) is { } unit && unit.Dimension != Dimension.None)
        {
            return FactKind.Quantity;
        }

        var kind = Vocabulary.Find<FactKind>(word);
        return kind == FactKind.Quantity ? null : kind;
    }

    private void Declare(DeclarationSyntax syntax)
    {
        if (KindNamed(syntax.Type!.Text) is not { } kind)
        {
            var kinds = Vocabulary.Words<FactKind>().Where(word => word != FactKind.Quantity.Word());
            diagnostics.Add(RuleErrors.Unknown(syntax.Type.Span, "kind of fact", syntax.Type.Text, kinds));
        }
        else if (Find(syntax.Name.Text) is { } first)
        {
            diagnostics.Add(
                RuleErrors.Duplicate(
                    syntax.Name.Span,
                    $"the fact '{first.Name}'",
                    first.Syntax.Name.Span,
                    "all rulesets share one set of facts: keep one declaration"
                )
            );
        }
        else
        {
            facts.Add(byName[syntax.Name.Text] = new(syntax, kind, facts.Count));
        }
    }

    private void Describe(Fact fact)
    {
        var isNumber = fact.Units.Count > 0 && fact.Kind != FactKind.Position;
        Allow(fact, isNumber, "a number", "allow", "solve", "list", "bounded", "plus", "at", "reported as");
        Allow(fact, fact.Kind == FactKind.Frequency && !fact.IsList && !fact.OnDevice, "a source's frequency", "range");
        Allow(fact, fact.Kind == FactKind.Count && !fact.IsList, "a count", "copies");
        Allow(fact, !fact.IsList && !fact.IsRange && !fact.OnDevice, "one value of a source", "solve");
        Allow(fact, fact.IsRange, "a range", "judged in parts");
        Allow(fact, fact.Syntax.Has("solve"), "solved for", "solved in place of");
        Allow(fact, fact.Kind == FactKind.Choice, "a choice", "one of");
        Allow(fact, fact.Kind == FactKind.Text, "a text", "listed in", "spell");
        if (fact.Kind == FactKind.Choice && fact.Choices.Count == 0)
        {
            diagnostics.Add(RuleErrors.Lacks(fact.Syntax.Name.Span, fact.Name, "'one of' line"));
        }

        fact.Unit =
            fact.Kind == FactKind.Gain ? Unit.Find("dBi")!
            : fact.Kind == FactKind.Quantity ? Unit.Find(fact.Syntax.Type!.Text)!
            : fact.Units.Count > 0 ? fact.Units[0]
            : Unit.Plain;
        fact.Unit = fact.Syntax.Words("unit").Select(word => UnitOf(fact, word)).FirstOrDefault() ?? fact.Unit;
        fact.Allowed = fact.Syntax.All<AllowClause>().FirstOrDefault()?.Interval.ToInterval(end => InBaseUnits(fact, end));
        if (fact.Syntax.One<BoundedClause>("bounded")?.Highest is { } highest)
        {
            fact.HighestBound = InBaseUnits(fact, highest);
        }

        if (fact.Syntax.All<SolveClause>().FirstOrDefault() is { } solve)
        {
            var range = solve.Range.ToInterval(end => fact.Unit.FromBase(InBaseUnits(fact, end)));
            fact.Solving = new(solve.Greatest, range.Low, range.High, solve.Step.Number, solve.Jointly);
            if (solve.Step.Unit is not null || (range.High - range.Low) / solve.Step.Number is not (>= 1 and < 1e12))
            {
                diagnostics.Add(
                    RuleErrors.Misplaced(
                        solve.Span,
                        "'solve' needs two finite ends and a step that fits between them",
                        "give the step as a plain number of the fact's unit"
                    )
                );
            }
        }
    }

    private void Allow(Fact fact, bool allowed, string what, params string[] keywords) =>
        diagnostics.AddRange(
            fact.Syntax.Clauses.Where(clause => !allowed && keywords.Contains(clause.Keyword))
                .Select(clause =>
                    RuleErrors.Misplaced(
                        clause.Span,
                        $"'{clause.Keyword}' is for a fact that is {what}",
                        "remove the line, or change the fact's kind"
                    )
                )
        );

    private Unit? UnitOf(Fact fact, WordSyntax word)
    {
        var unit = fact.Units.FirstOrDefault(unit => unit.Symbol == word.Text);
        if (unit is null)
        {
            diagnostics.Add(
                RuleErrors.Unknown(word.Span, $"unit of {fact.Name}", word.Text, fact.Units.Select(known => known.Symbol))
            );
        }

        return unit;
    }

    private double InBaseUnits(Fact fact, NumberSyntax number)
    {
        if (number is { Unit: null, Number: not 0 } && fact.Unit.Dimension != Dimension.None)
        {
            diagnostics.Add(
                RuleErrors.WrongType(number.Span, fact.Unit.Dimension.ToString(), RuleType.Plain.ToString(), "add its unit")
            );
        }

        return (number.Unit is null ? Unit.Plain : UnitOf(fact, number.Unit) ?? fact.Unit).ToBase(number.Number);
    }

    private Fact? Companion(Fact fact, string keyword, FactKind kind, IReadOnlySet<string> broken, bool isList = false)
    {
        var word = fact.Syntax.Words(keyword).FirstOrDefault();
        var candidates = facts.Where(other => other.Kind == kind && other.IsList == isList && !other.OnDevice).ToList();
        var found = candidates.Find(other => other.Name == word?.Text);
        if (word is not null && found is null && !broken.Contains(word.Text))
        {
            diagnostics.Add(
                RuleErrors.Unknown(word.Span, $"{kind.Word()} fact", word.Text, candidates.Select(other => other.Name))
            );
        }

        return found;
    }

    private NameList? List(Fact fact, IReadOnlyList<DeclarationSyntax> declarations, IReadOnlySet<string> broken)
    {
        if (fact.Syntax.Words("listed in").FirstOrDefault() is not { } word)
        {
            return null;
        }

        // Every edition of the table counts, so that a band which one of them adds is spelt like the rest.
        var tables = declarations
            .Where(declaration => declaration.Kind == DeclarationKind.Table)
            .ToLookup(table => table.Name.Text);
        if (!tables.Contains(word.Text) && !broken.Contains(word.Text))
        {
            diagnostics.Add(RuleErrors.Unknown(word.Span, "table", word.Text, tables.Select(table => table.Key)));
        }

        return new(
            tables[word.Text].SelectMany(table => table.All<RowClause>()).SelectMany(row => row.Keys).Select(key => key.Text),
            fact.Syntax.All<SpellClause>()
                .SelectMany(spell => spell.Variants.Select(variant => (spell.Proper.Text, variant.Text)))
        );
    }

    private Fact? Only(Func<Fact, bool> marked, string keyword)
    {
        var all = facts.Where(marked).ToList();
        diagnostics.AddRange(
            all.Skip(1)
                .Select(again =>
                    RuleErrors.Duplicate(
                        again.Syntax.Name.Span,
                        $"a fact marked '{keyword}'",
                        all[0].Syntax.Name.Span,
                        "only one fact can have this mark"
                    )
                )
        );
        return all.FirstOrDefault();
    }
}
