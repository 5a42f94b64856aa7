using RfRules.Language;
using RfRules.Language.Diagnostics;

namespace RfRules.Reports.Batches;

/// <summary>One device of a batch: its decision, or why it has none.</summary>
internal sealed record BatchEntry(string Name, Place Place, Decision? Decision, IReadOnlyList<Diagnostic> Errors)
{
    public const string Invalid = "invalid";

    public string Verdict => Decision?.Verdict.Word() ?? Invalid;

    /// <summary>The verdict whose colour it takes.</summary>
    public Verdict Tone => Decision?.Verdict ?? RfRules.Verdict.Fail;

    /// <summary>Its file, and its line or row.</summary>
    public string Where => (Place with { Column = 0 }).ToString();

    /// <summary>The errors, or what to do next; empty for a pass.</summary>
    public string Next =>
        Decision switch
        {
            null => string.Join(" ", Errors.Select(error => error.Sentence)),
            { Verdict: RfRules.Verdict.Pass } => "",
            _ => string.Join(" ", NextSteps.Of(Decision)),
        };

    public string Unverified =>
        Decision is { Unverified.Count: > 0 } ? string.Join("; ", Wording.Namings(Decision.Unverified)) : "";

    public string Warnings => Decision is { Remarks.Count: > 0 } ? string.Join(" ", Decision.Said(NoteKind.Warning)) : "";
}

/// <summary>Writes a batch in one format as its devices are decided.</summary>
internal interface IBatchWriter : IDisposable
{
    /// <summary>How much each evaluation must keep.</summary>
    Detail Detail { get; }

    /// <summary>Does its formatting on any thread, and returns what must then be done in input order.</summary>
    Action Prepare(BatchEntry entry);

    /// <param name="notices">What was said about the files as wholes.</param>
    void Finish(IReadOnlyList<string> notices);
}
