using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Checks each definition once, on its first use, which is also how a cycle shows itself.</summary>
internal sealed class DefinitionChecker(CheckedRuleset ruleset)
{
    private readonly HashSet<Definition> done = [];
    private readonly List<Definition> underWay = [];
    private int depth;
    private bool tooDeep;

    /// <summary>False if the definition is being checked already.</summary>
    public bool Check(Definition definition, Span usedAt)
    {
        if (underWay.Contains(definition))
        {
            ruleset.Diagnostics.Add(
                RuleErrors.Cycle(
                    usedAt,
                    underWay.SkipWhile(other => other != definition).Append(definition).Select(member => member.Name)
                )
            );
            return false;
        }

        if (done.Add(definition))
        {
            underWay.Add(definition);
            Describe(definition, new(ruleset, this, ruleset.Diagnostics, definition));
            underWay.RemoveAt(underWay.Count - 1);
        }

        return true;
    }

    /// <summary>Counts the checker's own depth, so that a long chain of definitions cannot overflow the stack.</summary>
    public bool Enter(Span span, Provision? owner)
    {
        if (depth < RuleLimits.Depth)
        {
            depth++;
            return true;
        }

        if (!tooDeep)
        {
            tooDeep = true;
            ruleset.Diagnostics.Add(RuleErrors.TooInvolved(span, owner?.Name ?? span.Text));
        }

        return false;
    }

    public void Leave() => depth--;

    /// <summary>A result that is a plain number takes the declared unit; any other must have its dimension already.</summary>
    public static BoundExpression Result(ExpressionChecker checker, ExpressionSyntax syntax, Column column) =>
        checker.Check(syntax) switch
        {
            var number when number.Type == RuleType.Plain && Ratios.IsRatioUnit(column.Unit) => Ratios.FormOf(number) switch
            {
                Ratios.Form.Bare => new BoundInUnit(number, column.Unit!),
                Ratios.Form.Ratio => number,
                _ => checker.Operations.Fail(number.Span, RuleErrors.UnclearRatio(number.Span, column.Unit!.Symbol)),
            },
            var number
                when number.Type == RuleType.Plain
                    && column.Unit is { } unit
                    && unit != Unit.Plain
                    && number.Unit?.Symbol is null or "" => new BoundInUnit(number, unit),
            var other => checker.Operations.Expect(other, column.Type),
        };

    private static Column TypeOf(ExpressionChecker checker, string name, WordSyntax type) =>
        type.Text switch
        {
            "flag" => new(name, RuleType.Flag, null),
            "text" => new(name, RuleType.Text, null),
            _ => checker.FindUnit(type) is { } unit
                ? new(name, RuleType.Of(unit.Dimension), unit)
                : new(name, RuleType.Error, null),
        };

    private static void Describe(FactDefinition definition, ExpressionChecker checker)
    {
        var fact = definition.Fact;
        definition.Columns = [new("", fact.Type, fact.Units.Count > 0 ? fact.Unit : null)];
        definition.Needs =
            fact.OnDevice ? Needs.Device
            : fact.IsRange ? Needs.Source | Needs.Frequency
            : Needs.Source;
        if (fact.Syntax.One<FormulaClause>("default") is { } clause)
        {
            var context = fact.OnDevice ? Context.Default with { Offers = Needs.Device } : Context.Default;
            definition.Default = checker.Operations.Choice(checker.Check(clause.Formula, context, fact.Type), fact);
            definition.Default = checker.Operations.ExpectUnit(definition.Default, fact.Unit);
            if (
                definition.Default is BoundLiteral { Type.Kind: TypeKind.Number } value
                && fact.Allowed?.Contains(value.Number) == false
            )
            {
                checker.Operations.Fail(
                    value.Span,
                    RuleErrors.Misplaced(
                        value.Span,
                        $"'{fact.Name}' does not allow its own default",
                        $"make it {fact.Allowed.Describe(fact.Unit)}"
                    )
                );
            }

            definition.DefaultHigh =
                clause.High is null ? null
                : fact.IsRange ? checker.Check(clause.High, context, fact.Type)
                : checker.Operations.Fail(
                    clause.Span,
                    RuleErrors.Misplaced(clause.High.Span, $"'{fact.Name}' is not a range", "give one value")
                );
        }
    }

