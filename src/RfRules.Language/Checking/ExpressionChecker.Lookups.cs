using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

// Finds what a word names. Each method gives null for an unknown word, once that is reported.
internal sealed partial class ExpressionChecker
{
    public Unit? FindUnit(WordSyntax word)
    {
        var unit = word.Text == BuiltIn.NumberType ? Unit.Plain : Unit.Find(word.Text);
        if (unit is null)
        {
            var isValue = Variables.Exists(known => known.Name == word.Text) || ruleset.Find(word.Text) is not null;
            var cure = isValue ? $"to multiply, write '* {word.Text}'" : null;
            ReportUnknown(word, "unit", Unit.All.Select(known => known.Symbol), cure);
        }

        return unit;
    }

    public Route? FindRoute(WordSyntax word)
    {
        var route = ruleset.Routes.Find(known => known.Name == word.Text);
        if (route is null)
        {
            ReportUnknownOrOwed(word, "route", ruleset.Routes.Select(known => known.Name));
        }

        return route;
    }

    public Variable? FindParameter(Definition definition, WordSyntax word)
    {
        var parameter = definition.Parameters.FirstOrDefault(known => known.Name == word.Text);
        if (parameter is null)
        {
            ReportUnknown(word, "parameter", definition.Parameters.Select(known => known.Name));
        }

        return parameter;
    }

    public void ReportUnknown(WordSyntax word, string what, IEnumerable<string> known) =>
        ReportUnknown(word, what, known, PacksToUse(word));

    /// <param name="otherNames">What else may have been meant.</param>
    private Definition? FindDefinition(WordSyntax word, IEnumerable<string> otherNames)
    {
        if (ruleset.Find(word.Text) is not { } definition)
        {
            ReportUnknownOrOwed(word, "fact or formula", ruleset.Definitions.Select(known => known.Name).Concat(otherNames));
            return null;
        }

        owner?.Uses.Add(definition);
        var isInCycle = definitions is not null && !definitions.Check(definition, word.Span);
        return isInCycle ? null : definition;
    }

    private void ReportUnknown(WordSyntax word, string what, IEnumerable<string> known, string? cure)
    {
        // The mistake is in its declaration, and has been reported there.
        if (ruleset.Book.Broken.Contains(word.Text) || ruleset.Unusable.Contains(word.Text))
        {
            return;
        }

        var error = RuleErrors.Unknown(word.Span, what, word.Text, known);
        diagnostics.Add(cure is null ? error : error with { Hint = cure });
    }

    // A shared pack may leave a name to each market that uses it. The mistake is then in the market that lacks it.
    private void ReportUnknownOrOwed(WordSyntax word, string what, IEnumerable<string> known)
    {
        var shared = ruleset.Outline.Packs.FirstOrDefault(pack => pack.File.Source == word.Span.File);
        var market = ruleset.Outline.Named.LastOrDefault(pack => pack != shared && pack.Closure.Contains(shared));
        var otherMarkets = ruleset.Book.Packs.Except(ruleset.Outline.Packs).Where(pack => pack.Closure.Contains(shared));
        var declared = otherMarkets.SelectMany(pack => pack.Declarations).Where(syntax => syntax.Name.Text == word.Text);
        var model = declared.FirstOrDefault(syntax => !syntax.Replaces && RulesetScope.IsRoute(syntax) == (what == "route"));
        if (market is null || model is null || ruleset.Book.Broken.Contains(word.Text))
        {
            ReportUnknown(word, what, known);
            return;
        }

        diagnostics.Add(RuleErrors.Owed(market.Header.Name.Span, $"{model.Kind.Word()} {word.Text}", word.Span, model.Span));
    }

    private string? PacksToUse(WordSyntax word)
    {
        bool Declares(Pack pack) => pack.Declarations.Any(syntax => syntax.Name.Text == word.Text && !syntax.Replaces);

        var unused = ruleset.Book.Packs.Except(ruleset.Outline.Packs);
        var names = unused.Where(Declares).Select(pack => pack.Name).ToList();
        return names.Count == 0 ? null : $"declare it, or 'use' a pack that does: {Prose.List(names, "or")}";
    }
}
