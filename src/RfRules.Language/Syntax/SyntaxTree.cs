using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using RfRules.Language.Units;

namespace RfRules.Language.Syntax;

/// <summary>Walks any syntax by its records' properties, so that a new construct needs no code here.</summary>
internal static class SyntaxTree
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Properties = new();

    /// <summary>A node and all beneath it.</summary>
    public static IEnumerable<SyntaxNode> Nodes(this SyntaxNode root)
    {
        var waiting = new Stack<SyntaxNode>([root]);
        while (waiting.TryPop(out var node))
        {
            yield return node;
            foreach (var child in Children(node).Reverse())
            {
                waiting.Push(child);
            }
        }
    }

    /// <summary>Equal for two pieces of syntax that differ only in layout and comments.</summary>
    public static string Structure(object? syntax) => Describe(syntax, byValue: false);

    /// <summary>Also equal where they differ only in needless brackets, or in how a quantity is spelt: 20 cm is 0.2 m, but 50 % is not a bare 0.5.</summary>
    public static string Meaning(object? syntax) => Describe(syntax, byValue: true);

    private static IEnumerable<SyntaxNode> Children(SyntaxNode node) =>
        Parts(node).SelectMany(part => part as IEnumerable<object?> ?? [part]).OfType<SyntaxNode>();

    private static IEnumerable<object?> Parts(SyntaxNode node) =>
        Properties.GetOrAdd(node.GetType(), ParsedProperties).Select(property => property.GetValue(node));

    private static PropertyInfo[] ParsedProperties(Type type)
    {
        var parsed = type.GetProperties().Where(property => property.CanWrite && property.Name != nameof(SyntaxNode.Span));
        return [.. parsed.OrderBy(property => property.Name, StringComparer.Ordinal)];
    }

    private static string Describe(object? part, bool byValue) =>
        part switch
        {
            ParenthesesSyntax group when byValue => Describe(group.Inner, byValue),
            NumberSyntax number when byValue && Unit.Find(number.Unit?.Text ?? "") is { } unit =>
                $"{Numbers.Show(unit.ToBase(number.Number), 13)} {unit.Dimension.BaseSymbol} {number.Unit is null}",
            SyntaxNode node =>
                $"{node.GetType().Name}({string.Join(",", Parts(node).Select(child => Describe(child, byValue)))})",
            string text => FormattableString.Invariant($"{text.Length}:{text}"),
            IEnumerable items => $"[{string.Join(",", items.Cast<object?>().Select(item => Describe(item, byValue)))}]",
            _ => FormattableString.Invariant($"{part}"),
        };
}
