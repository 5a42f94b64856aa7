using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Words the statements for the user manual whose conditions hold. One that cannot be decided does not hold.</summary>
internal sealed class StatementWriter(Env device, Compiler compiler)
{
    // A rule file rounds a distance to the safe side itself, so no digit of it may be lost.
    private const int Digits = 12;

    /// <summary>A paragraph for each statement.</summary>
    public List<string> Write(IEnumerable<Statement> statements)
    {
        var paragraphs = new List<string>();
        foreach (var statement in statements.Where(statement => Holds(statement.Condition)))
        {
            var sentences = statement.Sentences.Where(sentence => Holds(sentence.When)).ToList();
            if (sentences.Count > 0 && sentences.TrueForAll(HasItsValues))
            {
                var worded = sentences.Select(sentence => NoteWriter.Fill(sentence.Message, device, compiler, Digits));
                paragraphs.Add(string.Join(" ", worded));
            }
        }

        return paragraphs;
    }

    private bool Holds(BoundExpression? condition) => condition is null || ValueOf(condition).IsTrue;

    private bool HasItsValues(Note sentence) =>
        sentence.Message.Parts.All(part => part.Value is null || !ValueOf(part.Value).IsAbsent);

    private Facts.Value ValueOf(BoundExpression formula) => NoteWriter.ValueOrNone(compiler.Compile(formula), device);
}
