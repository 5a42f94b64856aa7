using RfRules.Language.Text;

namespace RfRules.Language.Diagnostics;

/// <summary>The wording of every problem in a rule file. A code never changes its meaning; GRAMMAR.md lists them.</summary>
internal static class RuleErrors
{
    public static Diagnostic NoRules(string folder) =>
        new(
            "RF003",
            new(folder),
            "this folder holds no .rules file that declares a ruleset",
            "name the folder that 'rfrules rules export' wrote"
        );

    public static Diagnostic Misnamed(string path) =>
        new(
            "RF004",
            new(path),
            "this looks like a rule file, but its name does not end in .rules, so it would not be read",
            "rename it (Windows may be hiding its last extension), or move it out of the folder"
        );

    public static Diagnostic NoRuleFile(string folder) =>
        new("RF003", new(folder), "this folder holds no .rules file", "name your rule file, or the folder that holds it");

    public static Diagnostic Unexpected(Span at, IReadOnlyList<string> expected)
    {
        var found = at.Text.Length == 0 ? "the declaration ends" : $"found '{at.Text[..Math.Min(60, at.Text.Length)]}'";
        return new("RF101", at.Place, $"expected {Prose.List(expected, "or")}, but {found}", SyntaxHints.For(at, expected));
    }

    public static Diagnostic TooDeep(Span at) =>
        new("RF102", at.Place, $"this formula is nested more than {RuleLimits.Nesting} deep", "name its parts with 'let'");

    public static Diagnostic TooManyTerms(Span at) =>
        new("RF103", at.Place, $"this formula chains more than {RuleLimits.Terms} terms", "name its parts with 'let'");

    public static Diagnostic Overflow(Span at) =>
        new("RF104", at.Place, "this number is too large to compute with", "check its exponent and its unit");

    public static Diagnostic RepeatedClause(Span at, string keyword, Span first) =>
        new("RF105", at.Place, $"'{keyword}' is given twice", "keep one") { Related = first.Place };

    public static Diagnostic Lacks(Span at, string name, string what) =>
        new("RF106", at.Place, $"'{name}' has no {what}", $"add its {what}");

    public static Diagnostic Misplaced(Span at, string what, string cure) => new("RF107", at.Place, what, cure);

    public static Diagnostic Unformattable(string path) =>
        new(
            "RF108",
            new(path),
            "its layout cannot be changed without changing its meaning, so it was left as it is",
            "put each declaration in the first column, and each clause on a line of its own"
        );

    public static Diagnostic Unknown(Span at, string what, string name, IEnumerable<string> known)
    {
        var choices = known.Distinct().ToList();
        var fallback = what switch
        {
            _ when choices.Count is > 0 and <= 16 => $"the choices are {Prose.List(choices)}",
            "unit" => "GRAMMAR.md lists the units",
            _ => "declare it, or 'use' the pack that does",
        };
        return new("RF201", at.Place, $"there is no {what} called '{name}'", Spelling.Suggest(name, choices) ?? fallback);
    }

    public static Diagnostic UnknownPack(Span at, string name, IReadOnlyCollection<string> known, bool standsAlone)
    {
        var error = Unknown(at, "pack", name, known);
        var isMisspelt = Spelling.Nearest(name, known) is not null;
        return standsAlone && !isMisspelt
            ? error with { Hint = "declare it; or, to build on the built-in packs, give your files with --with" }
            : error;
    }

    /// <param name="model">Where another market declares it.</param>
    public static Diagnostic Owed(Span at, string declaration, Span use, Span model) =>
        new(
            "RF206",
            at.Place,
            $"this pack must declare '{declaration}', which the packs that it uses leave to each market",
            $"add it to this file; {model} shows one"
        )
        {
            Related = use.Place,
        };

    public static Diagnostic Duplicate(Span at, string what, Span first, string cure) =>
        new("RF202", at.Place, $"{what} is declared twice", cure) { Related = first.Place };

    public static Diagnostic NothingToReplace(Span at, string name, IEnumerable<string> known) =>
        new(
            "RF203",
            at.Place,
            $"no pack that this one uses declares '{name}', so there is nothing to replace",
            Spelling.Suggest(name, known) ?? "remove 'replace', or 'use' the pack that declares it"
        );

    public static Diagnostic Cycle(Span at, IEnumerable<string> members) =>
        new(
            "RF204",
            at.Place,
            $"these depend on each other: {string.Join(" -> ", members)}",
            "make one of them stand without the others"
        );

    public static Diagnostic TooInvolved(Span at, string name) =>
        new(
            "RF205",
            at.Place,
            $"'{name}' is more than {RuleLimits.Depth} operations deep, or takes more than {Prose.Count(RuleLimits.Operations)}",
            "simplify it, or the definitions that it uses"
        );

    public static Diagnostic WrongType(Span at, string expected, string found, string? hint = null) =>
        new("RF301", at.Place, $"expected {expected}, but this is {found}", hint ?? "check the units of each term");

    public static Diagnostic UnclearRatio(Span at, string unit) =>
        new(
            "RF301",
            at.Place,
            $"this may be a number of {unit}, or a ratio that is only shown in {unit}",
            $"give every part its unit, or none of them, or declare the result as 'number'"
        );

