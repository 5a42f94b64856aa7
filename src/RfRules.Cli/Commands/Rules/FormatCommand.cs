using System.CommandLine;
using RfRules.Cli.Output;

namespace RfRules.Cli.Commands.Rules;

internal sealed class FormatCommand : ToolCommand
{
    private readonly Argument<string[]> named = new("PATH")
    {
        Description = "Rule files, or folders of them",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<bool> check = new("--check")
    {
        Description = "Change nothing, and exit 1 if a file is not in the layout",
    };

    public FormatCommand()
        : base("fmt", "Give rule files their one layout, in place", OutputFormat.Text, OutputFormat.Json)
    {
        Add(named);
        Add(check);
        Add(Shared.Rules);
        Add(Shared.With);
        Add(Shared.Format);
    }

    public override int Run(Call call)
    {
        var output = call.Output();
        List<string> paths = [.. call.PathsOf(named), .. Wildcards.Expand(call.Value(Shared.With) ?? [])];
        if (call.RulesFolder is { } folder)
        {
            paths.Add(folder);
        }

        if (call.Value(check))
        {
            return output.Write(RuleFormatting.Check(paths.Count == 0 ? RuleLibrary.BuiltIn.Files : paths.SelectMany(Read)));
        }

        if (paths.Count == 0)
        {
            var cure = "name a folder of rule files, such as one that 'rfrules rules export' wrote";
            throw new RfRulesException(CallErrors.BadOption("the built-in rules cannot be changed", cure));
        }

        // A file may be named twice, or through a link.
        var formatting = RuleFormatting.Of(paths.SelectMany(Read));
        foreach (var file in formatting.Changed.DistinctBy(file => Paths.Real(file.Name), Paths.Comparer))
        {
            output.AlsoWrite(file.Name, stream => stream.Write(file.Bytes));
        }

        return output.Write(formatting);
    }

    private static IReadOnlyList<RuleFile> Read(string path) =>
        File.Exists(path) ? [RuleFile.Read(InputFile.FromPath(path))] : RuleFile.ReadFolder(path);
}
