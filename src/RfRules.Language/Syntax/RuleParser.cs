using RfRules.Language.Diagnostics;
using RfRules.Language.Text;
using Sprache;

namespace RfRules.Language.Syntax;

/// <summary>Parses each declaration of a file apart, so that one mistake hides no other.</summary>
internal static class RuleParser
{
    private static readonly HashSet<string> Repeatable =
    [
        "",
        "use",
        "edition",
        "also",
        "preferred",
        "inclusive",
        "ignoring",
        "spell",
        "cite",
        "reading",
        "example",
        "unpinned",
        "where",
        "applies when",
        "clears when",
        "require",
        "say",
        "warn",
        "assume",
        "take",
        "given",
        "source",
        "together",
        "expect",
    ];

    public static FileSyntax Parse(SourceText file)
    {
        var (declarations, diagnostics, broken) = (new List<DeclarationSyntax>(), new List<Diagnostic>(), new HashSet<string>());
        var hasBrokenHeader = false;
        foreach (var chunk in Chunks(file).Where(chunk => !CursorAt(chunk).Ahead.IsEmpty))
        {
            if (Parse(DeclarationGrammar.Declaration, chunk, diagnostics) is { } declaration)
            {
                declarations.Add(declaration);
                diagnostics.AddRange(RepeatedClauses(declaration));
            }
            else
            {
                var words = chunk
                    .Text.Split([' ', '\t', '\r', '\n', '(', ':', '='], 4, StringSplitOptions.RemoveEmptyEntries)
                    .SkipWhile(word => word == "replace")
                    .ToList();
                broken.UnionWith(words.Skip(1).Take(1));
                hasBrokenHeader |= words is ["pack" or "ruleset", ..];
            }
        }

        return new(file, declarations, diagnostics, broken) { HasBrokenHeader = hasBrokenHeader };
    }

    /// <summary>The file with one declaration parsed again from a text that differs only inside it.</summary>
    public static FileSyntax Reparse(FileSyntax file, DeclarationSyntax declaration, string text)
    {
        var diagnostics = new List<Diagnostic>();
        var changed = Parse(
            DeclarationGrammar.Declaration,
            new(
                new(file.Source.Path, text),
                declaration.Span.Start,
                declaration.Span.End + text.Length - file.Source.Text.Length
            ),
            diagnostics
        );
        return file with
        {
            Declarations = [.. file.Declarations.Select(other => ReferenceEquals(other, declaration) ? changed ?? other : other)],
            Diagnostics = diagnostics,
        };
    }

    /// <summary>Parses a text that holds one formula and nothing else.</summary>
    public static ExpressionSyntax? ParseFormula(SourceText text, List<Diagnostic> diagnostics) =>
        Parse(ExpressionGrammar.Expression, new(text, 0, text.Text.Length), diagnostics);

    // A declaration runs from a letter in the first column to the next.
    private static IEnumerable<Span> Chunks(SourceText file)
    {
        var start = 0;
        foreach (var line in file.LineStarts)
        {
            if (line > 0 && line < file.Text.Length && char.IsLetter(file.Text[line]))
            {
                yield return new(file, start, line);
                start = line;
            }
        }

        yield return new(file, start, file.Text.Length);
    }

    private static Cursor CursorAt(Span chunk) => new(new(chunk.File, chunk.End), chunk.Start);

    private static T? Parse<T>(Parser<T> parser, Span chunk, List<Diagnostic> diagnostics)
        where T : class
    {
        var cursor = CursorAt(chunk);
        try
        {
            var result = parser(cursor);
            if (result is { WasSuccessful: true, Remainder: Cursor rest })
            {
                if (rest.Ahead.IsEmpty)
                {
                    return result.Value;
                }

                rest.Expected<T>(rest.NextStartsLine ? "a new declaration in the first column" : "the end of the line");
            }

            diagnostics.Add(Unexpected(cursor.State));
        }
        catch (SyntaxRefusal refusal)
        {
            diagnostics.Add(refusal.Diagnostic);
        }

        return null;
    }

    private static Diagnostic Unexpected(Cursor.Progress state)
    {
        var start = state.Furthest == state.End ? state.FurthestAfter : state.Furthest;
        var length =
            state.Furthest == state.End
                ? 0
                : Math.Max(1, state.File.Text.Skip(start).TakeWhile(c => char.IsLetterOrDigit(c) || c is '_' or '-').Count());
        return RuleErrors.Unexpected(new(state.File, start, start + length), [.. state.Expected.Distinct()]);
    }

    private static IEnumerable<Diagnostic> RepeatedClauses(DeclarationSyntax declaration) =>
        declaration
            .Clauses.Where(clause => !Repeatable.Contains(clause.Keyword))
            .GroupBy(clause => clause.Keyword)
            .SelectMany(same => same.Skip(1).Select(again => RuleErrors.RepeatedClause(again.Span, same.Key, same.First().Span)));
}
