using RfRules.Workbench.Api;

namespace RfRules.Workbench.Views;

/// <summary>A short line for each device as it is decided, and a last one that says that the batch is whole.</summary>
internal static class BatchView
{
    public static void Answer(ApiCall call, Action<object> send)
    {
        var ruleset = call.Ruleset();
        var summary = call.Batch().Run(ruleset, item => send(Row(item)), call.Cancellation);
        var notices = ruleset.Notices.Union(summary.Notices);
        send(new { Summary = new { Edition = ruleset.Name, ruleset.Title, ruleset.AsOf, summary.Devices, Notices = notices } });
    }

    private static object Row(BatchItem item)
    {
        var decision = item.Decision;
        return new
        {
            Device = item.Name,
            Place = PlaceView.Of(item.Place),
            decision?.Verdict,
            decision?.Basis,
            Ratio = RatioView.Of(decision?.Ratio),
            Sources = decision?.Sources.Count,
            IsUnverified = decision?.UnverifiedProvisions.Count > 0,
            Notes = decision is null ? item.Errors.Select(error => error.Message) : NotesOn(decision),
        };
    }

    private static List<string> NotesOn(Decision decision)
    {
        var questions = decision.Questions.Where(question => question.NeedsAnswer).Select(question => question.Text);
        return [.. questions, .. FigureText.NextSteps(decision), .. decision.Warnings];
    }
}
