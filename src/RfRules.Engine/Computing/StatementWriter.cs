using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Words the statements for the user manual whose conditions hold. One that cannot be decided does not hold.</summary>
internal static class StatementWriter
{
    // A rule file rounds a distance to the safe side itself, so no digit of it may be lost.
    private const int Digits = 12;

    /// <summary>A paragraph for each statement.</summary>
    public static List<string> Write(IEnumerable<Statement> statements, Frame device, Compiler compiler)
    {
        bool Holds(BoundExpression? condition) => condition is null || compiler.Compile(condition)(device).IsTrue;
        bool HasValues(Message message) =>
            message.Parts.All(part => part.Value is null || !compiler.Compile(part.Value)(device).IsAbsent);

        var paragraphs = new List<string>();
        foreach (var statement in statements.Where(statement => Holds(statement.Condition)))
        {
            var messages = statement.Sentences.Where(sentence => Holds(sentence.When)).Select(sentence => sentence.Message).ToList();
            if (messages.Count > 0 && messages.TrueForAll(HasValues))
            {
                paragraphs.Add(string.Join(" ", messages.Select(message => NoteWriter.Fill(message, device, compiler, Digits))));
            }
        }

        return paragraphs;
    }
}
