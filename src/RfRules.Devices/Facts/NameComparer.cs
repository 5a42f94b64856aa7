namespace RfRules.Devices.Facts;

/// <summary>Names that look alike are one name, whatever their case, their spacing, their kind of hyphen and how their accents are stored.</summary>
internal sealed class NameComparer : EqualityComparer<string>
{
    public static NameComparer Instance { get; } = new();

    public override bool Equals(string? x, string? y) => x == y || StringComparer.OrdinalIgnoreCase.Equals(Fold(x), Fold(y));

    public override int GetHashCode(string obj) => StringComparer.OrdinalIgnoreCase.GetHashCode(Fold(obj));

    private static string Fold(string? name)
    {
        var plain = Typing.Normalize(Grids.ShownText.Of(name ?? "")).Replace('\n', ' ');
        return plain.Contains("  ", StringComparison.Ordinal)
            ? string.Join(' ', plain.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            : plain;
    }
}
