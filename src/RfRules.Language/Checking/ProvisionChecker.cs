using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Checks the declarations that use definitions: routes, inference rules, notes and slips.</summary>
internal sealed class ProvisionChecker(CheckedRuleset ruleset, DefinitionChecker definitions)
{
    public void CheckAll()
    {
        ruleset.Routes.ForEach(Check);
        ruleset.Rules.ForEach(Check);
        ruleset.NoteSets.ForEach(notes => notes.Notes = Notes(notes, Context.Source));
        ruleset.Statements.ForEach(Check);
        ruleset.Slips.ForEach(Check);
        ruleset.Diagnostics.AddRange(
            ruleset
                .Rules.Where(rule => !double.IsNaN(rule.Step))
                .GroupBy(rule => (rule.Scope, rule.Step))
                .SelectMany(same =>
                    same.Skip(1)
                        .Select(again =>
                            RuleErrors.Duplicate(
                                StepOf(again).Span,
                                $"step {StepOf(again).Digits} for each {again.Scope.Word()}",
                                StepOf(same.First()).Span,
                                "give each rule its own step; 1.5 fits between 1 and 2"
                            )
                        )
                )
        );
        ruleset.Diagnostics.AddRange(
            from last in ruleset.Rules.Where(rule => rule.Syntax.Has("otherwise") && !double.IsNaN(rule.Step))
            from rule in ruleset.Rules.Where(rule => rule.Step > last.Step && rule.Scope == last.Scope)
            select RuleErrors.Misplaced(
                StepOf(rule).Span,
                $"this step is never reached, since '{last.Name}' concludes all that is left",
                $"give it a step below {StepOf(last).Digits}"
            )
        );
    }

    private static NumberSyntax StepOf(InferenceRule rule) => rule.Syntax.All<ScopeClause>().First().Step;

    private ExpressionChecker CheckerFor(Provision provision) => new(ruleset, definitions, ruleset.Diagnostics, provision);

    private void Require(Provision provision, bool present, string what)
    {
        if (!present)
        {
            ruleset.Diagnostics.Add(RuleErrors.Lacks(provision.Syntax.Name.Span, provision.Name, what));
        }
    }

    private BoundExpression? Condition(Provision provision, ExpressionSyntax? syntax, Context context) =>
        syntax is null ? null : CheckerFor(provision).Check(syntax, context, RuleType.Flag);

    private List<Note> Notes(Provision provision, Context context) =>
        [
            .. provision
                .Syntax.All<NoteClause>()
                .Select(note => new Note(
                    note.Kind,
                    CheckerFor(provision).Check(note.Text, context),
                    Condition(provision, note.When, context),
                    note.Span
                )),
        ];

    private void Check(Route route)
    {
        var (syntax, checker) = (route.Syntax, CheckerFor(route));
        var unit = syntax.Type is null ? Unit.Plain : checker.FindUnit(syntax.Type);
        if (unit is { IsDecibel: true })
        {
            ruleset.Diagnostics.Add(
                RuleErrors.Misplaced(
                    syntax.Type!.Span,
                    "a route's ratio is its value over its limit, so its unit is linear",
                    $"use {Unit.Usual(unit.Dimension).Symbol}"
                )
            );
        }

        route.Conditions = Conditions(route, "applies when", Context.Route);
        route.Clearances = Conditions(route, "clears when", Context.Source);
        CheckClearances(route);
        route.Requirements =
        [
            .. syntax
                .All<RequireClause>()
                .Select(clause => Check(route, clause, unit is null ? RuleType.Error : RuleType.Of(unit.Dimension))),
        ];
        route.Measured = Condition(route, syntax.One<FormulaClause>("measured when")?.Formula, Context.Route);
        route.Notes = Notes(route, Context.Route);
        Require(route, route.Requirements.Count > 0, "'require' line");
    }

    private List<Condition> Conditions(Route route, string keyword, Context context)
    {
        var checker = CheckerFor(route);
        var conditions = new List<Condition>();
        foreach (var clause in route.Syntax.All<FormulaClause>(keyword))
        {
            var formula = checker.Check(clause.Formula, context, RuleType.Flag);
            conditions.Add(new(formula, clause.Text is null ? null : checker.Check(clause.Text, context)));
        }

        return conditions;
    }

