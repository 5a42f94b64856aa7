using Sprache;
using static RfRules.Language.Syntax.ExpressionGrammar;
using static RfRules.Language.Syntax.Lexemes;

namespace RfRules.Language.Syntax;

/// <summary>The indented lines that each kind of declaration may have.</summary>
internal static class ClauseGrammar
{
    private static readonly Parser<ExpressionSyntax?> When = After("when", Expression).Maybe();

    private static readonly Parser<FormulaClause> Formula = Expression.Select(formula => new FormulaClause(formula));

    private static readonly Parser<FormulaClause> ConditionWithReason =
        from condition in Expression
        from reason in After("else", Quoted).Maybe()
        select new FormulaClause(condition, Text: reason);

    private static readonly Parser<CiteClause> Citation =
        from text in Quoted
        from evidence in Word<Evidence>()
        from starred in Maybe("for *")
        select new CiteClause(text.Text, evidence.As<Evidence>(), starred is not null);

    private static readonly Parser<AssignmentSyntax> Assignment = (
        from fact in Name
        from values in After(
            "=",
            Sum.Listed().Contained(Token("["), Token("]")).Or(Sum.Select(value => (IReadOnlyList<ExpressionSyntax>)[value]))
        )
        from high in After("to", Sum).Maybe()
        select new AssignmentSyntax(fact, high is null ? values : [.. values, high], high is not null)
    ).Spanned();

    private static readonly Parser<VerdictClause> Conclusion =
        from verdict in Word<Verdict>()
        from basis in verdict == Verdict.Pass.Word() ? After("as", Word<Basis>()) : Parse.Return<string>(null!)
        select new VerdictClause(verdict.As<Verdict>(), basis?.As<Basis>(), null);

    private static readonly Parser<ClauseSyntax> Testing = Any(
        Clause("unpinned", from number in SignedNumber from reason in Quoted select new UnpinnedClause(number, reason.Text)),
        Clause(
            "example",
            from formula in Expression
            from expected in After("=", Sum).Maybe()
            from given in After("given", Assignment.Listed()).Maybe()
            from ruleset in After("under", Label).Maybe()
            select new ExampleClause(formula, expected, given ?? [], ruleset)
        )
    );

    private static readonly Parser<ClauseSyntax> Provenance = Any(Clause("cite", Citation), Single("reading", Quoted), Testing);

    private static readonly Parser<ClauseSyntax> Notes = Any(Note("warn", NoteKind.Warning), Note("assume", NoteKind.Assumption));

    private static readonly Parser<ClauseSyntax> Reported = Single("reported as", Name);

    private static readonly Parser<ClauseSyntax> Fallback = Clause("fallback", Formula);

    public static readonly Parser<ClauseSyntax> Pack = Any(
        Clause("effective", Date),
        Clause("until", Date),
        Clause("checked", Date),
        Several("use", Label)
    );

    public static readonly Parser<ClauseSyntax> Ruleset = Any(
        Several("use", Label),
        Clause(
            "edition",
            from name in Label
            from start in After("from", Date).Maybe()
            from end in After("before", Date).Maybe()
            select new EditionClause(name, start?.Date, end?.Date)
        )
    );

    public static readonly Parser<ClauseSyntax> Fact = Any(
        Several("also", Quoted),
        Several("preferred", Quoted),
        Several("inclusive", Quoted),
        Several("ignoring", Quoted),
        Several("one of", Name),
        Single("listed in", Name),
        Single("plus", Name),
        Single("at", Name),
        Single("unit", TypeName),
        Reported,
        Testing,
        Bare("on device"),
        Bare("range"),
        Bare("list"),
        Bare("copies"),
        Bare("observed"),
        Bare("judged in parts"),
        Single("solved in place of", Name),
        Clause(
            "bounded",
            from warning in Quoted.Maybe()
            from highest in After("up to", Number).Maybe()
            select new BoundedClause(warning, highest)
        ),
        Clause(
            "default",
            from low in Expression
            from high in After("to", Expression).Maybe()
            select new FormulaClause(low, high)
        ),
        Clause("allow", Interval.Select(interval => new AllowClause(interval))),
        Clause(
            "spell",
            from proper in Quoted
            from variants in After("as", Quoted.Listed())
            select new SpellClause(proper, variants)
        ),
        Clause(
            "solve",
            from direction in OneOf("greatest", "least")
            from range in After("within", Interval)
            from step in After("by", Number)
            from jointly in Maybe("jointly")
            select new SolveClause(direction == "greatest", range, step, jointly is not null)
        )
    );

    public static readonly Parser<ClauseSyntax> Let = Any(
        Provenance,
        Fallback,
        Reported,
        Clause("shown", Maybe("rounded down").Select(down => new ShownClause(down is not null))),
        Binding("where", "=")
    );

    public static readonly Parser<ClauseSyntax> Table = Any(
        Provenance,
        Fallback,
        Single("by", Name),
        (
            from key in Interval
                .Select(interval => new RowClause(interval, [], [], null))
                .Or(Quoted.Listed().Select(keys => new RowClause(null, keys, [], null)))
            from cells in After("|", Dash().Or(Expression).Listed("|"))
            from cite in Clause("cite", Citation).OnSameLine().Maybe()
            select key with
            {
                Cells = cells,
                Cite = cite,
            }
        )
            .Spanned()
            .Called("a row")
    );

