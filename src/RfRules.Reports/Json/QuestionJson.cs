using Newtonsoft.Json.Linq;

namespace RfRules.Reports.Json;

/// <summary>A file's open questions, under the key <c>questions</c> of any result that has some.</summary>
internal static class QuestionJson
{
    public static JObject WithQuestions(this JObject result, IReadOnlyList<Question> questions) =>
        questions.Count == 0 ? result : result.With("questions", questions.ToArray(Of));

    private static JObject Of(Question question) =>
        new()
        {
            ["id"] = question.Id,
            ["place"] = question.ShortPlace.ToString(),
            ["text"] = question.Text,
            ["needsAnswer"] = question.NeedsAnswer,
            ["readings"] = question.Readings.ToArray(Of),
        };

    private static JObject Of(QuestionReading reading) =>
        new()
        {
            ["text"] = reading.Text,
            ["verdict"] = reading.VerdictWord,
            ["answer"] = reading.Answer,
            ["option"] = $"--answer {reading.Answer}",
        };
}
