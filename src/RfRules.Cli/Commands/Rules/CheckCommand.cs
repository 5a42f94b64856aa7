using System.CommandLine;
using Newtonsoft.Json.Linq;
using RfRules.Engine.Revising;
using RfRules.Language.Text;
using RfRules.Reports.Json;

namespace RfRules.Cli.Commands.Rules;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("check", "Every error, and what is uncited, unused or wrongly dated").OnFolder().Does(terminal, Run);

    private static int Run(Call call)
    {
        var output = call.Output();
        var library = call.RulesFolder is { } folder ? RuleLibrary.Parse(folder) : RuleLibrary.BuiltIn;
        call.Protect(library);
        var errors = library.Errors();
        var found = errors.Count > 0 ? errors : Linter.Warnings(library);
        var summary =
            $"{Prose.Count(library.Book.Files.Count, "file")}, {Prose.Count(library.Book.Rulesets.Count, "ruleset")}: {Prose.Count(errors.Count, "error")}, {Prose.Count(found.Count - errors.Count, "warning")}.";
        output.Write(
            () => string.Concat(found.Select(diagnostic => $"{diagnostic}\n")) + summary + "\n",
            () =>
                new JObject
                {
                    ["format"] = DecisionJson.Format,
                    ["diagnostics"] = found.ToArray(diagnostic => new JObject
                    {
                        ["severity"] = diagnostic.IsWarning ? "warning" : "error",
                        ["code"] = diagnostic.Code,
                        ["file"] = diagnostic.Place?.File,
                        ["line"] = diagnostic.Place?.Line,
                        ["column"] = diagnostic.Place?.Column,
                        ["message"] = diagnostic.Message,
                        ["hint"] = diagnostic.Hint,
                        ["related"] = diagnostic.Related?.ToString(),
                    }),
                }
        );
        return errors.Count > 0 ? Exit.Unusable : Exit.For(found.Count == 0);
    }
}
