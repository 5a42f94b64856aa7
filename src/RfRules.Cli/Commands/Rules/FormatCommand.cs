using System.CommandLine;
using Newtonsoft.Json.Linq;
using RfRules.Engine.Loading;
using RfRules.Language.Diagnostics;
using RfRules.Language.Formatting;
using RfRules.Language.Text;
using RfRules.Reports.Json;

namespace RfRules.Cli.Commands.Rules;

internal static class FormatCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("fmt", "Give rule files their one layout, in place")
        {
            new Argument<string[]>("PATH") { Description = "Rule files, or folders of them", Arity = ArgumentArity.ZeroOrMore },
            new Option<bool>("--check") { Description = "Change nothing, and exit 1 if a file is not in the layout" },
            Options.Rules(),
            Options.Format("text", "json"),
        }.Does(terminal, Run);

    private static int Run(Call call)
    {
        var (output, onlyCheck, errors) = (call.Output(), call.Get<bool>("--check"), new List<Diagnostic>());
        List<string> paths = [.. call.Get<string[]>("PATH") ?? [], .. new[] { call.RulesFolder }.OfType<string>()];
        var files =
            paths.Count > 0 ? [.. paths.SelectMany(path => File.Exists(path) ? [RuleFiles.Read(path)] : RuleFiles.In(path))]
            : onlyCheck ? RuleFiles.BuiltIn()
            : throw new RfRulesException(
                CallErrors.BadOption(
                    "the built-in rules cannot be changed",
                    "name a folder of rule files, such as one that 'rfrules rules export' wrote"
                )
            );
        var changed = files
            .Select(file => (file.Path, Before: file.Bytes, After: Formatted(file, errors)))
            .Where(file => !file.Before.AsSpan().SequenceEqual(file.After))
            .ToList();
        if (errors.Count > 0)
        {
            throw new RfRulesException(errors);
        }

        if (!onlyCheck)
        {
            changed.ForEach(file => WholeFile.Write(file.Path, [], stream => stream.Write(file.After)));
        }

        output.Write(
            () =>
                string.Concat(changed.Select(file => $"{Prose.Printable(file.Path)}\n"))
                + $"{Prose.Count(changed.Count)} of {Prose.Count(files.Count, "file")} {(onlyCheck ? "would be" : "were")} changed.\n",
            () =>
                new JObject
                {
                    ["format"] = DecisionJson.Format,
                    ["files"] = files.Count,
                    ["changed"] = changed.ToArray(file => file.Path),
                }
        );
        return Exit.For(!onlyCheck || changed.Count == 0);
    }

    private static byte[] Formatted(SourceText file, List<Diagnostic> errors)
    {
        try
        {
            return Terminal.Utf8.GetBytes(RuleFormatter.Format(file));
        }
        catch (RfRulesException fault)
        {
            errors.AddRange(fault.Diagnostics);
            return file.Bytes;
        }
    }
}
