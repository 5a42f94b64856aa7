namespace RfRules.Workbench.Api;

/// <summary>The commands about devices. Each answers with the bytes that the tool writes.</summary>
internal static class DeviceJobs
{
    public static Reply Evaluate(ApiCall call) => call.Answer(call.Evaluate());

    public static Reply Record(ApiCall call) => Reply.Written(OutputFormat.Json, DecisionRecord.Of(call.Evaluate()).Write);

    public static Reply Explain(ApiCall call) =>
        call.Answer(Explanation.Of(call.Decide(), new() { Source = call.Value(Parameter.Source) }));

    public static Reply Solve(ApiCall call)
    {
        var fact = call.Required(Parameter.For);
        var evaluation = call.EvaluateUnderOne();
        var ruleset = evaluation.Decisions[0].Ruleset;
        return call.Answer(Solutions.Of(evaluation.Device, ruleset, fact, call.Value(Parameter.Source), call.Cancellation));
    }

    public static Reply Audit(ApiCall call) =>
        ReportCall.Audit(call) is { } report ? call.Answer(report) : call.Answer(DeviceAudit.Of(call.Decide()));

    public static Reply Import(ApiCall call)
    {
        var format = call.Format(DeviceImport.Formats);
        var corrected = call.Values(Parameter.Cell).Count > 0 ? ReportCall.Audit(call) : null;
        var imported = corrected?.Import() ?? DeviceImport.Of(call.File.Input, call.Library, call.ReadOptions);
        return Reply.Written(format, output => imported.Write(output, format));
    }

    public static Reply Replay(ApiCall call)
    {
        var record = DecisionRecord.Read(call.File.Input);
        var replay =
            call.NamesRules ? RfRules.Replay.Under(record, call.RulesetsFor(record)) : RfRules.Replay.Of(record);
        return call.Answer(replay);
    }

    public static Reply Batch(ApiCall call)
    {
        var format = call.Format(RfRules.Batch.Formats, usual: OutputFormat.JsonLines);
        var batch = call.Batch();
        var ruleset = call.Ruleset();
        return Reply.Written(format, output => batch.Write(ruleset, output, format, cancellation: call.Cancellation));
    }
}