    private void CheckClearances(Route route)
    {
        foreach (var formula in route.Clearances.Select(clearance => clearance.Formula))
        {
            if (route.Kind == RouteKind.Cap)
            {
                ruleset.Diagnostics.Add(RuleErrors.Misplaced(formula.Span, "a cap clears nothing", "remove the line"));
            }
            else if (formula.Needs.HasFlag(Needs.Clearance))
            {
                ruleset.Diagnostics.Add(
                    RuleErrors.Misplaced(formula.Span, "whether one route clears cannot rest on whether a route clears", "ask whether it 'is met'")
                );
            }
        }
    }

    private void Check(Statement statement)
    {
        statement.Condition = Condition(statement, statement.Syntax.One<FormulaClause>("when")?.Formula, Context.Statement);
        statement.Sentences = Notes(statement, Context.Statement);
        Require(statement, statement.Sentences.Count > 0, "'say' line");
    }

    private Requirement Check(Route route, RequireClause clause, RuleType type)
    {
        var checker = CheckerFor(route);
        var (value, limit) = (checker.Check(clause.Value, Context.Route), checker.Check(clause.Limit, Context.Route));
        if (value.Type == limit.Type && value.Type.Kind == TypeKind.Number && !value.Type.Fits(type))
        {
            var cure =
                $"declare its unit: {route.Kind.Word()} {route.Name}: {(value.Type == RuleType.Plain ? "number" : Unit.Usual(value.Type.Dimension).Symbol)}";
            ruleset.Diagnostics.Add(RuleErrors.WrongType(value.Span, type.ToString(), value.Type.ToString(), cure));
            type = RuleType.Error;
        }

        return new(
            checker.Operations.Expect(value, type),
            checker.Operations.Expect(limit, type),
            Condition(route, clause.When, Context.Route),
            clause.Span
        );
    }

    private void Check(InferenceRule rule)
    {
        var syntax = rule.Syntax;
        Require(rule, syntax.Has("conclude"), "'conclude' line");
        Require(rule, syntax.Has("when") != syntax.Has("otherwise"), "single 'when' or 'otherwise' line");
        Require(rule, syntax.Has("for each"), "'for each' line");
        if (!syntax.Has("for each"))
        {
            return;
        }

        var context = rule.Scope == Scope.Source ? Context.Source : Context.Group;
        rule.Condition = Condition(rule, syntax.One<FormulaClause>("when")?.Formula, context);
        rule.Advice = syntax.Words("advise").Select(text => CheckerFor(rule).Check(text, context)).FirstOrDefault();
        rule.Notes = Notes(rule, context);
        if (syntax.One<FormulaClause>("sums") is { } sums)
        {
            rule.Term =
                rule.Scope == Scope.Group
                    ? CheckerFor(rule).Check(sums.Formula, Context.Source, RuleType.Plain)
                    : CheckerFor(rule)
                        .Operations.Fail(sums.Span, RuleErrors.Misplaced(sums.Span, "only a group has a sum", "remove the line"));
        }
    }

    private void Check(Slip slip)
    {
        var (syntax, checker) = (slip.Syntax, CheckerFor(slip));
        slip.When = Condition(slip, syntax.One<FormulaClause>("when")?.Formula, Context.AtFrequency);
        slip.Factor = syntax.One<FormulaClause>("scales by") is { } factor
            ? checker.Check(factor.Formula, Context.AtFrequency, RuleType.Plain)
            : null;
        var takes = new List<(Definition, BoundExpression)>();
        foreach (var take in syntax.All<BindingClause>())
        {
            if (checker.Check(new NameSyntax(take.Name.Text) { Span = take.Name.Span }, Context.Route) is BoundReference taken)
            {
                takes.Add((taken.Target, checker.Check(take.Formula, Context.AtFrequency, taken.Type)));
            }
        }

        slip.Takes = takes;
        Require(slip, syntax.Clauses.Any(clause => clause.Keyword is not ("for" or "when")), "line that says what goes wrong");
        string[] known = [.. Vocabulary.Words<RouteFigure>(), .. ruleset.Book.Facts.ReportedKeys];
        foreach (var word in syntax.Words("for").Where(word => !known.Contains(word.Text) && ruleset.Book.Broken.Count == 0))
        {
            checker.Unknown<Slip>(word, "reported figure", known);
        }
    }
}
