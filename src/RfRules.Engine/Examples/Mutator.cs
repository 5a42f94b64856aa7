using RfRules.Engine.Revising;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Engine.Examples;

/// <summary>One number of one provision, and the changes to it that no example noticed.</summary>
/// <param name="Reason">Why no example can pin it, if the rule file says.</param>
internal sealed record Mutation(string Provision, NumberSyntax Number, IReadOnlyList<string> Survivors, string? Reason)
{
    public bool IsPinned => Survivors.Count == 0;
}

/// <summary>Raises and lowers each number of each provision in turn; for both changes, some example must fail.</summary>
internal sealed class Mutator(RuleLibrary library)
{
    private const double LeastChange = 0.01;

    /// <summary>Of the files on top, if any are laid over the rest.</summary>
    public List<Mutation> RunAll(CancellationToken cancellation = default)
    {
        var files = library.Book.Files.Where(file => file.IsLaidOver == library.Book.HasOverlay);
        return [.. files.SelectMany(Sites).AsParallel().AsOrdered().WithCancellation(cancellation).Select(Try)];
    }

    private static IEnumerable<Site> Sites(FileSyntax file) =>
        from declaration in file.Declarations
        where declaration.Kind is not (DeclarationKind.Slip or DeclarationKind.Example)
        from numbers in NumbersThatMoveTogether(declaration)
        select new Site(file, declaration, numbers);

    // The edge that two rows share moves in both, since moving one alone only makes a gap that the checker reports.
    private static IEnumerable<List<NumberSyntax>> NumbersThatMoveTogether(DeclarationSyntax declaration)
    {
        var edges = declaration
            .All<RowClause>()
            .SelectMany(row => new[] { row.Interval?.Low, row.Interval?.High })
            .OfType<NumberSyntax>()
            .ToHashSet();
        return Linter
            .OwnNumbers(declaration)
            .GroupBy(number => edges.Contains(number) ? (number.Number, 0) : (0, number.Span.Start))
            .Select(same => same.ToList());
    }

    // By one per cent, or by one in the last digit if that is more: the smallest slip of a finger that matters.
    private static IEnumerable<string> Changes(NumberSyntax number)
    {
        var place = Numbers.LastPlace(number.Digits);
        var change = Math.Max(1, Math.Ceiling(Math.Abs(number.Number) * LeastChange / place)) * place;
        return new[] { number.Number - change, number.Number + change }.Select(changed =>
            Math.Abs(changed) < place / 2 ? "0" : Numbers.Show(changed, 12)
        );
    }

    private static bool AnExampleFails(RuleLibrary mutant, Span changed)
    {
        bool IsChanged(Pack pack) => pack.File.Source.Path == changed.File.Path;

        // A ruleset that names the changed pack itself is the likeliest to notice.
        var affected = mutant.Book.Checkable().Where(outline => outline.Packs.Any(IsChanged));
        var likeliestFirst = affected.OrderBy(outline => !outline.Named.Any(IsChanged));
        return likeliestFirst.Any(outline => AnExampleFails(mutant.Undated(outline), changed));
    }

    private static bool AnExampleFails(Ruleset ruleset, Span changed)
    {
        if (ruleset.Checked.Diagnostics.Count > 0)
        {
            return true;
        }

        // Its own examples are the likeliest to fail, and those that need no inference are the quickest.
        var errors = new List<Diagnostic>();
        var runner = new ExampleRunner(ruleset, traces: false);
        var examples = new ExampleChecker(ruleset.Checked, errors)
            .CheckAll()
            .OrderBy(example => example is DeviceExample)
            .ThenBy(example => example.Span.File.Path != changed.File.Path || example.Span.Start < changed.Start);
        return errors.Count > 0 || examples.Any(example => runner.Run(example).Failure is not null);
    }

    private static FileSyntax Mutated(Site site, string digits)
    {
        // From the last to the first, so that no edit moves a number that is still to be changed.
        var text = site.File.Source.Text;
        foreach (var number in site.Numbers.OrderByDescending(number => number.Span.Start))
        {
            text = $"{text[..number.Span.Start]}{digits} {number.Unit?.Text}{text[number.Span.End..]}";
        }

        return RuleParser.Reparse(site.File, site.Declaration, text);
    }

    private Mutation Try(Site site)
    {
        var number = site.Numbers[0];
        var survivors = Changes(number).Where(digits => GoesUnnoticed(site, digits));
        var excuse = site
            .Declaration.All<UnpinnedClause>()
            .FirstOrDefault(clause => SyntaxTree.Meaning(clause.Number) == SyntaxTree.Meaning(number));
        return new(site.Declaration.Name.Text, number, [.. survivors], excuse?.Reason);
    }

    private bool GoesUnnoticed(Site site, string digits)
    {
        var mutated = Mutated(site, digits);
        var book = new RuleBook([.. library.Book.Files.Select(file => file == site.File ? mutated : file)]);
        return book.Diagnostics.Count == 0 && !AnExampleFails(new RuleLibrary(book), site.Declaration.Span);
    }

    /// <summary>One number of a declaration, at each place where it must change at once.</summary>
    private sealed record Site(FileSyntax File, DeclarationSyntax Declaration, List<NumberSyntax> Numbers);
}
