using RfRules.Language.Checking;

namespace RfRules.Engine.Revising;

internal enum ChangeKind
{
    Added,
    Removed,
    Changed,
}

/// <summary>A formula, clause, row or cell that differs; a side on which it does not exist is null.</summary>
internal sealed record PartChange(string Part, string? Before, string? After);

/// <summary>A provision, or a ruleset's own dates, that differs in meaning.</summary>
internal sealed record Change(
    ChangeKind Kind,
    string What,
    string Name,
    Provision? Before,
    Provision? After,
    IReadOnlyList<PartChange> Parts
)
{
    public IReadOnlyList<string> Rulesets { get; init; } = [];

    public Provision? Provision => After ?? Before;

    /// <summary>False where only titles, citations or notes differ.</summary>
    public bool AltersMeaning => Kind != ChangeKind.Changed || !Parts.All(part => Revising.Parts.IsOnlyWording(part.Part));

    /// <summary>Its citations, or those of the rows that changed.</summary>
    public IEnumerable<Citation> Citations
    {
        get
        {
            var rows = new[] { After, Before }.OfType<Table>().SelectMany(table => table.Rows);
            var ofRows = rows.Where(Touches).Select(row => row.Citation).OfType<Citation>();
            return ofRows.Concat(Provision?.Citations ?? []).DistinctBy(citation => citation.Text);
        }
    }

    private bool Touches(Row row)
    {
        if (Kind != ChangeKind.Changed)
        {
            return true;
        }

        var keys = row.Syntax.Keys.Select(key => $"\"{key.Text}\"").Append(row.Key);
        return keys.Any(key => Parts.Any(part => part.Part.StartsWith($"row {key}", StringComparison.Ordinal)));
    }
}
