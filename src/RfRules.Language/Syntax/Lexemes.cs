using System.Globalization;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;
using Sprache;
using static RfRules.Language.Syntax.WordLengths;

namespace RfRules.Language.Syntax;

/// <summary>
/// The words of the language as Sprache parsers. Each skips the space and comments before it.
/// They give texts and nodes, never enums or flags: each parser of a value type is compiled anew at every start.
/// </summary>
internal static class Lexemes
{
    /// <summary>Words that end or join formulas, and so name nothing.</summary>
    public static readonly IReadOnlySet<string> Reserved = new HashSet<string>
    {
        "if",
        "then",
        "else",
        "and",
        "or",
        "not",
        "is",
        "within",
        "when",
        "given",
        "under",
        "to",
        "as",
        "any",
        "every",
        "some",
        "cite",
        "reading",
        "where",
        "fallback",
        "example",
        "require",
        "applies",
        "conclude",
        "warn",
        "assume",
        "advise",
    };

    public static readonly Parser<WordSyntax> Name = Scan("a name", UnreservedNameLength);

    /// <summary>The name of a pack, ruleset, route, rule or slip, which may hold hyphens and dots.</summary>
    public static readonly Parser<WordSyntax> Label = Scan("a name", text => NameLength(text, "-."));

    /// <summary>A unit, or a word that stands where one could.</summary>
    public static readonly Parser<WordSyntax> TypeName = Scan("a unit", UnitLength);

    public static readonly Parser<WordSyntax> Quoted = Scan("a text in quotes", QuotedLength)
        .Select(word => word with { Text = word.Text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) });

    public static readonly Parser<DateClause> Date = Scan("a date such as 2021-05-03", DateLength)
        .Select(word => new DateClause(Prose.TryReadIso(word.Text, out var date) ? date : default));

    public static readonly Parser<NumberSyntax> Number = NumberWithUnit(signed: false);

    public static readonly Parser<NumberSyntax> SignedNumber = NumberWithUnit(signed: true);

    /// <summary>A keyword or a sign; a phrase is matched word by word.</summary>
    public static Parser<string> Token(string phrase) =>
        phrase.Split(' ').Select(Single).Aggregate((first, next) => first.Then(_ => next).Return(phrase));

    public static Parser<string> OneOf(params string[] phrases) => FirstOf(Array.ConvertAll(phrases, Token));

    /// <summary>As a chain of Sprache's <c>Or</c>, without merging the failures, which the cursor keeps anyway.</summary>
    public static Parser<T> FirstOf<T>(params Parser<T>[] parsers) =>
        input =>
        {
            var result = parsers[0](input);
            for (var i = 1; i < parsers.Length && !result.WasSuccessful; i++)
            {
                result = parsers[i](input);
            }

            return result;
        };

    public static Parser<string> Word<T>()
        where T : struct, Enum => OneOf([.. Vocabulary.Words<T>()]);

    public static Parser<string?> Maybe(string phrase) => Token(phrase).Maybe();

    public static Parser<T?> Maybe<T>(this Parser<T> parser)
        where T : class => parser.Optional().Select(found => (T?)found.GetOrDefault());

    public static Parser<T> After<T>(string phrase, Parser<T> parser) => Token(phrase).Then(_ => parser);

    public static Parser<IReadOnlyList<T>> Listed<T>(this Parser<T> item, string separator = ",") =>
        item.DelimitedBy(Token(separator)).Select(items => (IReadOnlyList<T>)[.. items]);

    public static Parser<T> Spanned<T>(this Parser<T> parser)
        where T : SyntaxNode =>
        input =>
        {
            var result = parser(input);
            if (!result.WasSuccessful)
            {
                return result;
            }

            SyntaxNode node = result.Value;
            var span = ((Cursor)input).SpanTo(result.Remainder);
            return Result.Success((T)(node with { Span = span }), result.Remainder);
        };

    /// <summary>Matches only at the start of a line, so that a forgotten operator cannot start a new row.</summary>
    public static Parser<T> OnNewLine<T>(this Parser<T> parser) =>
        input => ((Cursor)input).NextStartsLine ? parser(input) : ((Cursor)input).Expected<T>("the end of the line");

    public static Parser<T> OnSameLine<T>(this Parser<T> parser) =>
        input => ((Cursor)input).NextStartsLine ? Result.Failure<T>(input, "", []) : parser(input);

    /// <summary>Matches only with no space before it.</summary>
    public static Parser<T> Attached<T>(this Parser<T> parser) =>
        input => ((Cursor)input).Next == input.Position ? parser(input) : Result.Failure<T>(input, "", []);

    /// <summary>Where the parser fails at its first word, says <paramref name="what"/> was expected in place of all its openings.</summary>
    public static Parser<T> Called<T>(this Parser<T> parser, string what) =>
        input =>
        {
            var cursor = (Cursor)input;
            var start = cursor.Next;
            var earlier = cursor.State.Furthest == start ? cursor.State.Expected.Count : 0;
            var result = parser(input);
            if (cursor.State.Furthest == start)
            {
                cursor.State.Expected.RemoveRange(earlier, cursor.State.Expected.Count - earlier);
            }

            return result.WasSuccessful ? result : cursor.Expected<T>(what);
        };

    /// <summary>A look ahead: if the parser fails, it leaves no mark on the error that is reported.</summary>
    public static Parser<T> Tentative<T>(this Parser<T> parser) =>
        input =>
        {
            var cursor = (Cursor)input;
            var result = parser(new Cursor(new(cursor.State.File, cursor.State.End), cursor.Position));
            return result.WasSuccessful
                ? Result.Success(result.Value, new Cursor(cursor.State, result.Remainder.Position))
                : Result.Failure<T>(input, "", []);
        };

    private static Parser<string> Single(string word)
    {
        var shown = $"'{word}'";
        return input =>
        {
            var cursor = (Cursor)input;
            return StartsWithWord(cursor.Ahead, word)
                ? Result.Success(word, cursor.Past(word.Length))
                : cursor.Expected<string>(shown);
        };
    }

    private static Parser<WordSyntax> Scan(string what, Func<ReadOnlySpan<char>, int> measure) =>
        input =>
        {
            var cursor = (Cursor)input;
            var length = measure(cursor.Ahead);
            if (length == 0)
            {
                return cursor.Expected<WordSyntax>(what);
            }

            var span = cursor.SpanTo(cursor.Past(length));
            return Result.Success(new WordSyntax(span.Text) { Span = span }, cursor.Past(length));
        };

    // Any unreserved word after a number on its line is taken as its unit, so that a misspelt unit is reported as one.
    private static Parser<NumberSyntax> NumberWithUnit(bool signed)
    {
        var unit = TypeName
            .Where(word => !Reserved.Contains(word.Text) && word.Text != "jointly")
            .Tentative()
            .OnSameLine()
            .Maybe();
        return (
            from digits in Scan("a number", text => NumberLength(text, signed))
            from symbol in unit
            select new NumberSyntax(digits.Text, Finite(digits), symbol)
        ).Spanned();
    }

    private static double Finite(WordSyntax digits)
    {
        var number = double.Parse(digits.Text, CultureInfo.InvariantCulture);
        return double.IsFinite(number) ? number : throw new SyntaxRefusal(RuleErrors.Overflow(digits.Span));
    }

    private static int UnreservedNameLength(ReadOnlySpan<char> text)
    {
        var length = NameLength(text);
        return Reserved.Contains(text[..length].ToString()) ? 0 : length;
    }
}
