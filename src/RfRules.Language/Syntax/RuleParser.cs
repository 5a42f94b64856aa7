using RfRules.Language.Diagnostics;
using RfRules.Language.Text;
using Sprache;

namespace RfRules.Language.Syntax;

/// <summary>Parses each declaration of a file apart, so that one mistake hides no other.</summary>
internal static class RuleParser
{
    public static FileSyntax Parse(SourceText file)
    {
        var declarations = new List<Declared>();
        var diagnostics = new List<Diagnostic>();
        var broken = new HashSet<string>();
        var hasBrokenHeader = false;
        foreach (var chunk in FilledChunks(file))
        {
            if (Parse(DeclarationGrammar.Declaration, chunk, diagnostics) is { } declaration)
            {
                declarations.Add(new(declaration));
                ReportRepeatedClauses(declaration, diagnostics);
                continue;
            }

            var words = OpeningWords(chunk);
            if (words is [_, var name, ..])
            {
                broken.Add(name);
            }

            hasBrokenHeader |=
                words is [var kind, ..]
                && Vocabulary.Find<DeclarationKind>(kind) is DeclarationKind.Pack or DeclarationKind.Ruleset;
        }

        return new(file, declarations, diagnostics, broken) { HasBrokenHeader = hasBrokenHeader };
    }

    /// <summary>For a file that is known to be sound: finds its declarations, and leaves each to be parsed when it is read.</summary>
    public static FileSyntax Skim(SourceText file)
    {
        var contents = new List<Declared>();
        foreach (var chunk in FilledChunks(file))
        {
            var words = OpeningWords(chunk);
            contents.Add(new(words[0].As<DeclarationKind>(), words[1], chunk, () => ParseSound(chunk)) { IsSkimmed = true });
        }

        return new(file, contents, [], new HashSet<string>()) { IsSkimmed = true };
    }

    /// <summary>The file with one declaration parsed again from a text that differs only inside it.</summary>
    public static FileSyntax Reparse(FileSyntax file, DeclarationSyntax declaration, string text)
    {
        var growth = text.Length - file.Source.Text.Length;
        var chunk = new Span(new SourceText(file.Source.Path, text), declaration.Span.Start, declaration.Span.End + growth);
        var diagnostics = new List<Diagnostic>();
        var changed = Parse(DeclarationGrammar.Declaration, chunk, diagnostics) ?? declaration;
        return file with
        {
            Contents = [.. file.Contents.Select(other => ReferenceEquals(other.Syntax, declaration) ? new(changed) : other)],
            Diagnostics = diagnostics,
        };
    }

    /// <summary>Parses a text that holds one formula and nothing else.</summary>
    public static ExpressionSyntax? ParseFormula(SourceText text, List<Diagnostic> diagnostics) =>
        Parse(ExpressionGrammar.Expression, new(text, 0, text.Text.Length), diagnostics);

    private static DeclarationSyntax ParseSound(Span chunk)
    {
        var diagnostics = new List<Diagnostic>();
        return Parse(DeclarationGrammar.Declaration, chunk, diagnostics) ?? throw new RfRulesException(diagnostics);
    }

    private static IEnumerable<Span> FilledChunks(SourceText file) => Chunks(file).Where(chunk => !CursorAt(chunk).Ahead.IsEmpty);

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

    private static Diagnostic Unexpected(Cursor.Progress state) =>
        RuleErrors.Unexpected(UnexpectedWord(state), [.. state.Expected.Distinct()]);

    private static Span UnexpectedWord(Cursor.Progress state)
    {
        if (state.Furthest == state.End)
        {
            return new(state.File, state.FurthestAfter, state.FurthestAfter);
        }

        var word = state.File.Text.Skip(state.Furthest).TakeWhile(c => char.IsLetterOrDigit(c) || c is '_' or '-');
        return new(state.File, state.Furthest, state.Furthest + Math.Max(1, word.Count()));
    }

    // The kind and the name of a declaration that is not parsed.
    private static List<string> OpeningWords(Span chunk)
    {
        var words = chunk.Text.Split([' ', '\t', '\r', '\n', '(', ':', '='], 5, StringSplitOptions.RemoveEmptyEntries);
        List<string> opening = [.. words.SkipWhile(word => word == Keywords.Replace)];
        return opening is [Keywords.Rows or "row", "of", var table, ..] ? [Keywords.Rows, table] : opening;
    }

    private static void ReportRepeatedClauses(DeclarationSyntax declaration, List<Diagnostic> diagnostics)
    {
        var once = declaration.Clauses.Where(clause => !Keywords.MayRepeat(clause.Keyword));
        foreach (var (first, again) in Repeats.Among(once, clause => clause.Keyword))
        {
            diagnostics.Add(RuleErrors.RepeatedClause(again.Span, again.Keyword, first.Span));
        }
    }
}
