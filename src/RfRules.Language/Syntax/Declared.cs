using RfRules.Language.Text;

namespace RfRules.Language.Syntax;

/// <summary>A declaration as its opening words show it. In a file that was only skimmed, it is parsed when first read.</summary>
internal sealed class Declared
{
    private readonly Lazy<DeclarationSyntax> syntax;
    private readonly Span span;

    public Declared(DeclarationSyntax parsed)
        : this(parsed.Kind, parsed.Name.Text, parsed.Span, () => parsed) { }

    public Declared(DeclarationKind kind, string name, Span span, Func<DeclarationSyntax> parse)
    {
        Kind = kind;
        Name = name;
        this.span = span;
        syntax = new(parse);
    }

    public DeclarationKind Kind { get; }

    /// <summary>Of a skimmed example, whose name is a text in quotes, only the first word.</summary>
    public string Name { get; }

    /// <summary>It is known to be sound, and so needs no check.</summary>
    public bool IsSkimmed { get; init; }

    public DeclarationSyntax Syntax => syntax.Value;

    /// <summary>The words after a keyword. A declaration that lacks the keyword is not parsed to find that out.</summary>
    public IEnumerable<WordSyntax> Words(string keyword)
    {
        var firstWord = keyword.Split(' ')[0];
        var text = span.File.Text.AsSpan(span.Start, span.End - span.Start);
        return text.Contains(firstWord, StringComparison.Ordinal) ? Syntax.Words(keyword) : [];
    }
}
