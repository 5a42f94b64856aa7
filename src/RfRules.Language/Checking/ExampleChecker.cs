using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>Finds and checks the examples that run under a ruleset.</summary>
internal sealed class ExampleChecker(CheckedRuleset ruleset, List<Diagnostic> diagnostics)
{
    private readonly ExpressionChecker checker = new(ruleset, null, diagnostics);

    public List<Example> CheckAll()
    {
        var examples = new List<Example>();
        if (!ruleset.Book.IsWhole(ruleset.Outline))
        {
            return examples;
        }

        foreach (var pack in ruleset.Book.OwnPacks)
        {
            foreach (var declaration in pack.Declarations)
            {
                var clauses = declaration.All<ExampleClause>().Where(example => RunsHere(example.Ruleset, pack));
                examples.AddRange(clauses.Select(Check));
                var under = declaration.Words(Keywords.Under).FirstOrDefault();
                if (declaration.Kind == DeclarationKind.Example && RunsHere(under, pack))
                {
                    examples.Add(Check(declaration));
                }
            }
        }

        return examples;
    }

    private static bool Takes(Fact fact, AssignmentSyntax assignment)
    {
        var count = assignment.Values.Count;
        if (assignment.IsRange)
        {
            return fact.IsRange && count == 2;
        }

        return fact.Kind == FactKind.Position ? count == 3 : fact.IsList || count == 1;
    }

    // Null where the example does not say which radios transmit together.
    private static List<IReadOnlyList<string>>? Groups(DeclarationSyntax syntax)
    {
        var groups = new List<IReadOnlyList<string>>();
        foreach (var group in syntax.All<WordsClause>(Keywords.Together))
        {
            groups.Add([.. group.Words.Select(radio => radio.Text).Distinct()]);
        }

        return groups.Count > 0 || syntax.Has(Keywords.Apart) ? groups : null;
    }

    private bool RunsHere(WordSyntax? under, Pack pack) => ruleset.Book.Homes.Of(pack, under) == ruleset.Outline;

    private ValueExample Check(ExampleClause clause)
    {
        var formula = checker.Check(clause.Formula, Context.AtFrequency, clause.Expected is null ? RuleType.Flag : null);
        var expected = clause.Expected is null ? null : checker.Check(clause.Expected, Context.Constant, formula.Type);
        return new(clause.Span, formula, expected, clause.Expected as NumberSyntax, Check(clause.Given));
    }

    private DeviceExample Check(DeclarationSyntax syntax)
    {
        var sources = Sources(syntax);
        if (sources.Count == 0 || !syntax.Has(Keywords.Expect))
        {
            var lacking = sources.Count == 0 ? "'source' line" : "'expect' line";
            diagnostics.Add(RuleErrors.Lacks(syntax.Name.Span, syntax.Name.Text, lacking));
        }

        var radios = sources.ConvertAll(source => source.Radio);
        foreach (var radio in syntax.Words(Keywords.Together).Where(radio => !radios.Contains(radio.Text)))
        {
            checker.ReportUnknown(radio, "radio", radios);
        }

        foreach (var route in syntax.All<VerdictClause>().Select(expected => expected.Route).OfType<WordSyntax>())
        {
            checker.FindRoute(route);
        }

        var given = Check([.. syntax.All<FactsClause>(Keywords.Given).SelectMany(clause => clause.Facts)]);
        var expectations = syntax.All<ClauseSyntax>(Keywords.Expect).ToList();
        return new(syntax.Name.Span, syntax.Name.Text, given, sources, Groups(syntax), expectations);
    }

    private List<ExampleSource> Sources(DeclarationSyntax syntax)
    {
        var sources = new List<ExampleSource>();
        var names = new List<WordSyntax>();
        foreach (var clause in syntax.All<FactsClause>())
        {
            if (clause.Name is { } name)
            {
                names.Add(name);
                sources.Add(new(name.Text, (clause.Radio ?? name).Text, Check(clause.Facts)));
            }
        }

        foreach (var (first, again) in Repeats.Among(names, name => name.Text))
        {
            diagnostics.Add(RuleErrors.Duplicate(again.Span, $"the source '{again.Text}'", first.Span, "rename one"));
        }

        return sources;
    }

    private List<Assignment> Check(IReadOnlyList<AssignmentSyntax> assignments) =>
        [.. assignments.Select(Check).OfType<Assignment>()];

    private Assignment? Check(AssignmentSyntax syntax)
    {
        var facts = ruleset.Book.Facts;
        if (facts.Find(syntax.Fact.Text) is not { } fact)
        {
            checker.ReportUnknown(syntax.Fact, "fact", facts.All.Select(known => known.Name));
            return null;
        }

        if (!Takes(fact, syntax))
        {
            const string Cure = "a range is 'a to b', a list '[a, b]' and a position '[x, y, z]'";
            diagnostics.Add(RuleErrors.Misplaced(syntax.Span, $"'{fact.Name}' does not take this many values", Cure));
        }

        var type = fact.Units.Count > 0 ? RuleType.Of(fact.Unit.Dimension) : fact.Type;
        var values = syntax.Values.Select(value => checker.Types.Choice(checker.Check(value, Context.Constant, type), fact));
        return new(fact, [.. values], syntax.Span);
    }
}
