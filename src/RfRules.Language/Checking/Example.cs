using RfRules.Language.Syntax;
using RfRules.Language.Text;

namespace RfRules.Language.Checking;

/// <param name="Values">Constants: one value, the two ends of a range, a list, or a position.</param>
internal sealed record Assignment(Fact Fact, IReadOnlyList<BoundExpression> Values, Span Span);

internal abstract record Example(Span Span);

/// <param name="Expected">Null where the formula must be true.</param>
/// <param name="Printed">The expected number as written, whose digits set how close the result must be.</param>
internal sealed record ValueExample(
    Span Span,
    BoundExpression Formula,
    BoundExpression? Expected,
    NumberSyntax? Printed,
    IReadOnlyList<Assignment> Given
) : Example(Span);

internal sealed record ExampleSource(string Name, string Radio, IReadOnlyList<Assignment> Facts);

/// <param name="Groups">Null where all radios transmit at once.</param>
internal sealed record DeviceExample(
    Span Span,
    string Title,
    IReadOnlyList<Assignment> Given,
    IReadOnlyList<ExampleSource> Sources,
    IReadOnlyList<IReadOnlyList<string>>? Groups,
    IReadOnlyList<ClauseSyntax> Expectations
) : Example(Span);
