namespace RfRules.Language.Syntax;

/// <summary>The operators, as they are written.</summary>
internal static class Signs
{
    public const string Plus = "+";
    public const string Minus = "-";
    public const string Times = "*";
    public const string Over = "/";
    public const string Power = "^";
    public const string And = "and";
    public const string Or = "or";
    public const string Not = "not";
    public const string Less = "<";
    public const string AtMost = "<=";
    public const string Equal = "==";
    public const string NotEqual = "!=";
    public const string AtLeast = ">=";
    public const string Greater = ">";
}