    public static readonly Parser<ClauseSyntax> Grid = Any(
        Provenance,
        Fallback,
        Clause(
            "rows",
            from name in Name
            from between in Word<Interpolation>()
            select new AxisClause(name, between.As<Interpolation>(), [])
        ),
        Clause(
            "columns",
            from name in Name
            from between in Word<Interpolation>()
            from points in After("|", SignedNumber.Listed("|"))
            select new AxisClause(name, between.As<Interpolation>(), points)
        ),
        (
            from point in SignedNumber
            from cells in After(
                "|",
                (from number in SignedNumber from starred in Maybe("*") select new GridCellSyntax(number, starred is not null))
                    .Spanned()
                    .Listed("|")
            )
            select new GridRowClause(point, cells)
        )
            .Spanned()
            .Called("a row")
    );

    public static readonly Parser<ClauseSyntax> Route = Any(
        Provenance,
        Notes,
        Clause("measured when", Formula),
        Clause("applies when", ConditionWithReason),
        Clause("clears when", ConditionWithReason),
        Clause(
            "require",
            from value in Sum
            from limit in After("<=", Sum)
            from condition in When
            select new RequireClause(value, limit, condition)
        )
    );

    public static readonly Parser<ClauseSyntax> Rule = Any(
        Provenance,
        Notes,
        Clause("when", Formula),
        Bare("otherwise"),
        Clause("sums", Formula),
        Clause("conclude", Conclusion),
        Single("advise", Quoted),
        Clause(
            "for each",
            from scope in Word<Scope>()
            from step in After(", step", Number)
            select new ScopeClause(scope.As<Scope>(), step)
        )
    );

    public static readonly Parser<ClauseSyntax> NoteDeclaration = Any(Provenance, Notes, Bare("names unread facts"));

    public static readonly Parser<ClauseSyntax> Statement = Any(
        Provenance,
        Clause("when", Formula),
        Note("say", NoteKind.Statement)
    );

    public static readonly Parser<ClauseSyntax> Slip = Any(
        Several("for", Label),
        Clause("when", Formula),
        Binding("take", "as"),
        Clause("scales by", Formula),
        Bare("rounds up"),
        Bare("skips rounding"),
        Bare("carries earlier figures")
    );

    public static readonly Parser<ClauseSyntax> Example = Any(
        Single("under", Label),
        Several("together", Quoted),
        Bare("apart"),
        Clause("given", Assignment.Listed().Select(facts => new FactsClause(null, null, facts))),
        Clause(
            "source",
            from name in Quoted
            from radio in After("of", Quoted).Maybe()
            from facts in After(":", Assignment.Listed())
            select new FactsClause(name, radio, facts)
        ),
        Clause(
            "expect",
            Any(
                from conclusion in Conclusion
                from route in After("by", Label).Maybe()
                select conclusion with
                {
                    Route = route,
                },
                After("sum =", Number).Select(sum => new ExpectSumClause(sum)),
                from absent in Maybe("no")
                from kind in Word<NoteKind>()
                from text in Quoted.Maybe()
                select new ExpectNoteClause(kind.As<NoteKind>(), absent is null, text?.Text ?? "")
            )
        )
    );

    private static Parser<ClauseSyntax> Any(params Parser<ClauseSyntax>[] clauses) => clauses.Aggregate(Parse.Or);

    private static Parser<T> Clause<T>(string keyword, Parser<T> rest)
        where T : ClauseSyntax =>
        After(keyword, rest).Select(clause => (T)((ClauseSyntax)clause with { Keyword = keyword })).Spanned();

    private static Parser<ClauseSyntax> Bare(string keyword) => Clause(keyword, Parse.Return(new WordsClause([])));

    private static Parser<ClauseSyntax> Single(string keyword, Parser<WordSyntax> word) =>
        Clause(keyword, word.Select(only => new WordsClause([only])));

    private static Parser<ClauseSyntax> Several(string keyword, Parser<WordSyntax> word) =>
        Clause(keyword, word.Listed().Select(words => new WordsClause(words)));

    private static Parser<ClauseSyntax> Binding(string keyword, string link) =>
        Clause(keyword, from name in Name from formula in After(link, Expression) select new BindingClause(name, formula));

    private static Parser<ClauseSyntax> Note(string keyword, NoteKind kind) =>
        Clause(keyword, from text in Quoted from condition in When select new NoteClause(kind, text, condition));

    // A dash is an empty cell only where no value follows it.
    private static Parser<ExpressionSyntax> Dash()
    {
        var dash = Token("-");
        return input =>
            dash(input) is { WasSuccessful: true, Remainder: Cursor after }
            && (after.NextStartsLine || after.Ahead.StartsWith('|') || after.Ahead.StartsWith("cite "))
                ? Result.Success<ExpressionSyntax>(null!, after)
                : Result.Failure<ExpressionSyntax>(input, "", []);
    }
}
