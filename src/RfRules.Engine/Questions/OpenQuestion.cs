namespace RfRules.Engine.Questions;

/// <param name="Id">The word that picks it in an answer.</param>
internal sealed record Alternative(string Id, string Text);

/// <summary>Something in a file that can be read in several ways, the likeliest first.</summary>
/// <param name="Id">It follows from the kind of doubt and the header alone, so it is the same in every sheet of a template.</param>
internal sealed record OpenQuestion(string Id, Place Place, string Text, IReadOnlyList<Alternative> Alternatives);

/// <summary>A device's unanswered questions, and the way to its other readings.</summary>
/// <param name="ReadAs">
/// Given an alternative's id for some of the questions, reads the device so, and takes the likeliest for the rest.
/// Null if it cannot be used when read so.
/// </param>
internal sealed record OpenQuestions(IReadOnlyList<OpenQuestion> All, Func<IReadOnlyDictionary<string, string>, Device?> ReadAs);
