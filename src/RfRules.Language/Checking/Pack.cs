using RfRules.Language.Syntax;

namespace RfRules.Language.Checking;

/// <summary>One rule file: the provisions of one document, with its dates.</summary>
internal sealed class Pack(DeclarationSyntax header, FileSyntax file)
{
    public DeclarationSyntax Header => header;

    public FileSyntax File => file;

    public string Name => header.Name.Text;

    public string Title => header.Title ?? Name;

    public DateOnly? Effective => header.One<DateClause>(Keywords.Effective)?.Date;

    /// <summary>The last day on which it is accepted.</summary>
    public DateOnly? Until => header.One<DateClause>(Keywords.Until)?.Date;

    public DateOnly? Checked => header.One<DateClause>(Keywords.Checked)?.Date;

    /// <summary>Every pack that it uses, directly or not, each after those that it uses in turn; then itself.</summary>
    public IReadOnlyList<Pack> Closure { get; set; } = [];

    public IEnumerable<DeclarationSyntax> Declarations =>
        file.Declarations.Where(declaration => declaration.Kind is not (DeclarationKind.Pack or DeclarationKind.Ruleset));
}

/// <summary>A ruleset as declared: either the packs that it names, or the editions among which it picks by date.</summary>
internal sealed class RulesetOutline(DeclarationSyntax syntax, IReadOnlyList<Pack> named)
{
    public DeclarationSyntax Syntax => syntax;

    public string Name => syntax.Name.Text;

    public string Title => syntax.Title ?? Name;

    public IReadOnlyList<Pack> Named => named;

    public IReadOnlyList<Pack> Packs { get; } = [.. named.SelectMany(pack => pack.Closure).Distinct()];

    public IReadOnlyList<EditionClause> Editions { get; } = [.. syntax.All<EditionClause>()];

    public DateOnly? Effective => Packs.Max(pack => pack.Effective);

    /// <summary>Only the packs that it names count, so that a new edition can build on an expired one.</summary>
    public DateOnly? Until => named.Min(pack => pack.Until);

    /// <summary>The day on which its least recently checked pack was checked.</summary>
    public DateOnly? Checked => Packs.Min(pack => pack.Checked);

    public bool IsAcceptedOn(DateOnly date) => !(date < Effective) && !(date > Until);
}
