namespace RfRules;

/// <summary>The input or the rules are unusable. The message lists every problem with its place and its cure.</summary>
public sealed class RfRulesException : Exception
{
    /// <summary>For a program that reports problems of its own in the same form.</summary>
    public RfRulesException(params IReadOnlyList<Diagnostic> diagnostics)
        : base(Diagnostic.Render(diagnostics)) => Diagnostics = [.. diagnostics];

    /// <summary>Every problem that was found.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
