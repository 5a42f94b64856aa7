using System.CommandLine;

namespace RfRules.Cli.Commands;

internal sealed class EvaluateCommand : ToolCommand
{
    private readonly Option<string> record = new("--record")
    {
        Description = "Also write a record, from which 'replay' can decide again",
        HelpName = "FILE",
    };

    public EvaluateCommand()
        : base(
            "evaluate",
            "The verdict for one device, with its margins and reasons; as HTML, DOCX or PDF, the exhibit",
            [OutputFormat.Text, OutputFormat.Json, OutputFormat.Html, OutputFormat.Docx, OutputFormat.Pdf]
        )
    {
        Add(record);
        TakesDevice(Shared.Rulesets);
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        var subject = call.Device();
        var evaluation = Evaluation.Of(subject.Device, subject.Rulesets);
        if (call.Value(record) is { } path)
        {
            output.AlsoWrite(path, DecisionRecord.Of(evaluation).Write);
        }

        return output.Write(evaluation);
    }
}
