using RfRules.Workbench.Api;

namespace RfRules.Workbench.Views;

/// <summary>How far each fact that can be solved for may go, for one source or for each.</summary>
internal static class LimitView
{
    public static Reply Answer(ApiCall call)
    {
        var evaluation = call.EvaluateUnderOne();
        var ruleset = evaluation.Decisions[0].Ruleset;
        var limits = new List<object>();
        foreach (var fact in ruleset.SolvableFacts)
        {
            var solutions = Solutions.Of(evaluation.Device, ruleset, fact.Name, call.Value(Parameter.Source), call.Cancellation);
            limits.Add(
                new { Fact = fact.Name, Title = FigureText.Heading(solutions), Values = solutions.Values.Select(Describe) }
            );
        }

        return Reply.Json(new { Limits = limits });
    }

    private static object Describe(SolvedValue solved) =>
        new
        {
            solved.Source,
            solved.Outcome,
            Text = FigureText.Answer(solved),
            solved.BoundBy,
            solved.Notes,
            Held = solved.HeldFacts,
            Unverified = solved.UnverifiedProvisions,
        };
}
