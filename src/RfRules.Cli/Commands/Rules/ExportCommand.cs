using System.CommandLine;
using RfRules.Engine.Loading;
using RfRules.Language.Text;

namespace RfRules.Cli.Commands.Rules;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("export", "Write the built-in rules out for editing")
        {
            new Argument<string>("FOLDER") { Description = "Where to write them; no file there is ever replaced" },
        }.Does(terminal, Run);

    private static int Run(Call call)
    {
        var folder = call.Get<string>("FOLDER")!;
        var files = RuleFiles
            .Embedded()
            .ConvertAll(file => (Path: Path.Combine(folder, file.Path[RuleFiles.BuiltInFolder.Length..]), file.Bytes));
        if (files.Where(file => Path.Exists(file.Path)).Select(file => file.Path).FirstOrDefault() is { } existing)
        {
            throw new RfRulesException(CallErrors.Exists(existing));
        }

        files.ForEach(file => WholeFile.Write(file.Path, [], stream => stream.Write(file.Bytes), makesFolder: true));
        call.Terminal.Error.Write(
            Prose.Printable($"Wrote {Prose.Count(files.Count, "file")} to {folder}. Use them with --rules {folder}") + "\n"
        );
        return Exit.Passed;
    }
}
