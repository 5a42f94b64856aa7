using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Resolves the names in a formula, and hands its operations to <see cref="Operations"/> for their dimensions.</summary>
/// <param name="definitions">Checks a definition on its first use; null once all are checked.</param>
internal sealed class ExpressionChecker(
    CheckedRuleset ruleset,
    DefinitionChecker? definitions,
    List<Diagnostic> diagnostics,
    Provision? owner = null
)
{
    private static readonly string[] RouteKinds = ["route", "measurement", .. Vocabulary.Words<RouteKind>()];

    public Operations Operations { get; } = new(diagnostics);

    public List<Variable> Variables { get; } = [];

    public BoundExpression Check(ExpressionSyntax syntax, Context context, RuleType? type = null) =>
        Confine(Check(syntax, type), context);

    public BoundExpression Check(ExpressionSyntax syntax, RuleType? type = null)
    {
        if (definitions?.Enter(syntax.Span, owner) == false)
        {
            return Operations.Error(syntax.Span);
        }

        var bound = Resolve(syntax);
        definitions?.Leave();
        if (
            bound.Depth > RuleLimits.Depth
            || Math.Max(bound.Operations, Math.Pow(BoundGathering.ProbesInABand, bound.Sweeps + 1)) > RuleLimits.Operations
        )
        {
            return Operations.Fail(syntax.Span, RuleErrors.TooInvolved(syntax.Span, owner?.Name ?? "this formula"));
        }

        return type is null ? bound : Operations.Expect(bound, type);
    }

    /// <summary>Reads the <c>{name}</c> marks in a text.</summary>
    public Message Check(WordSyntax text, Context context)
    {
        var parts = new List<(string, BoundExpression?)>();
        var pieces = text.Text.Split('{');
        parts.Add((pieces[0], null));
        foreach (var piece in pieces.Skip(1).Select(piece => piece.Split('}', 2)))
        {
            parts.Add(piece.Length == 2 ? ("", Check(new NameSyntax(piece[0]) { Span = text.Span }, context)) : ("{", null));
            parts.Add((piece[^1], null));
        }

        return new(parts);
    }

    public Unit? FindUnit(WordSyntax word) =>
        (word.Text == "number" ? Unit.Plain : Unit.Find(word.Text))
        ?? Unknown<Unit>(word, "unit", Unit.All.Select(unit => unit.Symbol));

    public Definition? FindDefinition(WordSyntax word, IEnumerable<string>? otherNames = null)
    {
        if (ruleset.Find(word.Text) is not { } definition)
        {
            return Unknown<Definition>(
                word,
                "fact or formula",
                ruleset.Definitions.Select(known => known.Name).Concat(otherNames ?? [])
            );
        }

        owner?.Uses.Add(definition);
        return definitions?.Check(definition, word.Span) == false ? null : definition;
    }

    public Route? FindRoute(WordSyntax word) =>
        ruleset.Routes.Find(route => route.Name == word.Text)
        ?? Unknown<Route>(word, "route", ruleset.Routes.Select(route => route.Name));

    public T? Unknown<T>(WordSyntax word, string what, IEnumerable<string> known)
        where T : class
    {
        if (!ruleset.Book.Broken.Contains(word.Text) && !ruleset.Unusable.Contains(word.Text))
        {
            var error = RuleErrors.Unknown(word.Span, what, word.Text, known);
            diagnostics.Add(Cure(word, what) is { } cure ? error with { Hint = cure } : error);
        }

        return null;
    }

    private string? Cure(WordSyntax word, string what)
    {
        var declaring = ruleset
            .Book.Packs.Except(ruleset.Outline.Packs)
            .Where(pack => pack.Declarations.Any(declaration => declaration.Name.Text == word.Text && !declaration.Replaces));
        return what == "unit"
            ? Variables.Exists(known => known.Name == word.Text) || ruleset.Find(word.Text) is not null
                ? $"to multiply, write '* {word.Text}'"
                : null
            : declaring.Select(pack => pack.Name).ToList() is { Count: > 0 } packs
                ? $"declare it, or 'use' a pack that does: {Prose.List(packs, "or")}"
                : null;
    }

    private BoundExpression Confine(BoundExpression formula, Context context) =>
        context.Refuse(formula) is { } refusal ? Operations.Fail(formula.Span, refusal) : formula;

    private BoundExpression Resolve(ExpressionSyntax syntax) =>
        syntax switch
        {
            NumberSyntax number => Number(number),
            TextSyntax text => new BoundLiteral(text.Span, RuleType.Text, text: text.Text),
            NameSyntax name => Name(name, keepUnit: false),
            CallSyntax call => Call(call),
            ParenthesesSyntax group when Check(group.Inner) is var inner => new BoundOperation(
                group.Span,
                inner.Type,
                Operator.Parentheses,
                inner
            ),
            UnarySyntax unary => Operations.Unary(unary, Check(unary.Operand)),
            BinarySyntax binary => Operations.Binary(binary, Check(binary.Left), Check(binary.Right)),
            IfSyntax branch => Operations.If(
                branch.Span,
                Check(branch.Condition, RuleType.Flag),
                Check(branch.Then),
                Check(branch.Else)
            ),
            WithinSyntax within => Within(within),
            PresenceSyntax presence => Operations.Presence(presence, Check(presence.Operand)),
            RouteStatusSyntax test => Routes(test, test.Routes, test.Status, default),
            RouteClearsSyntax test => Routes(test, test.Routes, RouteStatus.Met, default),
            HighestRatioSyntax highest => Routes(highest, highest.Routes, null, RouteFigure.Ratio),
            RouteFigureSyntax figure => Routes(figure, figure.Routes, null, figure.Figure),
            ConclusionTestSyntax test => new BoundConclusionTest(test),
            QuantifierSyntax { Pairs: true } all => new BoundGathering(
                all.Span,
                all.Every ? Gathering.EveryPair : Gathering.SomePair,
                Check(all.Condition, Context.Pair, RuleType.Flag)
            ),
            QuantifierSyntax all => new BoundGathering(
                all.Span,
                all.Every ? Gathering.EverySource : Gathering.SomeSource,
                Member(all.Condition, Context.Source, RuleType.Flag)
            ),
            PairMemberSyntax member => new BoundGathering(
                member.Span,
                member.First ? Gathering.First : Gathering.Second,
                Member(member.Name, Context.Source)
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(syntax)),
        };

    // A member of a group is computed on its own, where no caller's parameters reach.
    private BoundExpression Member(ExpressionSyntax syntax, Context context, RuleType? type = null) =>
        new ExpressionChecker(ruleset, definitions, diagnostics, owner).Check(syntax, context, type);

    private BoundExpression Number(NumberSyntax number) =>
        (number.Unit is null ? Unit.Plain : FindUnit(number.Unit)) is not { } unit ? Operations.Error(number.Span)
        : unit.ToBase(number.Number) is var value && double.IsFinite(value)
            ? new BoundLiteral(number.Span, RuleType.Of(unit.Dimension), value, unit: number.Unit is null ? null : unit)
        : Operations.Fail(number.Span, RuleErrors.Overflow(number.Span));

    private BoundExpression Name(NameSyntax name, bool keepUnit)
    {
        if (Variables.FindLast(known => known.Name == name.Name) is { } variable)
        {
            return variable is { Formula: null, Unit: not null } && !keepUnit
                ? new BoundVariable(name.Span, RuleType.Plain, variable, variable.Unit)
                : new BoundVariable(name.Span, variable.Type, variable, null);
        }

        var choices = ruleset.Book.Facts.All.SelectMany(fact => fact.Choices);
        return name.Name switch
        {
            _ when ruleset.Find(name.Name) is not null => Reference(
                name.Span,
                FindDefinition(new(name.Name) { Span = name.Span }),
                [],
                null
            ),
            "true" or "false" => new BoundLiteral(name.Span, RuleType.Flag, name.Name == "true" ? 1 : 0),
            "none" => new BoundLiteral(name.Span, RuleType.None),
            "pi" => new BoundLiteral(name.Span, RuleType.Plain, Math.PI),
            _ when choices.Contains(name.Name) => new BoundLiteral(name.Span, RuleType.Text, text: name.Name),
            _ => Reference(
                name.Span,
                FindDefinition(new(name.Name) { Span = name.Span }, choices.Concat(Variables.Select(known => known.Name))),
                [],
                null
            ),
        };
    }

    private BoundExpression Call(CallSyntax call)
    {
        if (ruleset.Find(call.Name.Text) is not null || !Operations.Functions.Contains(call.Name.Text))
        {
            // A parameter that is passed on keeps its unit.
            BoundExpression[] arguments =
            [
                .. call.Arguments.Select(argument => argument is NameSyntax name ? Name(name, keepUnit: true) : Check(argument)),
            ];
            return Reference(call.Span, FindDefinition(call.Name, Operations.Functions), arguments, call.Column);
        }

        return call switch
        {
            { Column: not null } => Operations.Fail(
                call.Span,
                RuleErrors.Misplaced(call.Column.Span, $"'{call.Name.Text}' has no columns", "remove the column")
            ),
            { Name.Text: "sum", Arguments: [var term] } => new BoundGathering(
                call.Span,
                Gathering.Sum,
                Operations.ExpectNumber(Member(term, Context.Source))
            ),
            { Name.Text: "largest", Arguments: [var figure] } => new BoundGathering(
                call.Span,
                Gathering.Largest,
                Operations.ExpectNumber(Member(figure, Context.Source))
            ),
            { Name.Text: "solved", Arguments: [var fact] } => Solution(call.Span, Check(fact)),
            { Name.Text: "highest" or "lowest", Arguments: [var swept] } => new BoundGathering(
                call.Span,
                call.Name.Text == "highest" ? Gathering.Highest : Gathering.Lowest,
                Operations.ExpectNumber(Member(swept, Context.AtFrequency))
            ),
            _ => Operations.Function(call, [.. call.Arguments.Select(argument => Check(argument))]),
        };
    }

    private BoundExpression Solution(Span span, BoundExpression argument) =>
        argument switch
        {
            BoundReference { Target: FactDefinition { Fact: { Solving: not null } fact } } => new BoundSolution(span, fact),
            { Type.Kind: TypeKind.Error } => argument,
            _ => Operations.Fail(
                span,
                RuleErrors.Misplaced(argument.Span, "this is not a fact that can be solved for", "name one that has a 'solve' line")
            ),
        };

    private BoundExpression Reference(Span span, Definition? target, BoundExpression[] arguments, WordSyntax? column)
    {
        if (target is null)
        {
            return Operations.Error(span);
        }

        if (arguments.Length != target.Parameters.Count)
        {
            return Operations.Fail(
                span,
                RuleErrors.WrongArguments(span, target.Name, Prose.Count(target.Parameters.Count, "argument"), arguments.Length)
            );
        }

        if (
            target is Table { Key: { } key } table
            && arguments[key.Index] is BoundReference { Target: FactDefinition { Fact: var fact } }
        )
        {
            diagnostics.AddRange(
                table
                    .Rows.SelectMany(row => row.Syntax.Keys)
                    .Select(text => Operations.NeverHeld(text.Span, text.Text, fact))
                    .OfType<Diagnostic>()
            );
        }

        var columns = target.Columns.Select(known => known.Name).ToList();
        var index = column is null && columns.Count == 1 ? 0 : columns.IndexOf(column?.Text ?? "");
        return index >= 0
            ? new BoundReference(
                span,
                target,
                index,
                [.. arguments.Zip(target.Parameters, (argument, parameter) => Operations.Expect(argument, parameter.Type))]
            )
            : Operations.Fail(
                span,
                column is null
                    ? RuleErrors.Misplaced(
                        span,
                        $"'{target.Name}' has several columns",
                        $"name one, as in {target.Name}(…).{columns[0]}"
                    )
                    : RuleErrors.Unknown(
                        column.Span,
                        $"column of {target.Name}",
                        column.Text,
                        columns.Where(name => name.Length > 0)
                    )
            );
    }

    private BoundExpression Within(WithinSyntax within)
    {
        var operand = Operations.ExpectNumber(Check(within.Operand));
        var ends = new[] { within.Interval.Low, within.Interval.High }
            .OfType<NumberSyntax>()
            .ToDictionary(end => end, end => (BoundLiteral)Operations.Expect(Number(end), operand.Type));
        var interval = within.Interval.ToInterval(end => ends[end].Number);
        return interval.IsEmpty && ends.Values.All(end => !end.Type.FitsAll)
            ? Operations.Fail(within.Span, RuleErrors.Unordered(within.Interval.Span, "this interval is empty"))
            : new BoundWithin(within.Span, operand, interval, within.Interval);
    }

    private BoundExpression Routes(ExpressionSyntax whole, RoutesSyntax syntax, RouteStatus? status, RouteFigure figure)
    {
        var span = whole.Span;
        var name = syntax.Name.Text;
        List<Route>? routes = !syntax.Any
            ? FindRoute(syntax.Name) is { } named
                ? [named]
                : null
            : RouteKinds.Contains(name)
                ? ruleset.Routes.FindAll(route => name is "route" or "measurement" || route.Kind.Word() == name)
                : Unknown<List<Route>>(syntax.Name, "kind of route", RouteKinds);
        if (routes is null)
        {
            return Operations.Error(span);
        }

        if (syntax.Any && status is null && figure != RouteFigure.Ratio)
        {
            return Operations.Fail(
                span,
                RuleErrors.Misplaced(
                    span,
                    $"routes have different units, so only one route has a {figure.Word()}",
                    "name the route"
                )
            );
        }

        owner?.Uses.UnionWith(syntax.Any ? [] : routes);
        var unit = status is null && figure != RouteFigure.Ratio ? Unit.Find(routes[0].Syntax.Type?.Text ?? "") : Unit.Plain;
        var type =
            status is not null ? RuleType.Flag
            : unit is null ? RuleType.Error
            : RuleType.Of(unit.Dimension);
        return new BoundRoutes(span, type, routes)
        {
            Status = status,
            Figure = figure,
            MeasuredOnly = syntax.Any && name == "measurement",
            ClearingOnly = whole is RouteClearsSyntax,
            TakesHighest = whole is HighestRatioSyntax,
        };
    }
}
