using System.CommandLine;
using RfRules.Cli.Output;

namespace RfRules.Cli.Commands.Rules;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Argument<string> target = new("FOLDER")
    {
        Description = "Where to write them; no file there is ever replaced",
    };

    public ExportCommand()
        : base("export", "Write the built-in rules out for editing")
    {
        Add(target);
    }

    public override int Run(Call call)
    {
        var folder = call.Required(target);
        var files = RuleFile.Export();
        using var transaction = new FileTransaction(inputs: []);
        foreach (var file in files)
        {
            var path = Path.Combine(folder, file.Name);
            if (Path.Exists(path))
            {
                throw new RfRulesException(CallErrors.Exists(path));
            }

            transaction.MakeFolderFor(path);
            transaction.Write(path, stream => stream.Write(file.Bytes));
        }

        transaction.PutInPlace();
        transaction.Keep();
        call.Terminal.Say($"Wrote {Words.Count(files.Count)} files to {folder}. Use them with --rules {folder}");
        return Exit.Passed;
    }
}