    public static Diagnostic Mismatch(Span at, string verb, string left, string right) =>
        new(
            "RF302",
            at.Place,
            $"cannot {verb} {left} and {right}",
            "give both sides the same kind of unit; a parameter such as 'f: MHz' is a plain number inside its formula"
        );

    public static Diagnostic AddedDecibels(Span at, bool subtracts) =>
        new(
            "RF303",
            at.Place,
            $"decibels are a way to spell a value, and are not {(subtracts ? "subtracted" : "added")}",
            subtracts ? "divide: 30 dBm / 3 dB is 27 dBm" : "multiply: 30 dBm * 3 dB is 33 dBm"
        );

    public static Diagnostic BadPower(Span at, string of) =>
        new(
            "RF304",
            at.Place,
            $"this power or root of {of} has no unit",
            "declare a parameter such as 'f: GHz', which is a plain number inside its formula"
        );

    public static Diagnostic WrongArguments(Span at, string name, string takes, int given) =>
        new("RF305", at.Place, $"'{name}' takes {takes}, but is given {given}", "match the arguments to its declaration");

    public static Diagnostic OutOfScope(Span at, string uses, string where, string cure) =>
        new("RF306", at.Place, $"this uses {uses}, which {where} does not have", cure);

    public static Diagnostic ScaledDecibel(Span at, string unit) =>
        new(
            "RF307",
            at.Place,
            $"'{at.Text}' is one fixed factor, so multiplying by it does not make a number of {unit}",
            "put the number in decibels(…): decibels(10 * log10(n)) is 6.02 dB for 4, and 0 dBm * decibels(x) is x dBm"
        );

    public static Diagnostic CommaInNumber(Span at) =>
        new(
            "RF109",
            at.Place,
            $"'{at.Text}' looks like one number, but is read as two",
            "write a number with no comma, as 1200 or 2.5; if two are meant, put a space between them and no leading zero"
        );

    public static Diagnostic UnclearRoutes(Span at, string routes) =>
        new(
            "RF308",
            at.Place,
            $"this is the lowest ratio of {routes}, so it hides any that is higher",
            $"write 'highest ratio of {routes}' or 'lowest ratio of {routes}'"
        );

    public static Diagnostic Gap(Span at, Span earlier, string between) =>
        new(
            "RF401",
            at.Place,
            $"no row covers {between}",
            "make the rows meet, with one end closed; a row of '-' marks a stretch with no value"
        )
        {
            Related = earlier.Place,
        };

    public static Diagnostic Overlap(Span at, Span earlier, string shared) =>
        new("RF402", at.Place, $"two rows cover {shared}", "give it to one row; an end in round brackets is left out")
        {
            Related = earlier.Place,
        };

    public static Diagnostic Unordered(Span at, string what) => new("RF403", at.Place, what, "write the lower value first");

    public static Diagnostic WrongCellCount(Span at, int cells, int columns) =>
        new(
            "RF404",
            at.Place,
            $"this row has {Prose.Count(cells, "cell")} for {Prose.Count(columns, "column")}",
            "give each column one cell"
        );

    public static Diagnostic NotFinite(Span at, string subject, string what) =>
        new("RF501", at.Place, $"{what} for {subject}", "check the size of its facts, and that this formula holds for them");

    public static Diagnostic Undecided(Span at, string subject) =>
        new(
            "RF502",
            at.Place,
            $"no inference rule concludes anything for {subject}",
            "end each stage with a rule that says 'otherwise'"
        );

    public static Diagnostic UnknownRuleset(string name, IReadOnlyCollection<string> known) =>
        new(
            "RF503",
            null,
            $"there is no ruleset called {Prose.Quote(name)}",
            Spelling.Suggest(name, known) ?? $"use {Prose.List(known, "or")}"
        );

    public static Diagnostic NotInForce(string name, DateOnly date, string why) =>
        new(
            "RF504",
            null,
            $"the ruleset {name} is not in force on {date.Iso()}: {why}",
            "give another date with --as-of, or another --ruleset"
        );

    public static Diagnostic Uncited(Span at, string name) =>
        new(
            "RF601",
            at.Place,
            $"'{name}' has no citation",
            "add 'cite' with its source and evidence, or 'reading' if it is your own"
        )
        {
            IsWarning = true,
        };

    public static Diagnostic Unused(Span at, string name) =>
        new("RF602", at.Place, $"nothing uses '{name}'", "use it, mark it 'shown', or remove it") { IsWarning = true };

    public static Diagnostic StrayPack(Span at, string name) =>
        new(
            "RF602",
            at.Place,
            $"no ruleset holds the pack '{name}', so it changes no verdict",
            $"add 'use {name}' to a ruleset, or declare one for it"
        )
        {
            IsWarning = true,
        };

    public static Diagnostic DefaultPassedOver(Span at, string fact, Span declared) =>
        new(
            "RF604",
            at.Place,
            $"'{fact}' has a default, which other formulas use, but this one takes its branch only if the file states it",
            "write 'is known' to use the default here too, or remove the default"
        )
        {
            IsWarning = true,
            Related = declared.Place,
        };

    public static Diagnostic EditionDates(Span at, Span? other, string what) =>
        new("RF603", at.Place, what, "make each edition's 'before' the next one's 'from', on a day when that one is in force")
        {
            IsWarning = true,
            Related = other?.Place,
        };
}