    private void Describe(Definition definition, ExpressionChecker checker)
    {
        var syntax = definition.Syntax;
        if (definition.Name is "pi" or "true" or "false" or "none")
        {
            ruleset.Diagnostics.Add(
                RuleErrors.Misplaced(syntax.Name.Span, $"'{definition.Name}' is built in", "choose another name")
            );
        }

        foreach (var parameter in syntax.Parameters)
        {
            var (name, type, unit) = TypeOf(checker, parameter.Name, parameter.Type);
            Declare(checker, new(name, checker.Variables.Count, type, unit), parameter.Span);
        }

        definition.Parameters = [.. checker.Variables];
        definition.Columns =
            syntax.Results.Count > 0
                ? [.. syntax.Results.Select(result => TypeOf(checker, result.Name, result.Type))]
                : definition.Columns;
        if (definition is not Table && syntax.Results.Count > 1)
        {
            ruleset.Diagnostics.Add(
                RuleErrors.Misplaced(syntax.Results[1].Span, "only a table has several results", "declare each apart")
            );
        }

        switch (definition)
        {
            case FactDefinition fact:
                Describe(fact, checker);
                break;
            case Formula formula:
                Describe(formula, checker);
                break;
            case Table table:
                new TableChecker(checker, ruleset.Diagnostics).Check(table);
                break;
            case Grid grid:
                new TableChecker(checker, ruleset.Diagnostics).Check(grid);
                break;
        }

        checker.Variables.Clear();
        if (syntax.One<FormulaClause>("fallback") is { } fallback)
        {
            definition.Fallback = checker.Check(fallback.Formula, Context.Constant);
            definition.Fallback = definition.Columns.Aggregate(
                definition.Fallback,
                (value, column) => checker.Operations.ExpectUnit(checker.Operations.Expect(value, column.Type), column.Unit)
            );
        }

        foreach (var formula in definition.Formulas.Append(definition.Fallback).OfType<BoundExpression>())
        {
            definition.Needs |= formula.Needs;
            definition.Sweeps = Math.Max(definition.Sweeps, formula.Sweeps);
            definition.Depth = Math.Max(definition.Depth, formula.Depth);
            definition.Operations =
                definition is Table
                    ? Math.Max(definition.Operations, formula.Operations)
                    : definition.Operations + formula.Operations;
        }
    }

    private void Describe(Formula formula, ExpressionChecker checker)
    {
        var syntax = formula.Syntax;
        foreach (var local in syntax.All<BindingClause>())
        {
            var value = checker.Check(local.Formula);
            Declare(
                checker,
                new(local.Name.Text, checker.Variables.Count, value.Type, value.Unit, value)
                {
                    Needs = value.Needs,
                    Form = Ratios.FormOf(value),
                },
                local.Name.Span
            );
        }

        formula.Locals = [.. checker.Variables.Skip(formula.Parameters.Count)];
        if (formula.Parameters.Count > 0)
        {
            formula.Body = Result(checker, syntax.Body!, formula.Columns[0]);
        }
        else
        {
            var declared = syntax.Type is null ? null : TypeOf(checker, "", syntax.Type);
            formula.Body = checker.Operations.ExpectUnit(checker.Check(syntax.Body!, declared?.Type), declared?.Unit);
            formula.Columns = [declared ?? new("", formula.Body.Type, formula.Body.Unit)];
        }

        if (syntax.Clauses.FirstOrDefault(clause => clause.Keyword is "shown" or "reported as") is { } output)
        {
            var refusal =
                formula.Parameters.Count > 0 || formula.Columns[0].Type is { FitsAll: false, Kind: not TypeKind.Number }
                    ? RuleErrors.Misplaced(
                        output.Span,
                        $"'{output.Keyword}' is for a number that has no parameters",
                        "remove the line"
                    )
                    : formula.Formulas.Select(Context.Source.Refuse).FirstOrDefault(found => found is not null);
            if (refusal is not null)
            {
                ruleset.Diagnostics.Add(refusal);
            }
        }
    }

    private void Declare(ExpressionChecker checker, Variable variable, Span span)
    {
        if (checker.Variables.Exists(other => other.Name == variable.Name))
        {
            ruleset.Diagnostics.Add(
                RuleErrors.Duplicate(span, $"'{variable.Name}'", underWay[^1].Syntax.Name.Span, "rename one")
            );
        }

        checker.Variables.Add(variable);
    }
}
