using RfRules.Language.Diagnostics;

namespace RfRules;

/// <summary>The input or the rules are unusable. The message lists every problem with its place and its cure.</summary>
public sealed class RfRulesException : Exception
{
    internal RfRulesException(params IReadOnlyList<Diagnostic> diagnostics)
        : base(Diagnostic.Render(diagnostics)) => Diagnostics = diagnostics;

    internal IReadOnlyList<Diagnostic> Diagnostics { get; }
}
