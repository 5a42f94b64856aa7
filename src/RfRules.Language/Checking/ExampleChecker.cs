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
        var outlines = ruleset.Book.Checkable().ToList();
        foreach (var pack in ruleset.Book.IsWhole(ruleset.Outline) ? ruleset.Book.Packs : [])
        {
            var home =
                outlines.Find(outline => outline.Named.Contains(pack)) ?? outlines.Find(outline => outline.Packs.Contains(pack));
            bool RunsHere(WordSyntax? under) => (under?.Text ?? home?.Name) == ruleset.Outline.Name;
            foreach (var declaration in pack.Declarations)
            {
                examples.AddRange(declaration.All<ExampleClause>().Where(example => RunsHere(example.Ruleset)).Select(Check));
                if (declaration.Kind == DeclarationKind.Example && RunsHere(declaration.Words("under").FirstOrDefault()))
                {
                    examples.Add(Check(declaration));
                }
            }
        }

        return examples;
    }

    private ValueExample Check(ExampleClause clause)
    {
        var formula = checker.Check(clause.Formula, Context.AtFrequency, clause.Expected is null ? RuleType.Flag : null);
        var expected = clause.Expected is null ? null : checker.Check(clause.Expected, Context.Constant, formula.Type);
        return new(clause.Span, formula, expected, clause.Expected as NumberSyntax, Check(clause.Given));
    }

    private DeviceExample Check(DeclarationSyntax syntax)
    {
        var clauses = syntax.All<FactsClause>("source").ToList();
        List<ExampleSource> sources =
        [
            .. clauses.Select(source => new ExampleSource(
                source.Name!.Text,
                (source.Radio ?? source.Name).Text,
                Check(source.Facts)
            )),
        ];
        diagnostics.AddRange(
            clauses
                .GroupBy(source => source.Name!.Text)
                .SelectMany(same =>
                    same.Skip(1)
                        .Select(again =>
                            RuleErrors.Duplicate(
                                again.Name!.Span,
                                $"the source '{same.Key}'",
                                same.First().Name!.Span,
                                "rename one"
                            )
                        )
                )
        );
        if (sources.Count == 0 || !syntax.Has("expect"))
        {
            diagnostics.Add(
                RuleErrors.Lacks(syntax.Name.Span, syntax.Name.Text, sources.Count == 0 ? "'source' line" : "'expect' line")
            );
        }

        foreach (var radio in syntax.Words("together").Where(radio => !sources.Exists(source => source.Radio == radio.Text)))
        {
            checker.Unknown<Example>(radio, "radio", sources.Select(source => source.Radio));
        }

        foreach (var route in syntax.All<VerdictClause>().Select(expected => expected.Route).OfType<WordSyntax>())
        {
            checker.FindRoute(route);
        }

        List<IReadOnlyList<string>> groups =
        [
            .. syntax.All<WordsClause>("together").Select(group => group.Words.Select(radio => radio.Text).Distinct().ToList()),
        ];
        var given = Check([.. syntax.All<FactsClause>("given").SelectMany(clause => clause.Facts)]);
        return new(
            syntax.Name.Span,
            syntax.Name.Text,
            given,
            sources,
            groups.Count > 0 || syntax.Has("apart") ? groups : null,
            [.. syntax.All<ClauseSyntax>("expect")]
        );
    }

    private List<Assignment> Check(IReadOnlyList<AssignmentSyntax> assignments)
    {
        var facts = ruleset.Book.Facts;
        var all = new List<Assignment>();
        foreach (var syntax in assignments)
        {
            if (
                (
                    facts.Find(syntax.Fact.Text)
                    ?? checker.Unknown<Fact>(syntax.Fact, "fact", facts.All.Select(known => known.Name))
                )
                is not { } fact
            )
            {
                continue;
            }

            var count = syntax.Values.Count;
            if (
                !(
                    syntax.IsRange ? fact.IsRange && count == 2
                    : fact.Kind == FactKind.Position ? count == 3
                    : fact.IsList || count == 1
                )
            )
            {
                diagnostics.Add(
                    RuleErrors.Misplaced(
                        syntax.Span,
                        $"'{fact.Name}' does not take this many values",
                        "a range is 'a to b', a list '[a, b]' and a position '[x, y, z]'"
                    )
                );
            }

            var type = fact.Units.Count > 0 ? RuleType.Of(fact.Unit.Dimension) : fact.Type;
            all.Add(
                new(
                    fact,
                    [
                        .. syntax.Values.Select(value =>
                            checker.Operations.Choice(checker.Check(value, Context.Constant, type), fact)
                        ),
                    ],
                    syntax.Span
                )
            );
        }

        return all;
    }
}
