using RfRules.Workbench.Api;

namespace RfRules.Workbench.Views;

/// <summary>Whatever the Audit page is given: a record is replayed, and anything else is audited.</summary>
internal static class AuditView
{
    public static Reply Answer(ApiCall call)
    {
        if (DecisionRecord.IsRecord(call.File.Input))
        {
            return Reply.Json(new { Replay = Describe(Replay.Of(DecisionRecord.Read(call.File.Input))) });
        }

        return Reply.Json(new { Audit = Describe(DeviceAudit.Of(call.Decide())) });
    }

    private static object Describe(Replay replay)
    {
        // What an edited record decides to is no result that anyone should quote.
        var evaluation = replay.Status == ReplayStatus.Edited ? null : replay.Evaluation;
        return new
        {
            replay.Status,
            replay.Record.ToolVersion,
            replay.Record.AsOf,
            replay.Edits,
            replay.Differences,
            Device = evaluation?.Device.Name,
            Markets = evaluation?.Decisions.Select(ResultView.Market) ?? [],
        };
    }

    private static object Describe(DeviceAudit audit) =>
        new
        {
            Device = audit.Decision.DeviceName,
            audit.ReportedVerdict,
            Market = ResultView.Market(audit.Decision),
            Findings = audit.Figures.Select(figure => Describe(audit, figure)),
        };

    private static object Describe(DeviceAudit audit, AuditedFigure figure) =>
        new
        {
            figure.Source,
            Figure = figure.Name,
            figure.Reported,
            Right = FigureText.Right(audit, figure),
            figure.Status,
            figure.Cause,
            figure.Note,
            Place = PlaceView.Of(figure.Place),
        };
}
