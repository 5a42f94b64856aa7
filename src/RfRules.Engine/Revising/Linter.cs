using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;

namespace RfRules.Engine.Revising;

/// <summary>What does not stop rules from loading, but that their author would want to know.</summary>
internal static class Linter
{
    /// <summary>For a library that has no errors.</summary>
    public static List<Diagnostic> Warnings(RuleLibrary library)
    {
        var rulesets = library.Book.Checkable().Select(outline => library.Compile(outline).Checked).ToList();
        var provisions = rulesets
            .SelectMany(ruleset => ruleset.Provisions)
            .DistinctBy(provision => provision.Syntax.Span)
            .ToList();
        var used = rulesets
            .SelectMany(ruleset => ruleset.Provisions)
            .SelectMany(provision => provision.Uses)
            .Select(provision => provision.Syntax.Span)
            .ToHashSet();
        return Diagnostic.InOrder([
            .. provisions
                .Where(provision => StatesRegulation(provision) && !IsCited(provision))
                .Select(provision => RuleErrors.Uncited(provision.Syntax.Name.Span, provision.Name)),
            .. provisions
                .OfType<Definition>()
                .Where(definition => !used.Contains(definition.Syntax.Span) && !IsReadElsewhere(definition, library.Facts))
                .Select(definition => RuleErrors.Unused(definition.Syntax.Name.Span, definition.Name)),
            .. library
                .Book.Checkable()
                .Select(outline => outline.Syntax)
                .Where(syntax => syntax.Kind == DeclarationKind.Pack)
                .Select(pack => RuleErrors.StrayPack(pack.Name.Span, pack.Name.Text)),
            .. library.Book.Rulesets.Values.SelectMany(ruleset => EditionDates(library, ruleset)),
        ]);
    }

    /// <summary>A route, a rule, a table, or a formula that holds a number other than 0 and 1.</summary>
    public static bool StatesRegulation(Provision provision) =>
        provision is Route or InferenceRule or Table or Grid or Statement
        || (
            provision is Formula or NoteSet
            && OwnNumbers(provision.Syntax)
                .Any(number => number.Number is not 0 && (number.Number is not 1 || number.Unit is not null))
        );

    /// <summary>The numbers of a declaration, but for those of its examples, its step and its bounds on input.</summary>
    public static IEnumerable<NumberSyntax> OwnNumbers(DeclarationSyntax declaration) =>
        declaration
            .Clauses.Where(clause =>
                clause is not (ExampleClause or ScopeClause or AllowClause or SolveClause or UnpinnedClause)
                && clause.Keyword != "fallback"
            )
            .Prepend<SyntaxNode?>(declaration.Body)
            .OfType<SyntaxNode>()
            .SelectMany(SyntaxTree.Nodes)
            .OfType<NumberSyntax>();

    private static bool IsCited(Provision provision) =>
        provision.Citations.Count > 0
        || provision.Readings.Any()
        || (
            provision is Table table
            && table.Rows.All(row =>
                row.Citation is not null
                || !row.Syntax.Cells.OfType<ExpressionSyntax>().SelectMany(SyntaxTree.Nodes).OfType<NumberSyntax>().Any()
            )
        );

    // Texts go into exhibits, and the engine itself reads the band and the copies.
    private static bool IsReadElsewhere(Definition definition, FactCatalog facts) =>
        definition.ReportedAs is not null
        || definition is Formula { IsShown: true }
        || (definition is FactDefinition { Fact: var fact } && (fact.Kind == FactKind.Text || fact == facts.Copies))
        || facts.Listed.Any(listed => listed.Syntax.Words("listed in").Any(table => table.Text == definition.Name));

    private static IEnumerable<Diagnostic> EditionDates(RuleLibrary library, RulesetOutline chooser)
    {
        var editions = chooser.Editions.OrderBy(edition => edition.From ?? DateOnly.MinValue).ToList();
        foreach (
            var (earlier, later) in editions
                .Zip(editions.Skip(1))
                .Where(pair => pair.First.Before != pair.Second.From || pair.First.Before is null)
        )
        {
            var names = $"{earlier.Ruleset.Text} and {later.Ruleset.Text}";
            yield return RuleErrors.EditionDates(
                later.Span,
                earlier.Span,
                earlier.Before < later.From
                    ? $"the editions {names} leave a gap from {earlier.Before.Value.Iso()} until {later.From.Value.Iso()}"
                    : $"the editions {names} overlap{(later.From is { } from ? $" from {from.Iso()}" : "")}"
            );
        }

        foreach (var (edition, outline) in editions.Select(edition => (edition, library.Outline(edition.Ruleset.Text))))
        {
            if (edition.From < outline.Effective)
            {
                yield return RuleErrors.EditionDates(
                    edition.Span,
                    null,
                    $"there is a gap: {outline.Name} is picked from {edition.From.Value.Iso()}, but takes effect on {outline.Effective.Value.Iso()}"
                );
            }
            else if (outline.Until is { } until && !(edition.Before?.DayNumber - 1 <= until.DayNumber))
            {
                yield return RuleErrors.EditionDates(
                    edition.Span,
                    null,
                    $"there is a gap: {outline.Name} is still picked after {until.Iso()}, the last day on which it is accepted"
                );
            }
        }
    }
}
