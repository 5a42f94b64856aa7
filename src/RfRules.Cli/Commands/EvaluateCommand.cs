using System.CommandLine;
using RfRules.Cli.Records;
using RfRules.Engine.Exhibiting;
using RfRules.Reports.Exhibits;
using RfRules.Reports.Json;
using RfRules.Reports.Text;

namespace RfRules.Cli.Commands;

internal static class EvaluateCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("evaluate", "The verdict for one device, with its margins and reasons; as HTML, DOCX or PDF, the exhibit")
        {
            new Option<string>("--record")
            {
                Description = "Also write a record, from which 'replay' can decide again",
                HelpName = "FILE",
            },
        }
            .OnDevice(Options.Rulesets(), "text", "json", "html", "docx", "pdf")
            .Does(terminal, Run);

    private static int Run(Call call)
    {
        var (output, subject) = (call.Output(), call.Case());
        var decisions = subject.Decide();
        if (call.Get<string>("--record") is { } path)
        {
            var record = DecisionRecord.Of(subject.Input, subject.Options, subject.Asked, decisions).ToBytes();
            output.WriteBeside(path, record);
        }

        output.Write(
            () => DecisionText.Render(decisions, output.Palette),
            () => DecisionJson.Of(decisions),
            () => Exhibit.Of(ExhibitFigures.Of(decisions), (subject.Input.Name, subject.Input.Bytes))
        );
        return Exit.For(decisions.TrueForAll(decision => decision.Verdict == Verdict.Pass));
    }
}
