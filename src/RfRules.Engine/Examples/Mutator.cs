using RfRules.Engine.Revising;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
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

    public List<Mutation> RunAll() =>
        [
            .. library
                .Book.Files.SelectMany(file =>
                    file.Declarations.Where(declaration =>
                            declaration.Kind is not (DeclarationKind.Slip or DeclarationKind.Example)
                        )
                        .SelectMany(declaration =>
                            Sites(declaration).Select(site => (File: file, Declaration: declaration, Site: site))
                        )
                )
                .AsParallel()
                .AsOrdered()
                .Select(job => Try(job.File, job.Declaration, job.Site)),
        ];

    // The edge that two rows share moves in both, since moving one alone only makes a gap that the checker reports.
    private static IEnumerable<List<NumberSyntax>> Sites(DeclarationSyntax declaration)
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

    private static bool AnExampleFails(RuleLibrary mutant, DeclarationSyntax changed)
    {
        var (file, span) = (changed.Span.File.Path, changed.Span);
        foreach (
            var outline in mutant.Book.Checkable().OrderBy(outline => !outline.Named.Any(pack => pack.File.Source.Path == file))
        )
        {
            if (!outline.Packs.Any(pack => pack.File.Source.Path == file))
            {
                continue;
            }

            var (ruleset, errors) = (mutant.Undated(outline), new List<Diagnostic>());
            if (ruleset.Checked.Diagnostics.Count > 0)
            {
                return true;
            }

            // Its own examples are the likeliest to fail, and those that need no inference are the quickest.
            var runner = new ExampleRunner(ruleset, traces: false);
            var examples = new ExampleChecker(ruleset.Checked, errors)
                .CheckAll()
                .OrderBy(example => example is DeviceExample)
                .ThenBy(example => example.Span.File.Path != file || example.Span.Start < span.Start);
            if (errors.Count > 0 || examples.Any(example => runner.Run(example).Failure is not null))
            {
                return true;
            }
        }

        return false;
    }

    private Mutation Try(FileSyntax file, DeclarationSyntax declaration, List<NumberSyntax> site)
    {
        var survivors = Changes(site[0])
            .Where(digits =>
            {
                var text = site.OrderByDescending(number => number.Span.Start)
                    .Aggregate(
                        file.Source.Text,
                        (all, number) => $"{all[..number.Span.Start]}{digits} {number.Unit?.Text}{all[number.Span.End..]}"
                    );
                var book = new RuleBook([
                    .. library.Book.Files.Select(other => other == file ? RuleParser.Reparse(file, declaration, text) : other),
                ]);
                return book.Diagnostics.Count == 0 && !AnExampleFails(new(book), declaration);
            });
        var excuse = declaration
            .All<UnpinnedClause>()
            .FirstOrDefault(clause => SyntaxTree.Meaning(clause.Number) == SyntaxTree.Meaning(site[0]));
        return new(declaration.Name.Text, site[0], [.. survivors], excuse?.Reason);
    }
}
