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

    public bool IsLaidOver => file.IsLaidOver;

    public IEnumerable<DeclarationSyntax> Declarations =>
        file.Declarations.Where(declaration => declaration.Kind is not (DeclarationKind.Pack or DeclarationKind.Ruleset));

    /// <summary>The declarations that can bear on a verdict.</summary>
    public IEnumerable<DeclarationSyntax> Provisions =>
        file.Contents.Where(declared => IsProvision(declared.Kind)).Select(declared => declared.Syntax);

    public bool IsInForceOn(DateOnly date) => !(date < Effective) && !(date > Until);

    private static bool IsProvision(DeclarationKind kind) =>
        kind is not (DeclarationKind.Pack or DeclarationKind.Ruleset or DeclarationKind.Example);
}
