using Sprache;
using static RfRules.Language.Syntax.ExpressionGrammar;
using static RfRules.Language.Syntax.Lexemes;

namespace RfRules.Language.Syntax;

/// <summary>The shapes that many clauses share: a keyword alone, or followed by words, a binding or a note.</summary>
internal static class ClauseShapes
{
    public static readonly Parser<ExpressionSyntax?> When = After("when", Expression).Maybe();

    public static Parser<ClauseSyntax> Any(params Parser<ClauseSyntax>[] clauses) => FirstOf(clauses);

    public static Parser<T> Clause<T>(string keyword, Parser<T> rest)
        where T : ClauseSyntax =>
        After(keyword, rest).Select(clause => (T)((ClauseSyntax)clause with { Keyword = keyword })).Spanned();

    public static Parser<ClauseSyntax> Bare(string keyword) => Clause(keyword, Parse.Return(new WordsClause([])));

    public static Parser<ClauseSyntax> Single(string keyword, Parser<WordSyntax> word) =>
        Clause(keyword, word.Select(only => new WordsClause([only])));

    public static Parser<ClauseSyntax> Several(string keyword, Parser<WordSyntax> word) =>
        Clause(keyword, word.Listed().Select(words => new WordsClause(words)));

    public static Parser<ClauseSyntax> Binding(string keyword, string link) =>
        Clause(keyword, from name in Name from formula in After(link, Expression) select new BindingClause(name, formula));

    public static Parser<ClauseSyntax> Note(string keyword, NoteKind kind) =>
        Clause(keyword, from text in Quoted from condition in When select new NoteClause(kind, text, condition));
}
