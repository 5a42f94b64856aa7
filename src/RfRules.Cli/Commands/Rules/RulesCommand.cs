using System.CommandLine;
using RfRules.Engine.Revising;
using RfRules.Reports.Rules;

namespace RfRules.Cli.Commands.Rules;

internal static class RulesCommand
{
    public static Command Create(Terminal terminal) =>
        new("rules", "Work on the rule files")
        {
            new Command("list", "The rulesets, their dates and their evidence")
                .OnFolder()
                .Does(
                    terminal,
                    call =>
                    {
                        var output = call.Output();
                        var rulesets = CatalogueEntry.AllIn(call.Library);
                        output.Write(() => Catalogue.ListText(rulesets), () => Catalogue.ListJson(rulesets));
                        return Exit.Passed;
                    }
                ),
            ShowCommand.Create(terminal),
            CheckCommand.Create(terminal),
            TestCommand.Create(terminal),
            FormatCommand.Create(terminal),
            DiffCommand.Create(terminal),
            ImpactCommand.Create(terminal),
            ExportCommand.Create(terminal),
        };

    /// <summary>Adds what every command about a whole folder of rules takes.</summary>
    public static Command OnFolder(this Command command)
    {
        command.Add(new Argument<string>("DIR") { Description = "The same as --rules", Arity = ArgumentArity.ZeroOrOne });
        Array.ForEach<Option>([Options.Rules(), Options.Format("text", "json"), Options.Output()], command.Add);
        return command;
    }
}
