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

        if (ReportCall.Audit(call) is { } report)
        {
            return Reply.Json(new { Report = Describe(report) });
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
            Findings = audit.Figures.Select(figure => Describe(figure, FigureText.Right(audit, figure))),
        };

    private static object Describe(ReportAudit audit) =>
        new
        {
            Rulesets = audit.Rulesets.Select(ruleset => new { ruleset.Name, ruleset.Title }),
            Notices = audit.Rulesets.SelectMany(ruleset => ruleset.Notices).Distinct(),
            audit.Verdict,
            audit.ReportedVerdict,
            Found = audit.ResultsFound,
            Checked = audit.ResultsChecked,
            IsClean = audit.Succeeded,
            Findings = audit.Figures.Select(figure => Describe(figure, FigureText.Right(audit, figure))),
            audit.Tables,
            audit.Notes,
        };

    private static object Describe(AuditedFigure figure, string right) =>
        new
        {
            figure.Source,
            Figure = figure.Name,
            figure.Reported,
            Right = right,
            figure.Status,
            figure.Cause,
            figure.Note,
            Place = PlaceView.Of(figure.Place),
            figure.Cell,
        };
}
