using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Devices.Facts;

/// <summary>What the reading of a value needs from its device, and where it leaves its remarks.</summary>
internal sealed record ReadingContext(FactCatalog Catalog, DecimalMarks Marks)
{
    public List<Remark> Remarks { get; init; } = [];

    /// <summary>The source whose values are read; null for the device's own.</summary>
    public string? Source { get; init; }

    public void Say(NoteKind kind, string text) => Remarks.Add(new(kind, Source, text));
}
