using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Checks the clauses of each fact, and fills in what they say.</summary>
internal sealed class FactChecker(
    List<Fact> facts,
    IReadOnlyList<Declared> declarations,
    IReadOnlySet<string> broken,
    List<Diagnostic> diagnostics
)
{
    private const double MostSolveSteps = 1e12;

    private static readonly string[] ForNumbers =
    [
        Keywords.Allow, Keywords.Solve, Keywords.List, Keywords.Bounded, Keywords.Plus, Keywords.At, Keywords.ReportedAs,
    ];

    public void Check(Fact fact)
    {
        CheckClausesFitKind(fact);
        fact.Unit = ShownUnit(fact);
        fact.Allowed = fact.Syntax.One<AllowClause>(Keywords.Allow)?.Interval.ToInterval(end => InBaseUnits(fact, end));
        if (fact.Syntax.One<BoundedClause>(Keywords.Bounded)?.Highest is { } highest)
        {
            fact.HighestBound = InBaseUnits(fact, highest);
        }

        if (fact.Syntax.One<SolveClause>(Keywords.Solve) is { } solve)
        {
            fact.Solving = Solving(fact, solve);
        }

        fact.Plus = Companion(fact, Keywords.Plus, FactKind.Decibels);
        fact.At = Companion(fact, Keywords.At, FactKind.Length);
        fact.SolvedInPlaceOf = Companion(fact, Keywords.SolvedInPlaceOf, fact.Kind, isList: true);
        fact.Listed = NamesOnFile(fact);
    }

    private void CheckClausesFitKind(Fact fact)
    {
        Allow(fact, fact.Units.Count > 0 && fact.Kind != FactKind.Position, "a number", ForNumbers);
        Allow(fact, fact.Kind == FactKind.Frequency && !fact.IsList && !fact.OnDevice, "a source's frequency", Keywords.Range);
        Allow(fact, fact.Kind == FactKind.Count && !fact.IsList, "a count", Keywords.Copies);
        Allow(fact, !fact.IsList && !fact.IsRange && !fact.OnDevice, "one value of a source", Keywords.Solve);
        Allow(fact, fact.IsRange, "a range", Keywords.JudgedInParts);
        Allow(fact, fact.Syntax.Has(Keywords.Solve), "solved for", Keywords.SolvedInPlaceOf);
        Allow(fact, fact.Kind == FactKind.Choice, "a choice", Keywords.OneOf);
        Allow(fact, fact.Kind == FactKind.Text, "a text", Keywords.ListedIn, Keywords.Spell);
        if (fact.Kind == FactKind.Choice && fact.Choices.Count == 0)
        {
            diagnostics.Add(RuleErrors.Lacks(fact.Syntax.Name.Span, fact.Name, "'one of' line"));
        }
    }

    private void Allow(Fact fact, bool allowed, string what, params string[] keywords)
    {
        if (allowed)
        {
            return;
        }

        foreach (var clause in fact.Syntax.Clauses.Where(clause => keywords.Contains(clause.Keyword)))
        {
            const string Cure = "remove the line, or change the fact's kind";
            diagnostics.Add(RuleErrors.Misplaced(clause.Span, $"'{clause.Keyword}' is for a fact that is {what}", Cure));
        }
    }

    private Unit ShownUnit(Fact fact)
    {
        if (fact.Syntax.Words(Keywords.Unit).FirstOrDefault() is { } word && UnitOf(fact, word) is { } named)
        {
            return named;
        }

        var usual = fact.Kind switch
        {
            FactKind.Gain => Unit.Find("dBi"),
            FactKind.Quantity => Unit.Find(fact.Syntax.Type?.Text ?? ""),
            _ => fact.Units.Count > 0 ? fact.Units[0] : null,
        };
        return usual ?? Unit.Plain;
    }

    private SolveRange Solving(Fact fact, SolveClause solve)
    {
        var range = solve.Range.ToInterval(end => fact.Unit.FromBase(InBaseUnits(fact, end)));
        var steps = (range.High - range.Low) / solve.Step.Number;
        if (solve.Step.Unit is not null || steps is not (>= 1 and < MostSolveSteps))
        {
            const string Problem = "'solve' needs two finite ends and a step that fits between them";
            diagnostics.Add(RuleErrors.Misplaced(solve.Span, Problem, "give the step as a plain number of the fact's unit"));
        }

        return new(solve.Greatest, range.Low, range.High, solve.Step.Number, solve.Jointly);
    }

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
        if (number.Unit is not null)
        {
            return (UnitOf(fact, number.Unit) ?? fact.Unit).ToBase(number.Number);
        }

        var dimension = fact.Unit.Dimension;
        if (number.Number != 0 && dimension != Dimension.None)
        {
            diagnostics.Add(RuleErrors.WrongType(number.Span, dimension.ToString(), RuleType.Plain.ToString(), "add its unit"));
        }

        return number.Number;
    }

    // The other fact that a clause names.
    private Fact? Companion(Fact fact, string keyword, FactKind kind, bool isList = false)
    {
        if (fact.Syntax.Words(keyword).FirstOrDefault() is not { } word)
        {
            return null;
        }

        var candidates = facts.FindAll(other => other.Kind == kind && other.IsList == isList && !other.OnDevice);
        var found = candidates.Find(other => other.Name == word.Text);
        if (found is null && !broken.Contains(word.Text))
        {
            var names = candidates.Select(other => other.Name);
            diagnostics.Add(RuleErrors.Unknown(word.Span, $"{kind.Word()} fact", word.Text, names));
        }

        return found;
    }

    private NameList? NamesOnFile(Fact fact)
    {
        if (fact.Syntax.Words(Keywords.ListedIn).FirstOrDefault() is not { } word)
        {
            return null;
        }

        // Every edition of the table counts, so that a band which one of them adds is spelt like the rest.
        var tables = declarations.Where(declared => declared.Kind is DeclarationKind.Table or DeclarationKind.Rows).ToList();
        var editions = tables.FindAll(table => table.Name == word.Text);
        if (editions.Count == 0 && !broken.Contains(word.Text))
        {
            diagnostics.Add(RuleErrors.Unknown(word.Span, "table", word.Text, tables.Select(table => table.Name)));
        }

        var keys = editions.SelectMany(table => table.Syntax.All<RowClause>()).SelectMany(row => row.Keys);
        var spellings =
            from spell in fact.Syntax.All<SpellClause>()
            from variant in spell.Variants
            select new Opening(spell.Proper.Text, variant.Text);
        return new(keys.Select(key => key.Text), spellings);
    }
}
